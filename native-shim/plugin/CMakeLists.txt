# All that needs no JUCE, which is slow to compile.
tragus_library(tragus_core
  Buses.cpp Downmix.cpp Instance.cpp Settings.cpp State.cpp Status.cpp Steward.cpp Stream.cpp Table.cpp Vst3Audio.cpp)
target_link_libraries(tragus_core PUBLIC tragus_jvm tragus_vst3_headers)

# The two codes make up the plugin's id in saved projects, and never change.
juce_add_plugin(Tragus
  PRODUCT_NAME Tragus
  COMPANY_NAME Tragus
  DESCRIPTION "Surround, objects and Ambisonics on headphones"
  BUNDLE_ID org.tragus.Tragus
  PLUGIN_MANUFACTURER_CODE Trgs
  PLUGIN_CODE Trg1
  VST3_AUTO_MANIFEST FALSE
  EDITOR_WANTS_KEYBOARD_FOCUS TRUE
  FORMATS VST3 AU
  VST3_CATEGORIES Fx Spatial)

target_compile_definitions(Tragus PUBLIC JUCE_WEB_BROWSER=0 JUCE_USE_CURL=0 JUCE_VST3_CAN_REPLACE_VST2=0
  JUCE_DISPLAY_SPLASH_SCREEN=0)
target_sources(Tragus PRIVATE Processor.cpp ../editor/Editor.cpp)
# Only what links Tragus waits for the table, so that JUCE compiles while Maven runs.
target_link_libraries(Tragus PRIVATE juce::juce_audio_processors PUBLIC tragus_core INTERFACE tragus_table)
tragus_optimise_juce(-O0 juce_gui_basics juce_gui_extra juce_data_structures juce_audio_processors juce_events)
tragus_optimise_juce(-O1 juce_core juce_graphics juce_audio_basics juce_audio_plugin_client_VST3)
if(NOT MSVC)
  set_source_files_properties(Processor.cpp ../editor/Editor.cpp PROPERTIES COMPILE_OPTIONS -O1)
endif()
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  # Only the VST3 entry points are exported, so that no symbol is mixed up with the host's or another copy's.
  file(CONFIGURE OUTPUT exports.map CONTENT "{ global: GetPluginFactory; ModuleEntry; ModuleExit; local: *; };\n")
  target_link_options(Tragus_VST3 PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_BINARY_DIR}/exports.map" -s)
endif()
