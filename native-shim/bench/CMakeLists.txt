find_library(ZITA_CONVOLVER zita-convolver)
find_path(LADSPA_HEADERS ladspa.h)
if(NOT ZITA_CONVOLVER OR NOT LADSPA_HEADERS)
  return()
endif()

tragus_executable(tragus-bench Load.cpp Main.cpp Peers.cpp Rows.cpp SmallBlocks.cpp Spread.cpp Start.cpp Tracker.cpp)
target_link_libraries(tragus-bench PRIVATE tragus_host tragus_core tragus_table "${ZITA_CONVOLVER}")
target_compile_options(tragus-bench PRIVATE -O1)
add_dependencies(tragus-bench tragus_dist)

# The rows that use the bridge directly look for the runtime as the plugin does, in ../Resources.
set_target_properties(tragus-bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY bin)
file(CREATE_LINK "${TRAGUS_BUNDLE}/Contents/Resources" "${CMAKE_CURRENT_BINARY_DIR}/Resources" SYMBOLIC)
