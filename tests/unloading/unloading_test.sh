#!/usr/bin/env bash
# usage: unloading_test.sh NAME EDENVM CLASSES JDK
# Class unloading as the log, the trace and the stepper show it. tests/java/gc has what a program sees of it.
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

edenvm=$2 java=$4/bin/java
export CLASSPATH=$3
unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS

unloadings() {
  expect_status 0 "$@" -Xlog:class+unload::level,tags Plugins collect 3
  grep -E 'Plugins|freed' stdout | sed -E 's/0x[0-9a-f]{16}/ADDRESS/'
}

test_the_log_names_each_class_as_hotspots_does() {
  unloadings "$java" -XX:+UseSerialGC >expected
  expect_in expected "unloading class Plugins\$Odd ADDRESS"
  unloadings "$edenvm" | diff expected - || fail 'The log differs.'
}

test_unloading_can_be_turned_off() {
  for option in -Xnoclassgc -XX:-ClassUnloading; do
    [[ $(unloadings "$edenvm" $option) == '0 freed, and counted: false' ]] || fail "With $option: $(<stdout)"
  done
}

test_memory_stays_flat() {
  local options=(-Xmx16m -XX:MetaspaceSize=2m Plugins drop) before
  expect_status 0 "$edenvm" "${options[@]}" 3000
  before=$(<stdout)
  expect_status 0 "$edenvm" "${options[@]}" 30000
  (($(<stdout) < before * 5 / 4)) || fail "Ten times the loaders take $(<stdout) KB, against $before KB."
}

test_a_trace_keeps_no_class_and_confuses_none() {
  local kind
  expect_status 0 "$edenvm" trace -o run.trace --lifetimes Plugins collect 20
  expect_in stdout '20 freed'
  expect_status 0 "$edenvm" report run.trace --format jsonl
  for kind in Odd Even; do
    grep -F "\"class\":\"[LPlugins\$$kind;\"" stdout | grep -F '"event":"alloc"' >made
    [[ $(wc -l <made) == 10 && $(grep -cF "\"method\":\"Plugins\$$kind.run\"" made) == 10 ]] || fail "$(<made)"
  done
}

test_the_stepper_keeps_no_class_and_confuses_none() {
  printf '%s\n' "break Plugins\$Odd.run" continue continue continue continue >script
  expect_status 0 "$edenvm" step Plugins collect 6 <script
  expect_in stdout '6 freed'
  [[ $(grep -c "^Plugins\$Odd.run" stdout) == 3 ]] || fail "$(<stdout)"
  ! grep -q Even stdout || fail "$(<stdout)"
}
