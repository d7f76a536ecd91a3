# Each test is a function of scripts_test.sh.
file(STRINGS scripts_test.sh cases REGEX "^test_[a-z_]+\\(\\) {$")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS scripts_test.sh)
foreach(case IN LISTS cases)
  string(REGEX REPLACE "^test_([a-z_]+).*" "\\1" name "${case}")
  add_test(NAME scripts.${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/scripts_test.sh ${name})
  set_tests_properties(scripts.${name} PROPERTIES LABELS scripts TIMEOUT 120)
endforeach()
