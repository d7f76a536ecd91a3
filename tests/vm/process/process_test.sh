#!/usr/bin/env bash
# usage: process_test.sh NAME EDENVM CLASS_PATH
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../../tools/expect.sh"

edenvm=$2
export LC_ALL=C.UTF-8 CLASSPATH=$3
unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS

test_raises_the_soft_limit_of_open_files() {
  ulimit -S -n 100
  expect_status 0 "$edenvm" Inherits files
  expect_status 1 "$edenvm" -XX:-MaxFDLimit Inherits files
  expect_in stderr 'Too many open files'
}

test_fits_its_defaults_to_a_limit_of_address_space() {
  local megabytes flag
  for megabytes in 5120 2048 1200; do
    ulimit -v $((megabytes << 10))
    for flag in -XX:+UseSerialGC -XX:+UseParallelGC -XX:+UseHandles; do
      expect_status 0 "$edenvm" "$flag" Inherits heap
      (($(<stdout) <= megabytes / 2)) || fail "The heap takes $(<stdout) MB of $megabytes."
    done
  done
  expect_status 1 "$edenvm" -Xmx2g Inherits heap
  expect_in stderr 'Lower -Xmx, or raise the limit of ulimit -v'
}

test_fits_its_defaults_to_a_limit_of_data() {
  ulimit -d $((1 << 20))
  expect_status 0 "$edenvm" Inherits heap
}

test_runs_shutdown_hooks_for_a_signal_that_the_parent_blocked() {
  local name
  for name in HUP INT TERM; do
    expect_status $((128 + $(kill -l $name))) env --default-signal --block-signal "$edenvm" Inherits $name
    expect_in stdout hook
  done
}

test_names_threads_for_the_system() {
  expect_status 0 "$edenvm" Inherits names
  printf '%s\n' worker-7 a-name-of-more- ééééééé renamed | diff - stdout || fail "The names differ."
}
