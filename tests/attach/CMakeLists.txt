# The JDK's own tools attach to edenvm.
if(NOT TARGET edenvm)
  return()
endif()

set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(attach_test_classes ${classes} SOURCES programs/*.java)
edenvm_shell_tests(attach TIMEOUT 300 $<TARGET_FILE:edenvm> ${classes} ${EDENVM_JDK} $<TARGET_FILE_DIR:jvm>)
