# The VM as a process: what it inherits from its parent.
set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(process_test_classes ${classes} SOURCES programs/*.java)

edenvm_shell_tests(process $<TARGET_FILE:edenvm> ${classes})
