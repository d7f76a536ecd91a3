#!/usr/bin/env bash
# usage: dispatch.sh unsupported_test.sh NAME EDENVM JDK CLASSES
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

edenvm=$2 jdk=$3
export CLASSPATH=$4
unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
incubators=(--add-modules 'jdk.incubator.foreign,jdk.incubator.vector' --enable-native-access=ALL-UNNAMED Incubators)

# refuses TEXT ARGUMENT...
refuses() {
  expect_status 1 "$edenvm" "${@:2}"
  expect_in stderr "$1"
  ! grep UnsatisfiedLinkError stderr || fail "edenvm ${*:2} blames a native library."
}

test_recording_is_refused_by_name() {
  for use in record stream type; do
    refuses 'Flight Recorder is not supported' Recorder $use
  done
  "$jdk/bin/java" -XX:TieredStopAtLevel=1 Recorder record
  for use in describe read; do
    refuses 'Flight Recorder (JFR) is not supported by edenvm' Recorder $use
  done
  refuses 'no native agents, debuggers or recorders' -XX:StartFlightRecording:filename=x.jfr Recorder commit
}

test_events_can_be_committed_but_are_disabled() {
  expect_status 0 "$edenvm" Recorder commit
  expect_in stdout 'available false, enabled false'
}

test_vectors_and_foreign_memory_work() {
  expect_status 0 "$edenvm" "${incubators[@]}" vector
  expect_in stdout '[0, 1, 2, 3] 14'
  expect_status 0 "$edenvm" "${incubators[@]}" memory
  expect_in stdout 1234
  expect_status 0 "$edenvm" "${incubators[@]}" shared
  expect_in stdout 'alive: false'
}

test_the_foreign_linker_is_refused_by_name() {
  for use in downcall upcall; do
    refuses 'The foreign linker (jdk.incubator.foreign.CLinker) is not supported by edenvm' "${incubators[@]}" $use
  done
}

test_the_jmx_agent_gets_one_warning() {
  expect_status 0 "$edenvm" -Dcom.sun.management.jmxremote -Dcom.sun.management.jmxremote.ssl=false Recorder commit
  [[ $(grep -c 'the JMX agent is not supported by edenvm' stderr) == 1 ]] || fail "The warnings are: $(<stderr)"
}
