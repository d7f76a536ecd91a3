#!/usr/bin/env bash
# usage: placement_test.sh NAME EDENVM JAVA CLASSES
# The experiments of docs/heap-experiments.md, and capacities beside HotSpot's.
set -euo pipefail
edenvm=$2
java=$3
export CLASSPATH=$4
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

small=(-XX:+UseSerialGC -Xms20m -Xmx20m -Xmn10m)
parallel=(-XX:+UseParallelGC -Xms256m -Xmx4g)

# experiment STATUS ARGUMENT...
experiment() {
  expect_status "$1" "$edenvm" -XX:+PrintGCDetails -XX:+PrintTenuringDistribution -XX:+VerifyHeap "${@:2}"
}

# expect_figures PATTERN EXPECTED: the pattern's matches in the output, separated by spaces.
expect_figures() {
  local found
  found=$({ grep -oP -- "$1" stdout || true; } | paste -sd ' ')
  [[ $found == "$2" ]] || fail "$1 matched \"$found\", not \"$2\":"$'\n'"$(<stdout)"
}

# expect_between PATTERN LEAST MOST
expect_between() {
  local found
  found=$(grep -oP -- "$1" stdout) || fail "nothing matches $1:"$'\n'"$(<stdout)"
  ((found >= $2 && found <= $3)) || fail "$1 matched $found, not $2 to $3:"$'\n'"$(<stdout)"
}

expect_collections() {
  expect_figures '\[\K(DefNew|Tenured|PSYoungGen|ParOldGen)' "$1"
}

# The two generations' totals, each before its spaces.
expect_capacities() {
  expect_figures '(total|space) \K\d+(?=K)' "$1"
}

# The program's small objects may add a little.
expect_old_used() {
  expect_between '^ (tenured|ParOldGen).* used \K\d+' "$1" $(($1 + 64))
}

expect_eden_percent() {
  expect_between 'eden space \d+K, +\K\d+' $(($1 - 3)) $(($1 + 3))
}

test_eden_first() {
  experiment 0 "${small[@]}" EdenFirst
  expect_collections DefNew
  expect_capacities "9216 8192 1024 1024 10240 10240"
  expect_old_used 6144
  expect_eden_percent 51
}

test_pretenure() {
  experiment 0 "${small[@]}" -XX:PretenureSizeThreshold=3m Pretenure
  expect_collections ""
  expect_old_used 4096
  experiment 0 "${small[@]}" Pretenure
  expect_old_used 0
}

test_larger_than_eden() {
  experiment 0 -XX:+UseSerialGC -Xms128m -Xmx2020m LargeArrays 60000
  expect_collections ""
  expect_capacities "39296 34944 4352 4352 87424 87424"
  expect_old_used 60000
  expect_in stdout "the space 87424K,  68% used"
}

test_ageing() {
  experiment 0 "${small[@]}" Survivors 1
  expect_figures '^- age +\K\d+' "1 2 3"
  expect_figures 'new threshold \K\d+' "15 15 15"
  expect_old_used 0
}

test_promotion_at_the_threshold() {
  experiment 0 "${small[@]}" -XX:MaxTenuringThreshold=1 Survivors 1
  expect_figures '^: \d+K->\K\d+' "256 0 0"
  expect_old_used 256
}

test_crowded_survivor() {
  experiment 0 "${small[@]}" Survivors 2
  expect_figures 'new threshold \K\d+' "1 15 15"
  expect_old_used 512
}

test_exhaustion() {
  experiment 1 "${small[@]}" Exhaustion
  expect_collections "DefNew DefNew DefNew Tenured Tenured"
  expect_figures 'new threshold \K\d+' "15 15" # The third scavenge is refused.
  expect_in stderr "java.lang.OutOfMemoryError: Java heap space"
  expect_old_used 8192
}

test_parallel_one_large() {
  experiment 0 "${parallel[@]}" LargeArrays 60000
  expect_collections ""
  expect_capacities "76288 65536 10752 10752 175104 175104"
  expect_old_used 0
}

test_parallel_two_large() {
  experiment 0 "${parallel[@]}" LargeArrays 60000 8000
  expect_collections PSYoungGen
  expect_old_used 60000
  expect_capacities "76288 65536 10752 10752 175104 175104"
  expect_in stdout "object space 175104K, 34% used"
  expect_eden_percent 13
}

test_parallel_six_large() {
  experiment 0 "${parallel[@]}" LargeArrays 60000 8000 1000 1000 1000 1000
  expect_collections PSYoungGen
  expect_old_used 60000
  expect_eden_percent 19
}

# capacities_in COMMAND...
capacities_in() {
  "$@" -Xlog:gc+heap+exit LargeArrays | grep -oP '(total|space) \K\d+(?=K)' | paste -sd ' '
}

# expect_hotspots_capacities FLAG...
expect_hotspots_capacities() {
  local expected found
  expected=$(capacities_in "$java" -Xint "$@")
  found=$(capacities_in "$edenvm" "$@")
  [[ $found == "$expected" ]] || fail "with $*, the capacities are $found and not $expected"
}

test_serial_capacities_are_hotspots() {
  local heap young
  for heap in "-Xms20m -Xmx20m" "-Xms33m -Xmx101m" "-Xms128m -Xmx2020m"; do
    for young in "" -Xmn7m -XX:NewRatio=5 -XX:SurvivorRatio=3 -XX:MaxNewSize=5m \
      "-XX:NewSize=9m -XX:MaxNewSize=13m" "-XX:NewRatio=1 -XX:SurvivorRatio=30"; do
      # shellcheck disable=SC2086 # Each holds several flags.
      expect_hotspots_capacities -XX:+UseSerialGC $heap $young
    done
  done
}

test_parallel_capacities_are_hotspots() {
  local young
  for young in "" -Xmn10m -XX:NewRatio=5 -XX:SurvivorRatio=3; do
    expect_hotspots_capacities -XX:+UseParallelGC -Xms64m -Xmx64m $young
    expect_hotspots_capacities "${parallel[@]}" $young
  done
}
