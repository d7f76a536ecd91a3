if(NOT TARGET edenvm)
  return()
endif()

set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(unloading_test_classes ${classes} SOURCES programs/*.java ../java/support/OwnLoader.java)
edenvm_shell_tests(unloading TIMEOUT 300 $<TARGET_FILE:edenvm> ${classes} ${EDENVM_JDK})
