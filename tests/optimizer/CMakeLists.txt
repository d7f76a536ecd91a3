set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(optimizer_test_classes ${classes} SOURCES generator/*.java)
add_test(NAME optimizer.random_programs
  COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/random_programs.sh $<TARGET_FILE:edenvm> ${EDENVM_JDK} ${classes})
set_tests_properties(optimizer.random_programs PROPERTIES LABELS optimizer)
