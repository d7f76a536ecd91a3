set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(escape_test_classes ${classes} SOURCES programs/*.java FLAGS -nowarn)
edenvm_shell_tests(escape $<TARGET_FILE:edenvm> ${classes} ${PROJECT_BINARY_DIR}/samples)
