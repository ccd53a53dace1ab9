# Turns the warnings on for the project's own code. ci/lint makes them errors.
function(tragus_warnings target)
  if(MSVC)
    target_compile_options(${target} PRIVATE /W4 /utf-8)
  else()
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wconversion)
  endif()
endfunction()

function(tragus_library target)
  add_library(${target} STATIC ${ARGN})
  tragus_warnings(${target})
endfunction()

function(tragus_executable target)
  add_executable(${target} ${ARGN})
  tragus_warnings(${target})
endfunction()
