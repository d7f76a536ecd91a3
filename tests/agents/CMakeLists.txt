if(NOT TARGET edenvm)
  return()
endif()

set(jacoco ${EDENVM_JARS}/org.jacoco.core.jar:${EDENVM_JARS}/asm-all.jar)
set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(agents_test_classes ${classes} SOURCES programs/*.java ../java/support/*.java
  FLAGS -cp ${jacoco} -parameters -XDignore.symbol.file --add-exports java.base/jdk.internal.org.objectweb.asm=ALL-UNNAMED)
edenvm_shell_tests(agents TIMEOUT 600 $<TARGET_FILE:edenvm> ${classes} ${EDENVM_JDK} $<TARGET_FILE_DIR:jvm> ${jacoco})
