# How a top folder becomes a library, and a test folder a test program.

# edenvm_library(NAME LIBRARY...): the sources under the current folder, as edenvm_NAME.
function(edenvm_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(edenvm_${name} STATIC ${sources})
  target_include_directories(edenvm_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(edenvm_${name} PUBLIC ${ARGN})
endfunction()

# edenvm_test(NAME LIBRARY...): the sources under the current folder, as the GoogleTest program NAME_test.
function(edenvm_test name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name}_test ${sources})
  set_target_properties(${name}_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_include_directories(${name}_test PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_definitions(${name}_test PRIVATE EDENVM_JDK="${EDENVM_JDK}")
  target_compile_options(${name}_test PRIVATE -O0)  # Test bodies take longer to optimise than to run.
  target_link_libraries(${name}_test PRIVATE GTest::gmock_main ${ARGN})
  gtest_discover_tests(${name}_test DISCOVERY_MODE PRE_TEST PROPERTIES LABELS ${name} TIMEOUT 300)
endfunction()
