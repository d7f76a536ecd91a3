if(NOT TARGET edenvm)
  return()
endif()

set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(flags_test_classes ${classes} SOURCES programs/*.java FLAGS -XDignore.symbol.file)
edenvm_shell_tests(flags TIMEOUT 300 $<TARGET_FILE:edenvm> ${classes} ${EDENVM_JDK} $<TARGET_FILE_DIR:jvm>)
