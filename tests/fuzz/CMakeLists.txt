# libFuzzer targets, which tools/fuzz builds and runs. In an ordinary build they are there only for the linter.

# The option parser needs no more of the VM than this.
file(GLOB option_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/vm/options/*.cpp)
list(APPEND option_sources ${PROJECT_SOURCE_DIR}/heap/sizing.cpp)

function(add_fuzzer name library)
  if(EDENVM_SANITIZE)
    add_executable(${name}_fuzzer EXCLUDE_FROM_ALL ${name}_fuzzer.cpp ${ARGN})
    target_compile_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
    target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
  else()
    add_library(${name}_fuzzer OBJECT EXCLUDE_FROM_ALL ${name}_fuzzer.cpp)
  endif()
  target_compile_definitions(${name}_fuzzer PRIVATE EDENVM_JDK="${EDENVM_JDK}")
  target_link_libraries(${name}_fuzzer PRIVATE ${library})
endfunction()

add_fuzzer(parser edenvm_classfile)
add_fuzzer(verifier edenvm_classfile)
add_fuzzer(options edenvm_runtime ${option_sources})
add_fuzzer(trace edenvm_trace_format)

if(EDENVM_SANITIZE)
  # Coverage guides the search.
  target_compile_options(edenvm_classfile PRIVATE -fsanitize=fuzzer-no-link)
  target_compile_options(edenvm_trace_format PRIVATE -fsanitize=fuzzer-no-link)
endif()
