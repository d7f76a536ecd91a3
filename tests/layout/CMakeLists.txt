if(NOT TARGET edenvm)
  return()
endif()

set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(layout_programs ${classes}
  SOURCES programs/*.java
  FLAGS --add-exports java.base/jdk.internal.misc=ALL-UNNAMED
        --add-exports java.base/jdk.internal.vm.annotation=ALL-UNNAMED)
edenvm_shell_tests(layout $<TARGET_FILE:edenvm> ${EDENVM_JDK} ${classes})
