edenvm_add_subfolders()

add_test(NAME vm.exports_every_symbol_that_the_jdk_imports
  COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/check_exports.sh ${EDENVM_JDK} $<TARGET_FILE:jvm>)
# Any library that is no JVM will do.
add_test(NAME vm.export_check_names_a_missing_symbol
  COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/check_exports.sh ${EDENVM_JDK} ${EDENVM_JDK}/lib/libzip.so)
set_tests_properties(vm.export_check_names_a_missing_symbol PROPERTIES PASS_REGULAR_EXPRESSION "missing.*JVM_ArrayCopy")
