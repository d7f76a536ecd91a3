#!/usr/bin/env bash
# usage: escape_test.sh NAME EDENVM CLASSES SAMPLES
# What escape analysis decides, and what follows from it. tests/java/tiers/FrameObjects compares the results of
# such programs with HotSpot's.
set -euo pipefail
edenvm=$2
classes=$3
samples=$4
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

# run_vectors STATUS OPTION...
run_vectors() {
  expect_status "$1" "$edenvm" -XX:+UnlockExperimentalVMOptions -XX:+UseEpsilonGC -Xmx16m "${@:2}" -cp "$samples" Vectors
}

# expect_verdicts RETURNED OPTION...: the last word on each site, without its position. RETURNED is what is said of the
# method `returned`, which only the fast tier inlines.
expect_verdicts() {
  expect_status 0 "$edenvm" -XX:+PrintEscapeAnalysis "${@:2}" -cp "$classes" Verdicts
  grep '^\[escape\] Verdicts\.[a-z]' stdout | tac | sort -s -u -k2,4 |
    sed -E 's/^.escape. Verdicts\.//; s/ (\([^)]*\) )?@[0-9]+//g; s/Verdicts\$//g' | LC_ALL=C sort >verdicts
  LC_ALL=C sort <<END | diff - verdicts || fail "the verdicts differ with the options '${*:2}'"
local, new Box: stack, does not escape
chained, new Box: stack, does not escape
holding, new Box: stack, does not escape
knownReceiver, new Reader: stack, does not escape
knownReceiver, new Box: stack, does not escape
lateCallee, new Box: stack, does not escape
smallArray, new int[]: stack, does not escape
smallArray, new int[]: stack, does not escape
$1
inField, new Box: heap, stored in a field in Box.publish
byConstructor, new Leaky: heap, stored in a field in Leaky.<init>
inArray, new Box: heap, stored in an array in Verdicts.inArray
anyReceiver, new Box: heap, passed to unknown code in Verdicts.anyReceiver
hashed, new Box: heap, passed to unknown code in Verdicts.hashed
captured, new Box: heap, passed to unknown code in Verdicts.captured
locked, new Box: heap, locked in Verdicts.locked
lockedByBlock, new Box: heap, locked in Verdicts.lockedByBlock
finalizable, new Finalizable: heap, finalizable
reference, new java.lang.ref.WeakReference: heap, a java.lang.ref.Reference
largeArray, new int[]: heap, too large
recursive, new Box: heap, too complex to follow in Verdicts.depth
thrown, new Bare: heap, stored in a field in java.lang.Throwable.<init>
onlyInHandler, new Box: heap, stored in a field in Verdicts.onlyInHandler
carriedOver, new Box: heap, still live when the site runs again
crowded, new long[]: stack, does not escape
crowded, new double[]: heap, too large for what is left of the frame
END
}

test_each_site_gets_its_verdict_and_reason() {
  expect_verdicts 'returned, new Box: heap, returned in Verdicts.returned
returned inlined in Verdicts.main, new Box: stack, does not escape'
}

test_a_method_that_runs_once_gets_a_verdict_too() {
  local mode
  for mode in -XX:-Deterministic -XX:+Deterministic; do
    expect_status 0 "$edenvm" -XX:+PrintEscapeAnalysis "$mode" -cp "$samples" DirtyMemory
    grep -q '^.escape. DirtyMemory.main .*, new byte..: heap, too large$' stdout || fail "$(<stdout)"
    grep -q '^.escape. DirtyMemory.main .*Account: stack, does not escape (on the heap while it is cold)$' stdout ||
      fail "$(<stdout)"
    ! grep '^.escape. java.*cold' stdout || fail "the JDK's cold sites are listed"
  done
}

test_the_switch_tier_agrees_when_asked_to_analyse() {
  expect_verdicts 'returned, new Box: heap, returned in Verdicts.returned' -XX:-UseFastTier -XX:+DoEscapeAnalysis
  expect_status 0 "$edenvm" -XX:+PrintEscapeAnalysis -XX:-UseFastTier -cp "$classes" Verdicts
  [[ ! -s stdout ]] || fail "it analysed without being asked: $(<stdout)"
}

test_ten_million_vectors_need_no_heap() {
  local mode
  for mode in -XX:+DoEscapeAnalysis -XX:FastTierThreshold=0 -XX:-UseCompressedOops; do
    run_vectors 0 "$mode"
    expect_in stdout 207499995
  done
}

test_without_the_analysis_they_exhaust_it() {
  local flag
  for flag in -XX:-DoEscapeAnalysis -XX:-EliminateAllocations; do
    run_vectors 1 "$flag"
    expect_in stderr "java.lang.OutOfMemoryError"
  done
}

# allocations OPTION...: writes those whose site is in Verdicts, as JSON Lines.
allocations() {
  expect_status 0 "$edenvm" trace -o run.trace "$@" -cp "$classes" Verdicts
  "$edenvm" report run.trace --format jsonl | grep '"event":"alloc"[^{]*"method":"Verdicts\.'
}

test_a_trace_has_the_same_events_with_the_path_stack() {
  local options
  allocations -XX:-DoEscapeAnalysis >in_heap
  ! grep -q '"path":"stack"' in_heap || fail "objects are in frames without the analysis"
  for options in "" --stacks -XX:-Deterministic "-XX:-UseFastTier -XX:+DoEscapeAnalysis"; do
    # shellcheck disable=SC2086 # It holds several words.
    allocations $options >in_frames
    # shellcheck disable=SC2016 # The $ is Java's.
    expect_in in_frames '"class":"Verdicts$Box","size":24,"via":"new","path":"stack","method":"Verdicts.local"'
    expect_in in_frames '"class":"[J","size":528,"via":"array","path":"stack"'
    ! grep -q '"path":"stack".*"offset"' in_frames || fail "an object in a frame has an offset in the heap"
    diff <(essentials in_heap) <(essentials in_frames) >differences || fail "with $options: $(head differences)"
  done
}

essentials() {
  sed -E 's/"seq":[0-9]+,//; s/"path":"[a-z-]+",//; s/,"(offset|cas_retries)".*//' "$1" | grep -v Finalizable
}
