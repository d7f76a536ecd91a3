# random_test(NAME CLASSES): runs NAME.sh with the classes of its generator.
function(random_test name classes)
  add_test(NAME optimizer.${name}
    COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh $<TARGET_FILE:edenvm> ${EDENVM_JDK} ${classes})
  set_tests_properties(optimizer.${name} PROPERTIES LABELS optimizer)
endfunction()

set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(optimizer_test_classes ${classes} SOURCES generator/*.java)
random_test(random_programs ${classes})

set(bytecode_classes ${CMAKE_CURRENT_BINARY_DIR}/bytecode_classes)
edenvm_java_classes(bytecode_generator_classes ${bytecode_classes} SOURCES bytecode/*.java
  FLAGS --add-exports java.base/jdk.internal.org.objectweb.asm=ALL-UNNAMED)
random_test(random_bytecode ${bytecode_classes})

set(program_classes ${CMAKE_CURRENT_BINARY_DIR}/program_classes)
edenvm_java_classes(diagnostics_test_classes ${program_classes} SOURCES programs/*.java)
edenvm_shell_tests(diagnostics $<TARGET_FILE:edenvm> ${program_classes})
