# Assembles build/dist: the plugin's bundle with its Java runtime, and the command.
set(TRAGUS_DIST "${PROJECT_BINARY_DIR}/dist")
set(TRAGUS_BUNDLE "${TRAGUS_DIST}/Tragus.vst3")
set(resources "${TRAGUS_BUNDLE}/Contents/Resources")

# java.desktop is for the command's plots; the plugin never loads it.
set(modules java.desktop,java.logging,jdk.incubator.vector,jdk.management,jdk.unsupported)
# Its windows and its sound would only bring dependencies.
set(unused libawt_xawt.so libjawt.so libjsound.so libsplashscreen.so)
list(TRANSFORM unused PREPEND "${resources}/runtime/lib/")
add_custom_command(OUTPUT "${resources}/runtime/release"
  COMMAND "${CMAKE_COMMAND}" -E rm -rf "${resources}/runtime"
  COMMAND "${TRAGUS_JDK}/bin/jlink" -J-XX:TieredStopAtLevel=1 -J-XX:+UseSerialGC --add-modules ${modules}
    --strip-debug --no-header-files --no-man-pages --output "${resources}/runtime"
  COMMAND "${CMAKE_COMMAND}" -E rm -f ${unused}
  COMMAND "${resources}/runtime/bin/java" -Xshare:dump -Xlog:disable -XX:-UseCompressedOops
  DEPENDS "${TRAGUS_JDK}/release"
  COMMENT "Linking the Java runtime" VERBATIM)
add_custom_target(tragus_runtime DEPENDS "${resources}/runtime/release")

set(options java-dsp/config/jvm.options native-shim/jvm/plugin.options native-shim/launcher/command.options)
add_custom_command(OUTPUT "${resources}/files.list"
  COMMAND "${CMAKE_COMMAND}" "-DRESOURCES=${resources}" "-DJARS=${TRAGUS_JARS}" "-DOPTIONS=${options}"
    "-DLAUNCHER=$<TARGET_FILE:tragus_launcher>" "-DSCRATCH=${PROJECT_BINARY_DIR}/training"
    -P "${CMAKE_CURRENT_LIST_DIR}/FillResources.cmake"
  COMMAND "${CMAKE_COMMAND}" -E make_directory "${TRAGUS_DIST}/bin"
  COMMAND "${CMAKE_COMMAND}" -E copy $<TARGET_FILE:tragus_launcher> "${TRAGUS_DIST}/bin"
  DEPENDS "${TRAGUS_JAR_STAMP}" "${resources}/runtime/release" tragus_launcher ${options}
    "${CMAKE_CURRENT_LIST_DIR}/FillResources.cmake"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  COMMENT "Filling the bundle" VERBATIM)
add_custom_target(tragus_resources DEPENDS "${resources}/files.list")
add_dependencies(tragus_resources tragus_jars tragus_runtime)

# Copies what JUCE built for a format into its bundle in dist.
function(tragus_bundle format bundle)
  set(stamp "${PROJECT_BINARY_DIR}/${format}.stamp")
  set(steps COMMAND "${CMAKE_COMMAND}" -E copy_directory "$<TARGET_FILE_DIR:Tragus_${format}>/../.." "${bundle}")
  if(NOT bundle STREQUAL TRAGUS_BUNDLE)
    list(APPEND steps COMMAND "${CMAKE_COMMAND}" -E rm -rf "${bundle}/Contents/Resources/runtime"
      COMMAND "${CMAKE_COMMAND}" -E copy_directory "${resources}" "${bundle}/Contents/Resources")
  endif()
  if(APPLE)
    list(APPEND steps COMMAND codesign --force --sign - "${bundle}")
  endif()
  add_custom_command(OUTPUT "${stamp}" ${steps} COMMAND "${CMAKE_COMMAND}" -E touch "${stamp}"
    DEPENDS Tragus_${format} "${resources}/files.list" COMMENT "Assembling ${bundle}" VERBATIM)
  add_custom_target(tragus_dist_${format} DEPENDS "${stamp}")
  add_dependencies(tragus_dist_${format} tragus_resources)
  add_dependencies(tragus_dist tragus_dist_${format})
endfunction()

add_custom_target(tragus_dist ALL)
tragus_bundle(VST3 "${TRAGUS_BUNDLE}")
if(APPLE)
  tragus_bundle(AU "${TRAGUS_DIST}/Tragus.component")
endif()
