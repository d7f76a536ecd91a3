#!/usr/bin/env bash
# usage: benchmark_test.sh NAME DRIVER JAVA
# Tests of the benchmark's driver. A script that goes wrong in a chosen way stands in for edenvm.
set -euo pipefail
bench=$2
java=$3
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../expect.sh"

fake_vm() {
  printf '#!/bin/sh\n%s\n' "$1" >vm
  chmod +x vm
}

# expect_fault WORKLOAD VM_SCRIPT MESSAGE [OPTION...]
expect_fault() {
  fake_vm "$2"
  expect_status 1 "$bench" --check --edenvm vm "$1" "${@:4}"
  expect_in stderr "$1: edenvm $3"
  expect_in stdout "FAILED: $1"
}

test_accepts_a_vm_that_agrees() {
  expect_status 0 "$bench" --check --edenvm "$java" hello
  expect_in stderr 'hello: same as HotSpot 17'
}

test_reports_other_output() {
  expect_fault hello 'echo "Hello, word!"' 'printed something else at line 1'
  expect_in stderr 'expected: Hello, world!'
  expect_in stderr 'actual:   Hello, word!'
  expect_fault hello 'echo "Hello, world!"; echo more' 'printed something else at line 2'
  expect_fault hello 'true' 'printed something else at line 1'
}

test_reports_a_vm_that_fails() {
  expect_fault hello 'echo "Hello, world!"; echo "out of luck" >&2; exit 3' 'exited with status 3'
  expect_in stderr 'out of luck'
  expect_fault hello 'kill -KILL $$' 'was killed by signal 9'
  expect_fault hello 'exec sleep 60' 'did not finish in 3 s' --timeout 3
}

test_reports_other_files() {
  expect_fault hello 'echo "Hello, world!"; touch litter' 'wrote an extra file, litter'
  expect_fault javac 'true' 'did not write Timetable'
  expect_fault javac "'$java' \"\$@\" && echo >>Timetable.class" 'wrote other bytes to Timetable.class'
}

test_checks_every_timed_run() {
  fake_vm "[ -e '$PWD/ran' ] || echo 'Hello, world!'; touch '$PWD/ran'"
  expect_status 1 "$bench" --edenvm vm --vms edenvm --hello-runs 2 hello
  expect_in stdout 'FAILED: hello'
}

test_passes_options_to_edenvm_and_prints_a_table() {
  fake_vm "echo \"\$1 \$2\" >>'$PWD/calls'; echo 'Hello, world!'"
  expect_status 0 "$bench" --edenvm vm -J-Xmn1m -J-XX:-UseTLAB --hello-runs 2 --vms edenvm,xint17 hello
  [[ $(<calls) == $'-Xmn1m -XX:-UseTLAB\n-Xmn1m -XX:-UseTLAB' ]] || fail "The calls were: $(<calls)"
  grep -qE '^\| hello +(\| +[0-9.]+ s, +[1-9][0-9]* MB ){2}\| +[0-9.]+ \|$' stdout || fail "$(<stdout)"
}

test_measures_tracing_beside_the_flight_recorder() {
  expect_status 0 "$bench" --tracing --runs 1 hello
  grep -qE '^\| .edenvm trace --lifetimes. (\| [0-9.]+ s \| [0-9.]+ ){2}\| [0-9]+ MB \| [1-9][0-9]* \| [0-9.]+ \|$' stdout || fail "$(<stdout)"
  expect_in stdout '| HotSpot 17 with JFR and stacks |'
  fake_vm 'echo "Hello, word!"'
  expect_status 1 "$bench" --tracing --edenvm vm hello
  expect_in stderr 'printed something else'
}

test_measures_continue_and_going_back() {
  expect_status 0 "$bench" --stepping --runs 1 hello
  grep -qE '^\| hello (\| [0-9.]+ s ){2}\| [0-9.]+ \|$' stdout || fail "$(<stdout)"
  [[ $(grep -cE '^\| .(back|origin). .* \| -?[0-9]+ ms \|$' stdout) == 3 ]] || fail "$(<stdout)"
  fake_vm 'echo "Hello, word!"'
  expect_status 1 "$bench" --stepping --edenvm vm hello
  expect_in stderr 'printed something else'
}

test_compares_with_another_build() {
  fake_vm 'echo "Hello, word!"'
  expect_status 1 "$bench" --before vm --hello-runs 1 hello
  expect_status 2 "$bench" --before absent hello
  expect_in stderr 'there is no edenvm at'
  expect_status 0 "$bench" --before "${bench%/*}/edenvm" --hello-runs 1 hello
  grep -qE '^\| Workload +\| +edenvm \| +edenvm before \| Speed-up \|$' stdout || fail "$(<stdout)"
}

test_measures_the_heap_beside_hotspot() {
  expect_status 0 "$bench" --heap --shrink 20 --runs 1 hello
  [[ $(grep -cE '^\| (Young|Full) \| 100?000 (\| [0-9.]+( ms)? ){4}\|$' stdout) == 4 ]] || fail "$(<stdout)"
  [[ $(grep -cE '^\| [12] threads?, .-XX:[-+]UseTLAB. (\| [0-9.]+ ){3}\|$' stdout) == 4 ]] || fail "$(<stdout)"
  expect_in stdout '| hello | '
  fake_vm 'echo 0'
  expect_status 1 "$bench" --heap --shrink 20 --edenvm vm hello
  expect_in stderr 'printed another checksum'
}

test_refuses_unknown_names_with_the_choices() {
  expect_status 2 "$bench" hello sortting
  expect_in stderr 'no workload is called sortting. Choose from allocation, '
  expect_status 2 "$bench" --vms graal hello
  expect_in stderr 'no installed VM is called graal. Choose from edenvm, xint17'
  expect_status 2 "$bench" --edenvm absent hello
  expect_in stderr 'there is no edenvm at'
  expect_status 2 "$bench" --runs 0
  expect_in stderr '--runs'
}
