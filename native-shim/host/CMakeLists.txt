tragus_library(tragus_host Audio.cpp Java.cpp Module.cpp Plugin.cpp)
target_link_libraries(tragus_host PUBLIC tragus_jvm tragus_vst3_headers)

tragus_executable(tragus-demo Demo.cpp)
target_link_libraries(tragus-demo PRIVATE tragus_host)
