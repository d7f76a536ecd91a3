# Racing threads under ThreadSanitizer, which excludes the other sanitizers.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  return()
endif()

add_compile_options(-O1 -fsanitize=thread)
add_link_options(-fsanitize=thread)
include_directories(${PROJECT_SOURCE_DIR})
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# Second copies of the code that synchronises. They take the place of the libraries' own, which supply the rest.
get_target_property(heap_sources edenvm_heap SOURCES)
get_target_property(runtime_sources edenvm_runtime SOURCES)
list(FILTER runtime_sources INCLUDE REGEX "/runtime/(threads/.*|objects/[^/]*|stack/[^/]*|runtime)\\.cpp$")
add_library(heap_with_tsan OBJECT ${heap_sources})
add_library(runtime_with_tsan OBJECT ${runtime_sources} ../bare_vm/bare_vm.cpp)
target_compile_definitions(runtime_with_tsan PRIVATE EDENVM_JDK="${EDENVM_JDK}" EDENVM_JDK_RELEASE=${EDENVM_JDK_RELEASE})
target_link_libraries(runtime_with_tsan PUBLIC edenvm_interpreter edenvm_test_support)
edenvm_precompile(heap_with_tsan)
edenvm_precompile(runtime_with_tsan)

add_executable(heap_races_test ../heap/race_test.cpp ../heap/test_heap.cpp)
target_link_libraries(heap_races_test PRIVATE heap_with_tsan GTest::gtest_main fmt::fmt Threads::Threads)

add_executable(runtime_races_test main.cpp monitors_test.cpp safepoints_test.cpp scheduler_test.cpp)
target_compile_options(runtime_races_test PRIVATE -O0)
target_link_libraries(runtime_races_test PRIVATE heap_with_tsan runtime_with_tsan GTest::gtest)

# Or clang-tidy would check each of their sources twice.
set_target_properties(heap_with_tsan runtime_with_tsan heap_races_test PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

# GCC 12's ThreadSanitizer cannot start where the kernel randomises more than 28 address bits. Containers may
# forbid turning that off.
execute_process(COMMAND setarch -R true RESULT_VARIABLE setarch_status OUTPUT_QUIET ERROR_QUIET)
if(setarch_status EQUAL 0)
  set(fixed_addresses setarch -R)
endif()

function(race_test name program)
  add_test(NAME races.${name} COMMAND ${fixed_addresses} $<TARGET_FILE:${program}> ${ARGN})
  set_tests_properties(races.${name} PROPERTIES LABELS races TIMEOUT 300)
endfunction()
race_test(heap heap_races_test)
race_test(threads runtime_races_test --gtest_filter=-SchedulerTest.*)
race_test(threads_that_take_turns runtime_races_test --repeatable)
