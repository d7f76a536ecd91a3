edenvm_library(heap fmt::fmt Threads::Threads)

# Compaction counts bits for every reference, and baseline x86-64 would do that in a library call.
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  target_compile_options(edenvm_heap PRIVATE -mpopcnt)
endif()
