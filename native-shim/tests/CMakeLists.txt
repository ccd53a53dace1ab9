find_package(Python3 3.10 COMPONENTS Interpreter QUIET)
add_test(NAME "Ardour bounces what the command renders"
  COMMAND "${Python3_EXECUTABLE}" -B "${CMAKE_CURRENT_SOURCE_DIR}/daw/ardour_test.py")
set_tests_properties("Ardour bounces what the command renders" PROPERTIES LABELS daw
  ENVIRONMENT "TRAGUS_DIST=${TRAGUS_DIST};TRAGUS_JAVA_OPTIONS=-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=2")

add_test(NAME "the command can be moved and linked to"
  COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/launcher_test.sh" "${TRAGUS_DIST}")

add_test(NAME "the packages play wherever they are unpacked"
  COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/package_test.sh" "${PROJECT_BINARY_DIR}" $<TARGET_FILE:tragus-demo>)

foreach(seed 1 2 3)
  add_test(NAME "pluginval with seed ${seed}"
    COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/pluginval_test.sh" "${TRAGUS_BUNDLE}" ${seed})
  set_tests_properties("pluginval with seed ${seed}" PROPERTIES LABELS pluginval SKIP_RETURN_CODE 77)
endforeach()

find_package(doctest QUIET)
if(NOT doctest_FOUND)
  message(STATUS "doctest was not found, so the host tests are left out")
  return()
endif()
include(doctest)

# The tests' own speed does not matter, and their compile time does.
add_compile_options(-O0)

tragus_library(tragus_test_support Heap.cpp Main.cpp Support.cpp)
target_link_libraries(tragus_test_support PUBLIC tragus_host doctest::doctest)
target_compile_definitions(tragus_test_support
  PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS
  PRIVATE TRAGUS_BUNDLE="${TRAGUS_BUNDLE}" TRAGUS_SCRATCH="${CMAKE_CURRENT_BINARY_DIR}/scratch")

tragus_executable(tragus-host-tests FailureTest.cpp FilesTest.cpp LifecycleTest.cpp NeighbourTest.cpp StateTest.cpp StreamTest.cpp)
target_link_libraries(tragus-host-tests PRIVATE tragus_test_support tragus_core)
set_source_files_properties(StateTest.cpp PROPERTIES
  COMPILE_DEFINITIONS TRAGUS_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
add_dependencies(tragus-host-tests tragus_dist)
doctest_discover_tests(tragus-host-tests PROPERTIES LABELS host TIMEOUT 300)
add_subdirectory(editor)
