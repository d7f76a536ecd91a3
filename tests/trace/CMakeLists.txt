if(NOT TARGET edenvm)
  return()
endif()

set(classes ${CMAKE_CURRENT_BINARY_DIR}/classes)
edenvm_java_classes(trace_test_classes ${classes} SOURCES programs/*.java FLAGS -Xlint:all -Werror)

edenvm_test(tracing edenvm_trace_format fmt::fmt)
add_dependencies(tracing_test edenvm samples trace_test_classes)
target_compile_definitions(tracing_test PRIVATE
  EDENVM_COMMAND="$<TARGET_FILE:edenvm>"
  EDENVM_CLASS_PATH="${classes}:${PROJECT_BINARY_DIR}/samples")

edenvm_shell_tests(tracing_docs ${PROJECT_BINARY_DIR} ${EDENVM_JDK})
edenvm_shell_tests(lifetimes ${PROJECT_BINARY_DIR} ${EDENVM_JDK})
edenvm_shell_tests(gates ${PROJECT_BINARY_DIR} ${EDENVM_JDK} TIMEOUT 600)
