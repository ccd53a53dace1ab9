# Builds the engine with Maven, and exports its parameter table as the library tragus_table.
set(TRAGUS_HRTF "" CACHE FILEPATH "The SOFA file that becomes the built-in HRTF; by default Debian's MIT KEMAR")
set(TRAGUS_JDK "$ENV{JAVA_HOME}" CACHE PATH "The JDK, 17 or newer, that builds the engine and supplies its runtime")
if(NOT TRAGUS_JDK)
  find_program(TRAGUS_JAVAC javac REQUIRED)
  execute_process(COMMAND "${TRAGUS_JAVAC}" -J-XshowSettings:properties -version OUTPUT_QUIET ERROR_VARIABLE properties)
  string(REGEX MATCH "java\\.home = ([^\r\n]+)" found "${properties}")
  set(TRAGUS_JDK "${CMAKE_MATCH_1}")
endif()
file(TO_CMAKE_PATH "${TRAGUS_JDK}" TRAGUS_JDK)
if(NOT EXISTS "${TRAGUS_JDK}/include/jni.h")
  message(FATAL_ERROR "'${TRAGUS_JDK}' is no JDK; name one with -DTRAGUS_JDK=FOLDER")
endif()
if(WIN32)
  find_program(TRAGUS_MAVEN mvn.cmd REQUIRED)
else()
  find_program(TRAGUS_MAVEN mvn REQUIRED)
endif()

set(TRAGUS_JARS "${PROJECT_SOURCE_DIR}/java-dsp/target")
set(TRAGUS_JAR_STAMP "${PROJECT_BINARY_DIR}/jars.stamp")
file(GLOB_RECURSE java_sources CONFIGURE_DEPENDS java-dsp/src/main/* presets/*)
set(maven_options -Dmaven.test.skip=true)
if(TRAGUS_HRTF)
  list(APPEND maven_options "-Dtragus.hrtf=${TRAGUS_HRTF}")
endif()
# Maven leaves removed resources and libraries in its output, so that is cleared first.
add_custom_command(OUTPUT "${TRAGUS_JAR_STAMP}"
  COMMAND "${CMAKE_COMMAND}" -E rm -rf "${TRAGUS_JARS}/classes" "${TRAGUS_JARS}/lib"
  COMMAND "${CMAKE_COMMAND}" -E env "JAVA_HOME=${TRAGUS_JDK}" "${TRAGUS_MAVEN}" -B -q ${maven_options} package
  COMMAND "${CMAKE_COMMAND}" -E touch "${TRAGUS_JAR_STAMP}"
  DEPENDS ${java_sources} pom.xml java-dsp/pom.xml ${TRAGUS_HRTF}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Building the engine with Maven" VERBATIM)
add_custom_target(tragus_jars DEPENDS "${TRAGUS_JAR_STAMP}")

if(WIN32)
  set(separator "$<SEMICOLON>")
else()
  set(separator ":")
endif()
set(table "${PROJECT_BINARY_DIR}/ExportedTable.cpp")
add_custom_command(OUTPUT "${table}"
  COMMAND "${TRAGUS_JDK}/bin/java" -XX:TieredStopAtLevel=1 -cp "tragus.jar${separator}lib/*" tragus.bridge.Export "${table}"
  DEPENDS "${TRAGUS_JAR_STAMP}"
  WORKING_DIRECTORY "${TRAGUS_JARS}"
  COMMENT "Exporting the parameter table" VERBATIM)
add_library(tragus_table STATIC "${table}")
add_dependencies(tragus_table tragus_jars)
target_include_directories(tragus_table PRIVATE native-shim)
# It runs once, and optimising it would take longer than all its runs.
target_compile_options(tragus_table PRIVATE $<IF:$<BOOL:${MSVC}>,/Od,-O0>)
