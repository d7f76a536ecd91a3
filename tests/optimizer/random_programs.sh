#!/usr/bin/env bash
# usage: random_programs.sh EDENVM JDK GENERATOR_CLASSES
# Generates Java programs from seeds, and compares what they print on HotSpot and in each of edenvm's modes.
# EDENVM_SEEDS="FIRST COUNT" chooses the seeds. To see a program: java -cp GENERATOR_CLASSES Generator FOLDER SEED 1
set -euo pipefail
edenvm=$1
jdk=$2
generator=$3
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

read -r first count <<<"${EDENVM_SEEDS:-0 20}"
batch=100
modes=(
  -XX:-UseFastTier
  -XX:+UseFastTier
  "-XX:FastTierThreshold=0 -Xmn1m"
  "-XX:FastTierThreshold=7 -XX:CollectEvery=5003 -XX:+VerifyHeap"
  "-XX:FastTierThreshold=30 -XX:-UseCompressedOops -XX:+Deterministic"
  "-XX:-UseFastTier -XX:+DoEscapeAnalysis -Xmn1m"
)

for ((seed = first; seed < first + count; seed += batch)); do
  rm -rf programs
  "$jdk/bin/java" -cp "$generator" Generator programs "$seed" $((first + count - seed < batch ? first + count - seed : batch))
  "$jdk/bin/javac" -J-XX:TieredStopAtLevel=1 -nowarn -d programs programs/*.java
  expect_status 0 "$jdk/bin/java" -Xint -XX:+UseSerialGC -cp programs Main
  mv stdout expected
  for mode in "${modes[@]}"; do
    # shellcheck disable=SC2086 # It holds several words.
    expect_status 0 "$edenvm" -XX:+VerifyFastTier $mode -cp programs Main
    diff expected stdout || fail "these seeds differ from HotSpot with $mode"
  done
done

# The programs must give the optimiser something to do.
expect_status 0 "$edenvm" -XX:+PrintEscapeAnalysis -cp programs Main
for verdict in "stack, does not escape" "heap, stored in a field" "heap, returned" "heap, still live"; do
  grep -q "^.escape. Program.*: $verdict" stdout || fail "no site got the verdict: $verdict"
done
