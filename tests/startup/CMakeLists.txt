if(NOT TARGET edenvm)
  return()
endif()

set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(startup_test_classes ${classes} SOURCES *.java)
edenvm_shell_tests(startup $<TARGET_FILE:edenvm> ${classes} ${EDENVM_JDK})
