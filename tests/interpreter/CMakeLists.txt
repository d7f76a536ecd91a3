edenvm_test(interpreter edenvm_bare_vm)

add_test(NAME interpreter.every_handler_ends_in_a_jump
  COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/check_tail_calls.sh $<TARGET_FILE:edenvm_interpreter>)

# Unoptimised, a handler does call the next one. Clang makes the jump even then, as it is told to.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  add_library(unoptimised_handlers OBJECT ${PROJECT_SOURCE_DIR}/interpreter/fast_tier/ops/calls.cpp)
  target_compile_options(unoptimised_handlers PRIVATE -O0)
  target_link_libraries(unoptimised_handlers PRIVATE edenvm_runtime)
  add_test(NAME interpreter.tail_call_check_finds_a_call
    COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/check_tail_calls.sh $<TARGET_OBJECTS:unoptimised_handlers>)
  set_tests_properties(interpreter.tail_call_check_finds_a_call PROPERTIES PASS_REGULAR_EXPRESSION "returns:.*call_virtual")
endif()
