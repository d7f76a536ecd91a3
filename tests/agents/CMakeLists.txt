if(NOT TARGET edenvm)
  return()
endif()

set(jacoco ${EDENVM_JARS}/org.jacoco.core.jar:${EDENVM_JARS}/asm-all.jar)
set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(agents_test_classes ${classes} SOURCES programs/*.java ../java/support/*.java
  FLAGS -cp ${jacoco} -parameters -XDignore.symbol.file)
edenvm_shell_tests(agents TIMEOUT 600 $<TARGET_FILE:edenvm> ${classes} ${EDENVM_JDK} $<TARGET_FILE_DIR:jvm> ${jacoco} ${EDENVM_ASM})

foreach(release IN LISTS EDENVM_RELEASES)
  if(NOT release EQUAL EDENVM_JDK_RELEASE)
    foreach(test IN ITEMS transformers_see_classes_as_they_load an_agent_is_loaded_into_a_running_vm)
      add_test(NAME agents${release}.${test} COMMAND bash ${PROJECT_SOURCE_DIR}/tests/tools/dispatch.sh
        ${CMAKE_CURRENT_SOURCE_DIR}/agents_test.sh ${test}
        $<TARGET_FILE:edenvm> ${classes} ${EDENVM_JDK_${release}} $<TARGET_FILE_DIR:jvm> ${jacoco} ${EDENVM_ASM})
      set_tests_properties(agents${release}.${test} PROPERTIES LABELS agents TIMEOUT 600)
    endforeach()
  endif()
endforeach()
