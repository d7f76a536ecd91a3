#!/usr/bin/env bash
# usage: lifetimes_test.sh NAME BUILD_FOLDER JDK
# What stays alive: --lifetimes with `report --live`, and heap dumps.
set -euo pipefail
# shellcheck source=tests/trace/examples.sh
source "$(dirname "$0")/examples.sh"

# shellcheck disable=SC2016 # The dollar is part of a class's name.
cache='"held_by":["static Leak.CACHE","java.util.HashMap.table","element of java.util.HashMap$Node[]"'

# events KIND CLASS: the objects in all such events of leak.trace.
events() {
  edenvm report leak.trace --format jsonl 2>/dev/null | grep -F "\"event\":\"$1\"" | grep -F "\"class\":\"$2\"" |
    grep -F '"method":"Leak.' | sed 's/.*"objects":\([0-9]*\).*/\1/' | awk '{ sum += $1 } END { print sum + 0 }'
}

test_the_census_is_exact_under_every_collector() {
  local options
  for options in -XX:+Use{Serial,Parallel,ConcMarkSweep,Epsilon}GC -XX:+UseHandles -XX:-UseFastTier -XX:-Deterministic; do
    expect_status 0 edenvm trace -o leak.trace --lifetimes -Xmx64m -Xmn2m "$options" Leak 2000
    expect_status 0 edenvm report leak.trace --live --format json
    expect_in stdout '"rows":[{"objects":2000,"bytes":20'
    expect_in stdout '"class":"[B","method":"Leak.remember","line":16,'"$cache"
    ! grep -E '"class":"\[[JSC]","method":"Leak' stdout || fail "with $options, garbage counts as alive"
    if [[ $options == *Epsilon* ]]; then
      continue
    fi
    (($(events died '[B') == 0)) || fail "with $options, leaked arrays have died"
    (($(events died '[S') > 18000 && $(events died '[S') <= 20000)) || fail "with $options, $(events died '[S') have died"
    (($(events promoted '[J') == 400)) || fail "with $options, $(events promoted '[J') of the hoard were promoted"
  done
}

test_the_peak_has_what_the_end_has_lost() {
  expect_status 0 edenvm trace -o leak.trace --lifetimes Leak 100
  expect_status 0 edenvm report leak.trace --live --at peak
  expect_in stdout '400  Leak.hoard:22  long[]'
  expect_in stdout 'held by local variable in Leak.hoard -> ArrayList.elementData[]'
  expect_status 0 edenvm report leak.trace --live --at peak --format collapsed
  expect_in stdout 'Leak.main;Leak.hoard;long[] 4000000'
  expect_status 0 edenvm report leak.trace
  grep -qE '^ +4,000,000 +0.0% +0.0% +4,000,000  Leak.hoard:22  long\[\]$' stdout || fail "$(<stdout)"
}

test_a_run_that_runs_out_of_memory_ends_with_that_census() {
  expect_status 1 edenvm trace -o leak.trace --lifetimes -Xmx12m Leak 1000000
  expect_status 0 edenvm report leak.trace --live --by site
  expect_in stdout 'exit status 1'
  expect_in stdout 'at the OutOfMemoryError'
  expect_status 0 edenvm report leak.trace --live --class 'char[]' --under Leak.main
  expect_in stdout 'held by local variable in Leak.main'
}

test_a_leak_fails_a_budget_on_live_bytes() {
  expect_status 0 edenvm trace -o small.trace --lifetimes Leak 100
  expect_status 0 edenvm trace -o large.trace --lifetimes Leak 200
  expect_status 0 edenvm report small.trace --live --format baseline -o baseline
  for a in small.trace baseline; do
    expect_status 0 edenvm diff "$a" small.trace --live --max-increase 0
    expect_status 1 edenvm diff "$a" large.trace --live --max-increase 10%
    grep -qE '^ +\+100,000 +\+100 .* Leak.remember:16  byte\[\]$' stdout || fail "$(<stdout)"
    expect_in stdout 'held by static Leak.CACHE'
  done
  expect_status 0 edenvm diff small.trace large.trace --live --at peak --max-increase 0
}

test_visualvm_reads_a_heap_dump_as_it_reads_hotspots() {
  local library=/usr/share/visualvm/visualvm/modules/org-graalvm-visualvm-lib-jfluid-heap.jar options
  local leak=(-Xmx12m -XX:+HeapDumpOnOutOfMemoryError Leak 1000000)
  javac -cp "$library" -d reader "$project/tests/trace/frameworks/ReadDump.java"
  expect_status 1 java -Xint -XX:+UseSerialGC -XX:HeapDumpPath=hotspot.hprof "${leak[@]}"
  java -cp "reader:$library" ReadDump hotspot.hprof >expected
  expect_in expected 'every entry: true'
  expect_in expected 'char[] in Leak.main'
  for options in -XX:+Use{Serial,Parallel,ConcMarkSweep}GC -XX:+UseHandles; do
    mkdir dumps
    expect_status 1 edenvm "$options" -XX:HeapDumpPath=dumps "${leak[@]}"
    expect_in stdout 'Heap dump file created'
    java -cp "reader:$library" ReadDump dumps/java_pid*.hprof | diff expected - || fail "with $options"
    rm -r dumps
  done
}

test_a_heap_dump_replaces_no_file() {
  echo earlier >kept.hprof
  expect_status 1 edenvm -Xmx12m -XX:+HeapDumpOnOutOfMemoryError -XX:HeapDumpPath=kept.hprof Leak 1000000
  expect_in stdout 'File exists'
  expect_in stderr 'java.lang.OutOfMemoryError'
  expect_in kept.hprof earlier
}
