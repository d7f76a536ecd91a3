set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
set(changed ${CMAKE_CURRENT_BINARY_DIR}/changed)
edenvm_java_classes(stepper_test_classes ${classes} SOURCES programs/*.java FLAGS -nowarn)
edenvm_java_classes(stepper_test_changed ${changed} SOURCES changed/*.java)

edenvm_test(stepper edenvm_stepper)
add_dependencies(stepper_test edenvm stepper_test_classes stepper_test_changed)
target_compile_definitions(stepper_test PRIVATE
  EDENVM_COMMAND="$<TARGET_FILE:edenvm>" EDENVM_CLASSES="${classes}" EDENVM_CHANGED_CLASSES="${changed}")

edenvm_shell_tests(step $<TARGET_FILE:edenvm> ${classes} ${PROJECT_BINARY_DIR}/samples)
