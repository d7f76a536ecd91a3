if(NOT TARGET edenvm)
  return()
endif()

set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(deterministic_test_classes ${classes} SOURCES programs/*.java ../java/support/Marks.java
  ../java/support/Raw.java FLAGS -XDignore.symbol.file)
edenvm_shell_tests(deterministic $<TARGET_FILE:edenvm> ${classes})
