edenvm_library(interpreter edenvm_runtime)

# A fast-tier handler ends by calling the next one. That must compile to a jump in every kind of build, and
# each exit must keep a jump of its own, which the processor then predicts apart from the others.
file(GLOB handler_sources CONFIGURE_DEPENDS fast_tier/ops/*.cpp)
set(handler_options -O2 -foptimize-sibling-calls -fno-stack-protector -fno-sanitize=all -fcf-protection=none)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  list(APPEND handler_options -fno-crossjumping -fno-tree-tail-merge -fno-ipa-icf -fno-tree-slp-vectorize)
endif()
set_source_files_properties(${handler_sources} PROPERTIES COMPILE_OPTIONS "${handler_options}")
target_compile_options(edenvm_interpreter PRIVATE -fno-math-errno)
