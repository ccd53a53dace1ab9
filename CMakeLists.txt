cmake_minimum_required(VERSION 3.22)

# The root pom holds the one version number.
file(STRINGS pom.xml version_line REGEX "^  <version>" LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
set(CMAKE_OSX_DEPLOYMENT_TARGET 11.0 CACHE STRING "The oldest macOS that the plugin runs on")

find_program(CCACHE ccache)
if(CCACHE AND NOT DEFINED CMAKE_CXX_COMPILER_LAUNCHER AND NOT WIN32)
  # Relative paths let checkouts in different folders share the cache.
  set(CMAKE_CXX_COMPILER_LAUNCHER "${CMAKE_COMMAND}" -E env "CCACHE_BASEDIR=${CMAKE_CURRENT_SOURCE_DIR}" "${CCACHE}")
endif()

project(Tragus VERSION ${version} LANGUAGES C CXX)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_MSVC_RUNTIME_LIBRARY "MultiThreaded$<$<CONFIG:Debug>:Debug>")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)


find_package(Threads REQUIRED)
enable_testing()
include(native-shim/cmake/Targets.cmake)
include(native-shim/cmake/Juce.cmake)
include(native-shim/cmake/Java.cmake)

add_subdirectory(native-shim/jvm)
add_subdirectory(native-shim/launcher)
add_subdirectory(native-shim/plugin)
include(native-shim/cmake/Bundle.cmake)
include(native-shim/cmake/Package.cmake)

if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  add_subdirectory(native-shim/host)
  add_subdirectory(native-shim/bench)
  add_subdirectory(native-shim/tests)
endif()
