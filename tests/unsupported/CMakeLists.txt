# What edenvm lacks says so by name, as docs/compatibility.md promises.
set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(unsupported_test_classes ${classes} SOURCES programs/*.java
  FLAGS --add-modules jdk.incubator.foreign,jdk.incubator.vector)

edenvm_shell_tests(unsupported $<TARGET_FILE:edenvm> ${EDENVM_JDK} ${classes})
