# The build type Sanitize: AddressSanitizer and UBSan, for tools/fuzz and tools/sanitize. Included once the targets exist.
# The build is made to be quick: only what runs for long is optimised.

if(NOT CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  message(FATAL_ERROR "The build type Sanitize needs libFuzzer. Configure with -DCMAKE_CXX_COMPILER=clang++.")
endif()

foreach(library classfile trace_format interpreter)
  target_compile_options(edenvm_${library} PRIVATE -O1)
endforeach()

# The sanitizers' functions are in the command, and take the place of some in a shared libstdc++.
foreach(target jvm edenvm)
  get_target_property(options ${target} LINK_OPTIONS)
  list(REMOVE_ITEM options -static-libstdc++)
  set_target_properties(${target} PROPERTIES LINK_OPTIONS "${options}")
endforeach()
target_link_options(jvm PRIVATE LINKER:-z,undefs)
