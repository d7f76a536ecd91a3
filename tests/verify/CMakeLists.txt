if(NOT TARGET edenvm)
  return()
endif()

set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(verify_test_classes ${classes} SOURCES programs/*.java
  FLAGS -sourcepath ${PROJECT_SOURCE_DIR}/tests/java -cp ${EDENVM_ASM})
edenvm_shell_tests(verify $<TARGET_FILE:edenvm> ${EDENVM_JDK} ${classes}:${EDENVM_ASM})
edenvm_shell_tests(limits $<TARGET_FILE:edenvm> ${EDENVM_JDK} ${classes}:${EDENVM_ASM})
