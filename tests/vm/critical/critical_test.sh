#!/usr/bin/env bash
# usage: critical_test.sh NAME EDENVM CLASS_PATH LIBRARY
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../../tools/expect.sh"

edenvm=$2 library=$4
export CLASSPATH=$3
unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS

# expect_case STATUS CASE OPTION...
expect_case() {
  expect_status "$1" "$edenvm" "${@:3}" Critical "$library" "$2"
  [[ ! -s stderr ]] || fail "$2 under ${*:3} printed: $(<stderr)"
}

test_holds_back_no_stack_trace_and_no_exit() {
  local flag
  for flag in -Xlog:gc -XX:+Deterministic; do
    expect_case 0 safepoints $flag
    expect_case 7 exit $flag
  done
}

test_holds_back_nothing_under_epsilon() {
  expect_case 0 gc -XX:+UseEpsilonGC
}

test_holds_back_a_collection_which_holds_back_no_stack_trace() {
  local flag
  for flag in -XX:+UseSerialGC -XX:+UseParallelGC -XX:+UseHandles -XX:+Deterministic; do
    expect_case 0 collection -Xmn64m $flag
  done
}

test_keeps_its_array_in_place_when_its_own_thread_allocates() {
  local flag
  for flag in -XX:+UseSerialGC -XX:+UseParallelGC -XX:+UseConcMarkSweepGC; do
    expect_case 0 allocation -Xms4m -Xmn2m -Xmx64m -XX:+VerifyHeap $flag
  done
}

test_ends_with_its_native_method() {
  expect_case 0 unreleased
}

test_takes_turns_with_collections() {
  expect_case 0 race -Xmx16m
}
