# Finds JUCE: in TRAGUS_JUCE, else installed (Debian's juce-modules-source), else as a pinned download.
set(TRAGUS_JUCE "" CACHE PATH "A JUCE 7 or 8 source tree to use in place of an installed JUCE")

if(TRAGUS_JUCE)
  add_subdirectory("${TRAGUS_JUCE}" juce EXCLUDE_FROM_ALL)
else()
  find_package(JUCE CONFIG QUIET)
  if(NOT JUCE_FOUND)
    include(FetchContent)
    FetchContent_Declare(JUCE GIT_REPOSITORY https://github.com/juce-framework/JUCE.git GIT_TAG 8.0.6 GIT_SHALLOW ON)
    FetchContent_MakeAvailable(JUCE)
  endif()
endif()

# Optimising JUCE takes most of a clean build, and little of it runs on the audio thread.
function(tragus_optimise_juce level)
  if(MSVC)
    return()
  endif()
  foreach(module IN LISTS ARGN)
    get_target_property(sources ${module} INTERFACE_SOURCES)
    set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS ${level})
  endforeach()
endfunction()

# The VST3 interfaces that come with JUCE, for code that needs nothing else of it.
add_library(tragus_vst3_headers INTERFACE)
target_include_directories(tragus_vst3_headers SYSTEM INTERFACE
  $<TARGET_PROPERTY:juce::juce_vst3_headers,INTERFACE_INCLUDE_DIRECTORIES>)
