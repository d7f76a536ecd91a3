# How a top folder becomes a library, a test folder a test program, and Java sources classes.

# edenvm_library(NAME LIBRARY...): the sources under the current folder, as edenvm_NAME.
# A subfolder that has been added with add_subdirectory is left to its own CMakeLists.txt.
function(edenvm_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  get_directory_property(subfolders SUBDIRECTORIES)
  foreach(subfolder IN LISTS subfolders)
    file(GLOB_RECURSE others ${subfolder}/*.cpp)
    list(REMOVE_ITEM sources ${others})
  endforeach()
  add_library(edenvm_${name} STATIC ${sources})
  target_include_directories(edenvm_${name} PUBLIC ${PROJECT_SOURCE_DIR})
  target_link_libraries(edenvm_${name} PUBLIC ${ARGN})
endfunction()

# edenvm_precompile(TARGET [HEADER...]): the standard library's headers would take half of each file's time. clang-tidy
# does without them, and so finds a missing include.
function(edenvm_precompile target)
  target_precompile_headers(${target} PRIVATE <algorithm> <array> <atomic> <chrono> <condition_variable> <deque>
    <functional> <list> <map> <memory> <mutex> <optional> <set> <span> <string> <thread> <unordered_map> <vector>
    ${ARGN})
endfunction()

# edenvm_test(NAME LIBRARY...): the sources under the current folder, as the GoogleTest program NAME_test.
function(edenvm_test name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${name}_test ${sources})
  set_target_properties(${name}_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_include_directories(${name}_test PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_definitions(${name}_test PRIVATE EDENVM_JDK="${EDENVM_JDK}" EDENVM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_compile_options(${name}_test PRIVATE -O0)  # Test bodies take longer to optimise than to run.
  target_link_libraries(${name}_test PRIVATE GTest::gmock_main ${ARGN})
  list(LENGTH sources count)
  if(count GREATER 3)
    edenvm_precompile(${name}_test <gmock/gmock.h>)
  endif()
  # The status alone proves nothing: a VM inside the test program may end the process with 0 in mid-test.
  gtest_discover_tests(${name}_test DISCOVERY_MODE PRE_TEST
    PROPERTIES LABELS ${name} TIMEOUT 300 PASS_REGULAR_EXPRESSION "PASSED....1.test")
endfunction()

# edenvm_add_subfolders(): adds each folder directly below the current one that has a CMakeLists.txt.
function(edenvm_add_subfolders)
  file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
  foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory(${folder})
  endforeach()
endfunction()

# edenvm_java_classes(TARGET OUTPUT_FOLDER SOURCES GLOB... [FLAGS JAVAC_FLAG...]): part of the default build.
# The folder is emptied first, so that no class outlives its source.
function(edenvm_java_classes target folder)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "SOURCES;FLAGS")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${arg_SOURCES})
  set(stamp ${CMAKE_CURRENT_BINARY_DIR}/${target}.stamp)
  add_custom_command(OUTPUT ${stamp}
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${folder}
    COMMAND ${EDENVM_JDK}/bin/javac -J-XX:TieredStopAtLevel=1 -g -encoding UTF-8 ${arg_FLAGS} -d ${folder} ${sources}
    COMMAND ${CMAKE_COMMAND} -E touch ${stamp}
    DEPENDS ${sources}
    COMMENT "Compiling Java for ${target}"
    VERBATIM)
  add_custom_target(${target} ALL DEPENDS ${stamp})
endfunction()

# edenvm_shell_tests(SUITE [TIMEOUT SECONDS] ARGUMENT...): a test for each function test_NAME of the current folder's
# SUITE_test.sh. tests/tools/dispatch.sh reads that file, with NAME and the arguments, and calls the function.
function(edenvm_shell_tests suite)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" TIMEOUT "")
  if(NOT arg_TIMEOUT)
    set(arg_TIMEOUT 120)
  endif()
  set(script ${CMAKE_CURRENT_SOURCE_DIR}/${suite}_test.sh)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${script})
  file(STRINGS ${script} lines REGEX "^(function +)?\"?test_")
  if(NOT lines)
    message(FATAL_ERROR "${script} defines no function test_NAME.")
  endif()
  foreach(line IN LISTS lines)
    if(NOT line MATCHES "^test_([a-z0-9_]+)\\(\\) {$")
      message(FATAL_ERROR "${script} has the line\n  ${line}\n"
        "Begin a test with `test_lower_case_name() {`, and do not call it: the dispatcher does.")
    endif()
    set(name ${CMAKE_MATCH_1})
    add_test(NAME ${suite}.${name}
      COMMAND bash ${PROJECT_SOURCE_DIR}/tests/tools/dispatch.sh ${script} ${name} ${arg_UNPARSED_ARGUMENTS})
    set_tests_properties(${suite}.${name} PROPERTIES LABELS ${suite} TIMEOUT ${arg_TIMEOUT})
  endforeach()
endfunction()
