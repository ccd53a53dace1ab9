# The cases of one program share a process, and so the JVM's start.
tragus_executable(tragus-tracker-tests TrackerTest.cpp)
target_link_libraries(tragus-tracker-tests PRIVATE tragus_test_support)
add_dependencies(tragus-tracker-tests tragus_dist)
add_test(NAME tracker COMMAND tragus-tracker-tests)
set_tests_properties(tracker PROPERTIES LABELS tracker TIMEOUT 300)

find_package(X11 QUIET)
find_program(XVFB_RUN xvfb-run)
if(NOT X11_XTest_FOUND OR NOT XVFB_RUN)
  message(STATUS "Xvfb or the XTest library was not found, so the editor's tests are left out")
  return()
endif()

tragus_executable(tragus-window-tests WindowTest.cpp Desktop.cpp)
target_link_libraries(tragus-window-tests PRIVATE tragus_test_support X11::X11 X11::Xtst)

# This one links the plugin's own objects, and looks for the runtime as the plugin does, in ../Resources.
add_executable(tragus-editor-tests EditorTest.cpp Desktop.cpp)
target_link_libraries(tragus-editor-tests PRIVATE tragus_test_support Tragus X11::X11)
target_include_directories(tragus-editor-tests PRIVATE $<TARGET_PROPERTY:Tragus,INCLUDE_DIRECTORIES>)
target_compile_definitions(tragus-editor-tests PRIVATE $<TARGET_PROPERTY:Tragus,COMPILE_DEFINITIONS>
  TRAGUS_SCREENSHOTS="${PROJECT_BINARY_DIR}/screenshots")
set_target_properties(tragus-editor-tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY bin)
file(CREATE_LINK "${TRAGUS_BUNDLE}/Contents/Resources" "${CMAKE_CURRENT_BINARY_DIR}/Resources" SYMBOLIC)

foreach(part editor window)
  add_dependencies(tragus-${part}-tests tragus_dist)
  add_test(NAME ${part}
    COMMAND "${XVFB_RUN}" -a -s "-screen 0 2100x1400x24" $<TARGET_FILE:tragus-${part}-tests>)
  set_tests_properties(${part} PROPERTIES LABELS editor TIMEOUT 600)
endforeach()
