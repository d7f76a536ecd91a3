if(TARGET edenvm)
  set(edenvm $<TARGET_FILE:edenvm>)
endif()
edenvm_shell_tests(samples ${PROJECT_BINARY_DIR}/samples ${EDENVM_JDK}/bin/java ${edenvm})
