if(NOT TARGET edenvm)
  return()
endif()

set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(layout_programs ${classes}
  SOURCES programs/*.java
  FLAGS --add-exports java.base/jdk.internal.misc=ALL-UNNAMED
        --add-exports java.base/jdk.internal.vm.annotation=ALL-UNNAMED)
edenvm_shell_tests(layout $<TARGET_FILE:edenvm> ${EDENVM_JDK} ${classes})

# A real program, whose objects move all the time, in JDK 8's field order.
add_test(NAME layout.javac_runs_in_jdk8_order
  COMMAND edenvm-bench --check --edenvm $<TARGET_FILE:edenvm> javac -J-Xmn1m -J-XX:FieldsAllocationStyle=2)
set_tests_properties(layout.javac_runs_in_jdk8_order PROPERTIES LABELS layout TIMEOUT 600)
