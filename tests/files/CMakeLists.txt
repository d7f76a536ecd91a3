# The files that the edenvm command reads and writes: jars, runtime images, and outputs that must harm no input.
set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(files_test_classes ${classes} SOURCES programs/*.java)

edenvm_shell_tests(jars $<TARGET_FILE:edenvm> ${EDENVM_JDK} ${classes})
edenvm_shell_tests(images TIMEOUT 300 $<TARGET_FILE:edenvm> ${EDENVM_JDK} ${classes})
edenvm_shell_tests(outputs $<TARGET_FILE:edenvm> ${EDENVM_JDK} ${classes} $<TARGET_FILE_DIR:jvm>)
