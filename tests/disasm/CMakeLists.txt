edenvm_test(disassembler edenvm_classfile edenvm_test_support)

if(TARGET edenvm)
  edenvm_shell_tests(disasm $<TARGET_FILE:edenvm> ${EDENVM_JDK} ${PROJECT_BINARY_DIR}/samples)
endif()
