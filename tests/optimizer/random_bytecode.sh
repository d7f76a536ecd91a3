#!/usr/bin/env bash
# usage: random_bytecode.sh EDENVM JDK CLASSES
# Generates programs in bytecode from seeds, and compares their results between edenvm's tiers and with HotSpot.
# EDENVM_SEEDS="FIRST COUNT" chooses the seeds. docs/fast-tier-checks.md says how to look into one that fails.
set -euo pipefail
edenvm=$1
jdk=$2
classes=$3
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

read -r first count <<<"${EDENVM_SEEDS:-0 1000}"
batch=1000

printf 'Premain-Class: Disturber\nCan-Redefine-Classes: true\n' >manifest
"$jdk/bin/jar" --create --file disturber.jar --manifest manifest
disturbed=(-javaagent:disturber.jar --add-exports java.base/jdk.internal.org.objectweb.asm=ALL-UNNAMED)

# run PERCENT COMMAND...: runs that share of the batch, and leaves a line for each seed in the file stdout.
# The time limit is there so that an endless loop names its seed too, with status 124.
run() {
  local status=0
  timeout 240 "${@:2}" -cp "$classes:programs.jar" Runner "$start" $(((size * $1 + 99) / 100)) ${clock:+clock} \
    >stdout 2>stderr || status=$?
  ((status == 0)) || fail "$(grep -o '^seed [0-9]*' stdout | tail -n 1): ${*:2} exited with $status"$'\n'"$(head -n 40 stderr)"
}

# compare PERCENT COMMAND...
compare() {
  run "$@"
  [[ -s stdout ]] || fail "${*:2} printed nothing"
  head -n "$(wc -l <stdout)" expected | diff - stdout >difference ||
    fail "these differ from the switch tier with ${*:2}:"$'\n'"$(grep '^>' difference | head)"
}

for ((start = first; start < first + count; start += batch)); do
  size=$((first + count - start < batch ? first + count - start : batch))
  "$jdk/bin/java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp "$classes" \
    --add-exports java.base/jdk.internal.org.objectweb.asm=ALL-UNNAMED BytecodeGenerator programs.jar "$start" "$size"
  fast=("$edenvm" -XX:+VerifyFastTier)

  clock=
  run 100 "$edenvm" -XX:-UseFastTier
  mv stdout expected
  [[ $(wc -l <expected) == "$size" ]] || fail "the switch tier did not run every seed"
  # Where HotSpot fuses an iload with a caload, an exception gets the line of the former.
  compare 10 "$jdk/bin/java" -Xint -XX:+UseSerialGC -XX:-RewriteFrequentPairs
  compare 100 "${fast[@]}" -XX:FastTierThreshold=4
  compare 30 "${fast[@]}" -XX:FastTierThreshold=2 # Much of the code is hot before the last class comes.
  compare 10 "${fast[@]}" -XX:FastTierThreshold=0 -XX:-UseCompressedOops -Xmn1m
  compare 20 "${fast[@]}" -XX:FastTierThreshold=10 -XX:CollectEvery=97

  # The agent unloads and redefines classes under running frames.
  run 10 "$edenvm" "${disturbed[@]}" -XX:-UseFastTier
  mv stdout expected
  compare 2 "$jdk/bin/java" "${disturbed[@]}" -Xint -XX:+UseSerialGC -XX:-RewriteFrequentPairs
  compare 10 "${fast[@]}" "${disturbed[@]}" -XX:FastTierThreshold=4 -XX:+VerifyHeap

  # A repeatable run's clock counts bytecode, so it too must be the same in both tiers.
  clock=yes
  run 10 "$edenvm" -XX:+Deterministic -XX:+DoEscapeAnalysis -XX:-UseFastTier
  mv stdout expected
  compare 10 "${fast[@]}" -XX:+Deterministic -XX:+DoEscapeAnalysis -XX:FastTierThreshold=2
  run 3 "$edenvm" "${disturbed[@]}" -XX:+Deterministic -XX:+DoEscapeAnalysis -XX:-UseFastTier
  mv stdout expected
  compare 3 "${fast[@]}" "${disturbed[@]}" -XX:+Deterministic -XX:+DoEscapeAnalysis -XX:FastTierThreshold=2
done

# The programs must give the translator something to do, and every op must have a name.
start=$((start - batch)) clock=
run 3 "$edenvm" -XX:FastTierThreshold=4 '-XX:PrintTranslation=*' -Xlog:safepoint
for text in "try the next in frame" "has class id" "require_target" "lock_method" "lookupswitch" "deoptimize_stale" \
  "count_heat" ", hot:" 'Safepoint "Deoptimize"'; do
  ((size < batch)) || grep -qF "$text" stdout || fail "no translation has $text"
done
if grep -m 1 -B 5 "without a name" stdout; then
  fail "op_syntax.cpp lacks an op"
fi
