#!/usr/bin/env bash
# usage: dispatch_test.sh NAME
# Tests of dispatch.sh, and of the CMake function that lists a suite's tests.
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/expect.sh"

# dispatch STATUS NAME ARGUMENT... <SUITE
dispatch() {
  cat >sample_test.sh
  expect_status "$1" bash "$project/tests/tools/dispatch.sh" sample_test.sh "${@:2}"
}

# configure STATUS <SUITE
configure() {
  cat >sample_test.sh
  printf '%s\n' 'cmake_minimum_required(VERSION 3.25)' 'project(sample NONE)' 'enable_testing()' \
    "include(\"$project/cmake/targets.cmake\")" 'edenvm_shell_tests(sample TIMEOUT 7 argument)' >CMakeLists.txt
  mkdir -p tests
  ln -sfn "$project/tests/tools" tests/tools
  expect_status "$1" cmake -B build -G Ninja
}

test_calls_the_named_test_once() {
  dispatch 0 second 'two words' <<'END'
  argument=$2
  test_first() { echo first; }
  test_second() { echo "second of ${0##*/} with $argument"; }
END
  [[ $(<stdout) == 'second of sample_test.sh with two words' ]] || fail "It printed $(<stdout)"
}

test_fails_on_an_unknown_name() {
  dispatch 2 absent <<<'test_present() { :; }'
  expect_in stderr 'has no function test_absent'
  expect_status 2 bash "$project/tests/tools/dispatch.sh" absent_test.sh present
  expect_in stderr 'There is no suite absent_test.sh'
}

test_fails_at_the_first_command_that_fails() {
  dispatch 5 stops <<<'test_stops() { (exit 5); echo went on; }'
  [[ ! -s stdout ]] || fail "It went on."
}

test_fails_if_the_suite_exits_early() {
  dispatch 2 unreached <<<'test_unreached() { :; }; exit 0'
  expect_in stderr 'exited before the end of test_unreached'
}

test_cmake_lists_every_test_of_a_suite() {
  # shellcheck disable=SC2016 # The suite expands them.
  printf '%s\n' 'given=$2' 'test_passes_1() {' '[[ $given == argument ]]' '}' 'test_fails() {' false '}' | configure 0
  expect_status 8 ctest --test-dir build
  expect_in stdout '1 tests failed out of 2'
  expect_in stdout 'sample.fails (Failed)'
}

test_cmake_refuses_a_suite_whose_tests_it_would_miss() {
  configure 1 <<<'helper() { :; }'
  expect_in stderr 'test_NAME'
  printf '%s\n' 'test_fine() {' : '}' 'test_Capital() {' : '}' | configure 1
  expect_in stderr 'test_Capital'
}
