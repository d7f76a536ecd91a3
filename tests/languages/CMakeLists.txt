if(TARGET edenvm)
  edenvm_shell_tests(languages TIMEOUT 600 $<TARGET_FILE:edenvm> ${EDENVM_JDK}/bin/java)
endif()
