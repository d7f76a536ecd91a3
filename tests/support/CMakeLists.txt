edenvm_library(test_support edenvm_classfile)
target_compile_options(edenvm_test_support PRIVATE -O0)  # It takes longer to optimise than to run.
