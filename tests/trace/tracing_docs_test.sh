#!/usr/bin/env bash
# usage: tracing_docs_test.sh NAME BUILD_FOLDER JDK
# Runs the worked examples of docs/tracing.md, and checks that they print what the page shows.
set -euo pipefail
# shellcheck source=tests/trace/examples.sh
source "$(dirname "$0")/examples.sh"

test_with_and_without_tlabs() {
  expect_example tracing.md 'With and without TLABs'
}

test_edenvm_against_hotspot() {
  expect_example tracing.md 'edenvm against HotSpot'
}

test_which_line() {
  expect_example tracing.md 'Which line allocates more'
}

test_a_leak() {
  expect_example tracing.md 'A leak'
}

# The virtual clock, as docs/repeatable-runs.md describes it.

test_the_clock_starts_where_it_is_told() {
  local start
  for start in '2031-02-03=2031-02-03T00:00:01' '2031-02-03T10:20:30.5+02:00=2031-02-03T08:20:31.5'; do
    expect_status 0 edenvm -XX:+Deterministic "-XX:VirtualClockStart=${start%=*}" Clocks time
    expect_in stdout "${start#*=}"
  done
  expect_status 0 edenvm -XX:+Deterministic -XX:VirtualClockStart=now Clocks time
  [[ $(<stdout) > $(date -u -d yesterday +%F) && $(<stdout) < $(date -u -d '2 days' +%F) ]] || fail "now is $(<stdout)"
  for start in 2031-02-30 tomorrow 1969-12-31 2031-02-03T25:00; do
    expect_status 1 edenvm -XX:+Deterministic "-XX:VirtualClockStart=$start" Clocks time
    expect_in stderr "-XX:VirtualClockStart=$start: write now, a date"
  done
}

test_polling_needs_idle_time_to_pass() {
  expect_status 0 edenvm -XX:+Deterministic Clocks poll
  expect_in stdout 'timed out'
  edenvm -XX:+Deterministic -XX:-SkipIdleTime Clocks poll | { read -r && sleep 2 && touch ready && cat; } >stdout
  expect_in stdout found
}

test_a_run_that_loses_its_repeatability_says_so() {
  local cause='may not repeat exactly, because a thread blocked in java.lang.ProcessHandleImpl.waitForProcessExit0'
  expect_status 0 edenvm trace -o blocked.trace Clocks block
  expect_in stderr "$cause"
  expect_status 0 edenvm report blocked.trace
  expect_in stdout 'not repeatable'
  expect_in stderr "$cause"
}
