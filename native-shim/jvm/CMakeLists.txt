# SharedBlock.java is the one definition of the shared memory; its constants are read from the source.
set(shared_block "${PROJECT_SOURCE_DIR}/java-dsp/src/main/java/tragus/bridge/SharedBlock.java")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${shared_block}")
file(READ "${shared_block}" source)
string(REGEX MATCHALL "static final int [A-Z_]+ = [0-9]+" constants "${source}")
list(TRANSFORM constants REPLACE "static final" "constexpr")
list(JOIN constants ";\n" constants)
file(CONFIGURE OUTPUT include/jvm/SharedBlock.h
  CONTENT "#pragma once\nnamespace tragus::shared {\n@constants@;\n}\n" @ONLY)

if(WIN32)
  set(system Windows)
else()
  set(system Posix)
endif()
file(GLOB jni_platform_header "${TRAGUS_JDK}/include/*/jni_md.h")
cmake_path(GET jni_platform_header PARENT_PATH jni_platform_folder)

tragus_library(tragus_jvm
  Bundle.cpp GuardedStart.cpp HostExit.cpp Jni.cpp Platform${system}.cpp Runtime.cpp Session.cpp Signals${system}.cpp)
target_include_directories(tragus_jvm PUBLIC "${PROJECT_SOURCE_DIR}/native-shim")
target_include_directories(tragus_jvm SYSTEM PUBLIC
  "${CMAKE_CURRENT_BINARY_DIR}/include" "${TRAGUS_JDK}/include" "${jni_platform_folder}")
target_link_libraries(tragus_jvm PUBLIC Threads::Threads ${CMAKE_DL_LIBS})
