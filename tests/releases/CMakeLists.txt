# releases_test.sh once for each JDK. A test whose name begins with a number is for that release and later ones.
if(NOT TARGET edenvm)
  return()
endif()

set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(releases_test_classes ${classes} SOURCES ../layout/programs/*.java
  FLAGS --add-exports java.base/jdk.internal.misc=ALL-UNNAMED --add-exports java.base/jdk.internal.vm.annotation=ALL-UNNAMED)

set(script ${CMAKE_CURRENT_SOURCE_DIR}/releases_test.sh)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${script})
file(STRINGS ${script} lines REGEX "^test_")
foreach(release IN LISTS EDENVM_RELEASES)
  foreach(line IN LISTS lines)
    string(REGEX REPLACE "^test_([a-z0-9_]+).*" "\\1" name ${line})
    if(NOT (name MATCHES "^([0-9]+)_" AND CMAKE_MATCH_1 GREATER release))
      add_test(NAME jdk${release}.${name} COMMAND bash ${PROJECT_SOURCE_DIR}/tests/tools/dispatch.sh ${script} ${name}
        ${PROJECT_BINARY_DIR} ${release} ${EDENVM_JDK_${release}} ${classes})
      set_tests_properties(jdk${release}.${name} PROPERTIES LABELS releases TIMEOUT 300)
    endif()
  endforeach()
  if(NOT release EQUAL EDENVM_JDK_RELEASE)
    add_test(NAME jdk${release}.real_programs
      COMMAND edenvm-bench --check --edenvm $<TARGET_FILE:edenvm> -J--java-home=${EDENVM_JDK_${release}} rhino h2 clojure junit)
    set_tests_properties(jdk${release}.real_programs PROPERTIES LABELS releases TIMEOUT 600)
  endif()
endforeach()
