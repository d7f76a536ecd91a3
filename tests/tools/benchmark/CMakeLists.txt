edenvm_test(benchmark edenvm_benchmark)
edenvm_shell_tests(benchmark $<TARGET_FILE:edenvm-bench> ${EDENVM_JDK}/bin/java)
