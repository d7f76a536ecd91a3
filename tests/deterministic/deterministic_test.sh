#!/usr/bin/env bash
# usage: deterministic_test.sh NAME EDENVM CLASSES
# With -XX:+Deterministic a program's output depends on its options alone, and not on the tier.
set -euo pipefail
edenvm=$2
classes=$3
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

run() {
  expect_status 0 "$edenvm" -XX:+Deterministic -Xmx64m -cp "$classes" "$@"
}

# expect_repeatable ARGUMENT...: leaves the output in the file stdout.
expect_repeatable() {
  local tier
  run "$@"
  mv stdout first
  for tier in -XX:+UseFastTier -XX:-UseFastTier -XX:FastTierThreshold={0,3,1000}; do
    run "$tier" "$@"
    diff first stdout || fail "$* printed something else with $tier"
  done
}

# expect_lines LINE...
expect_lines() {
  diff <(printf '%s\n' "$@") stdout || fail "the output differs"
}

test_a_race_repeats_in_every_tier() {
  expect_repeatable Race
  expect_in stdout "updates were lost: true"
}

test_each_seed_has_its_own_interleaving() {
  local seed
  for seed in 1 2 3 4; do
    run -XX:ScheduleSeed=$seed Race
    grep '^order' stdout
  done >orders
  (($(sort -u orders | wc -l) == 4)) || fail "some seeds agree: $(<orders)"
}

test_every_kind_of_loop_and_call_counts_alike_in_every_tier() {
  expect_repeatable Counting
  # The lines that give the clock's reading after each kind of code.
  awk 'NF == 2 && $2 > clock { clock = $2; print $1 }' stdout | xargs >kinds
  expect_in kinds 'loops recursion locks exceptions receivers tables strings streams reflection handles'
}

test_locks_queues_and_collections_repeat() {
  expect_repeatable -Xmn1m -XX:ScheduleSeed=7 Coordination
  expect_in stdout "total 4000"
}

test_threads_switch_between_the_load_and_the_cas() {
  expect_repeatable -XX:-UseTLAB -Xmn256k -XX:+VerifyHeap AllocationRace
  expect_lines "overtaken inside new: true" "collected inside new: true" "objects are intact: true"
}

test_hashes_orders_and_clocks_repeat() {
  expect_repeatable Entropy
  expect_in stdout "2024-01-01T00:00:01"
}

test_the_seed_changes_no_hash_or_salt() {
  run Entropy
  grep '^fixed' stdout >first
  run -XX:ScheduleSeed=99 Entropy
  grep '^fixed' stdout | diff first - || fail "the seed changed them"
}

test_waits_take_virtual_time() {
  expect_repeatable Waiting
  expect_lines "sleep: 60 min" "wait: 120 min" "park: 180 min" "park until: 240 min" "join: 300 min" \
    "daemon's timer: 360 min" "busy-wait on a volatile ends" "busy-wait on the clock ends" \
    "the endless sleeper sleeps on: true"
}

test_blocking_calls_let_other_threads_run() {
  run BlockingCalls
  expect_lines "pipe: 300000 bytes" "socket: 50 echoes" "selector: woken" "read: timed out" \
    "child: exited 3" "an hour's timeout fired: false"
}

# The program's input stays open and empty until another of its threads has printed.
test_waiting_for_input_lets_other_threads_run() {
  local line
  coproc "$edenvm" -XX:+Deterministic -cp "$classes" BlockingCalls input
  exec 3<&"${COPROC[0]}"
  read -r line <&3
  [[ $line == "still running" ]] || fail "it printed $line"
  echo x >&"${COPROC[1]}"
  read -r line <&3
  [[ $line == "read x" ]] || fail "it printed $line"
}

# Had the clock jumped from one timeout of the JDK's cleaner to the next, days would have passed.
test_a_deadlock_waits_until_a_signal_comes() {
  local line pid
  coproc exec "$edenvm" -XX:+Deterministic -cp "$classes" Deadlock
  pid=$!
  exec 3<&"${COPROC[0]}"
  read -r line <&3
  [[ $line == deadlocked ]] || fail "it printed $line"
  sleep 0.2
  kill -TERM "$pid"
  read -r line <&3
  [[ $line == "hours passed: 0" ]] || fail "it printed $line"
}

test_the_periods_of_biased_locking_end_on_time() {
  run -XX:+UseBiasedLocking -XX:BiasedLocking{StartupDelay=1000,DecayTime=2000,BulkRebiasThreshold=3,BulkRevokeThreshold=5} \
    BiasClocks
  expect_lines unlocked "biased to nobody, epoch "{0,1,2,3,0} unlocked
}
