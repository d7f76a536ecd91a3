edenvm_library(interpreter edenvm_runtime)

# A fast-tier handler ends by calling the next one. That must compile to a jump in every kind of build, and
# each exit must keep a jump of its own, which the processor then predicts apart from the others.
file(GLOB handler_sources CONFIGURE_DEPENDS fast_tier/ops/*.cpp)
set(handler_options -O2 -foptimize-sibling-calls -fno-stack-protector -fno-sanitize=all -fcf-protection=none)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  list(APPEND handler_options -fno-crossjumping -fno-tree-tail-merge -fno-ipa-icf -fno-tree-slp-vectorize)
endif()
set_source_files_properties(${handler_sources} PROPERTIES COMPILE_OPTIONS "${handler_options}"
  SKIP_PRECOMPILE_HEADERS ON)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  # Or GCC splits the switch into a tree of comparisons and three tables.
  set_source_files_properties(switch_tier/switch_tier.cpp PROPERTIES COMPILE_OPTIONS -fno-bit-tests SKIP_PRECOMPILE_HEADERS ON)
endif()
target_compile_options(edenvm_interpreter PRIVATE -fno-math-errno)
