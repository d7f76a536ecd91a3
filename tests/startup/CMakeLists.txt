if(NOT TARGET edenvm)
  return()
endif()

set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(startup_test_classes ${classes} SOURCES *.java
  FLAGS -XDignore.symbol.file
        --add-exports=java.base/jdk.internal.misc=ALL-UNNAMED --add-exports=java.desktop/sun.awt=ALL-UNNAMED)
edenvm_shell_tests(startup $<TARGET_FILE:edenvm> ${classes} ${EDENVM_JDK})
edenvm_shell_tests(module_archive $<TARGET_FILE:edenvm> ${classes} ${EDENVM_JDK})
