#!/usr/bin/env bash
# usage: flags_test.sh NAME EDENVM CLASSES JDK LIBJVM_FOLDER
# The flags that build files and container images carry, beside what HotSpot makes of them.
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

edenvm=$2
java=$4/bin/java
libjvm_folder=$5
export CLASSPATH=$3 LC_ALL=C.UTF-8
unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS

# as_hotspot STATUS ARGUMENT...: both end with that status and print the same, which is not nothing.
as_hotspot() {
  expect_status "$1" "$java" -XX:+UseSerialGC "${@:2}"
  mv stdout expected
  [[ -s expected ]] || fail "HotSpot printed nothing for ${*:2}"
  expect_status "$1" "$edenvm" "${@:2}"
  diff expected stdout || fail "edenvm ${*:2} differs from HotSpot"
}

# warns_once TEXT COMMAND...: the command ends in Flags, which must run all the same.
warns_once() {
  expect_status 0 "${@:2}" UseTLAB
  expect_in stdout UseTLAB=true
  expect_in stderr "$1"
  [[ $(grep -ci warning stderr) == 1 ]] || fail "Not one warning: $(<stderr)"
}

# Each is given the value that it has in HotSpot. Some are refused, but none is unknown.
test_knows_every_product_flag_of_hotspot() {
  "$java" -XX:+UseSerialGC -XX:+PrintFlagsFinal --version | awk '
    $1 == "bool" { print "-XX:" ($4 == "true" ? "+" : "-") $2; next }
    $3 == "=" { print "-XX:" $2 "=" ($4 ~ /^\{/ ? "" : $4) }' >flags
  (($(wc -l <flags) > 400)) || fail "HotSpot lists only: $(<flags)"
  expect_status 1 "$edenvm" @flags -XX:+Frobnicate --version
  [[ $(grep Unrecognized stderr) == 'Unrecognized option -XX:+Frobnicate.'* ]] || fail "$(grep Unrecognized stderr)"
  [[ $(grep -c Unrecognized stderr) == 1 ]] || fail "$(grep Unrecognized stderr)"

  sed -E 's/^Error: //; s/: .*//' stderr >refused
  grep -vxFf refused flags >accepted
  (($(wc -l <flags) - $(wc -l <accepted) < 50)) || fail "Too many are refused: $(<refused)"
  warns_once MaxGCPauseMillis "$edenvm" @accepted Flags
}

test_tuning_flags_share_one_warning() {
  warns_once 'ignoring MaxGCPauseMillis, MinHeapDeltaBytes, as' "$edenvm" -XX:MaxGCPauseMillis=200 \
    -XX:+UseStringDeduplication -XX:MinHeapDeltaBytes=1m -XX:-UseGCOverheadLimit -XX:-UseStringDeduplication Flags
}

test_an_inherited_collector_is_replaced() {
  local warning="ignoring UseG1GC, as edenvm's collectors are Serial, Parallel, ConcMarkSweep and Epsilon."
  for variable in JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS; do
    warns_once "$warning Serial runs instead." env "$variable=-XX:+UseG1GC" "$edenvm" Flags
    expect_status 1 env "$variable=-XX:+UseG1GC" "$edenvm" -XX:+UseG1GC Flags
  done
  warns_once "$warning Serial runs" "$java" "-XXaltjvm=$libjvm_folder" -XX:+UseG1GC Flags
  warns_once "$warning Parallel runs" "$edenvm" -XX:+UseG1GC -XX:+UseParallelGC -XX:+IgnoreUnrecognizedVMOptions Flags
  expect_status 0 "$edenvm" -XX:+UseG1GC -XX:-UseG1GC Flags
  [[ ! -s stderr ]] || fail "A collector that was turned off again gave: $(<stderr)"
}

test_shares_of_memory_size_the_heap_as_in_hotspot() {
  local flags
  while read -ra flags; do
    as_hotspot 0 "${flags[@]}" Flags MaxHeapSize InitialHeapSize MaxRAM MaxRAMPercentage
  done <<'END'
-XX:MaxRAM=1g
-XX:MaxRAM=1g -XX:MaxRAMPercentage=75 -XX:InitialRAMPercentage=12.5
-XX:MaxRAM=1g -XX:MaxRAMPercentage=1
-XX:MaxRAM=200m -XX:MaxRAMPercentage=90
-XX:MaxRAM=200m -XX:MinRAMPercentage=30 -XX:InitialRAMPercentage=100
-XX:MaxRAM=1g -XX:MaxRAMPercentage=75 -Xmx100m
-XX:MaxRAM=1g -Xms600m
-XX:MaxRAM=80g -XX:MaxRAMPercentage=50 -Xms64m
END
}

test_the_bean_tells_flags_and_their_origins() {
  JAVA_TOOL_OPTIONS=-XX:NewRatio=3 as_hotspot 0 -XX:-UseTLAB -XX:ErrorFile=a.log -XX:-UseContainerSupport Flags \
    UseTLAB NewRatio ErrorFile ObjectAlignmentInBytes CompactStrings UseContainerSupport NoSuchFlag
}

test_the_bean_dumps_the_heap() {
  echo precious >taken.hprof
  as_hotspot 0 Dump taken.hprof missing/a.hprof wrong.suffix
  [[ $(<taken.hprof) == precious ]] || fail 'A dump replaced a file'
  expect_status 0 "$edenvm" Dump '堆 😀.hprof'
  grep -aq 'JAVA PROFILE 1.0.2' '堆 😀.hprof' || fail 'The dump has no header'
  grep -aq edenedeneden '堆 😀.hprof' || fail 'The dump lacks a string that was alive'
}

test_exits_when_memory_runs_out() {
  as_hotspot 3 -Xmx16m -XX:+ExitOnOutOfMemoryError Exhaust 100000000
  as_hotspot 3 -XX:+ExitOnOutOfMemoryError Exhaust 2147483647
  as_hotspot 0 -XX:+ExitOnOutOfMemoryError Exhaust 1

  expect_status 3 "$edenvm" trace -o run.trace -Xmx16m -XX:+ExitOnOutOfMemoryError -XX:+HeapDumpOnOutOfMemoryError \
    -XX:HeapDumpPath=last.hprof Exhaust 100000000
  [[ -s last.hprof ]] || fail 'The VM ended before it dumped the heap'
  expect_status 0 "$edenvm" report --format json run.trace
  grep -Eq '"exit_status": ?3\b' stdout || fail "The trace lacks the status: $(<stdout)"
}

test_strings_and_boxes_are_stored_as_asked() {
  for flag in -XX:+CompactStrings -XX:-CompactStrings -XX:AutoBoxCacheMax=1000; do
    as_hotspot 0 "$flag" --add-opens java.base/java.lang=ALL-UNNAMED Sharing Sharing
  done
  # With no module option, so that the archive and its strings would be used.
  as_hotspot 0 -XX:-CompactStrings Flags CompactStrings
}

test_reads_options_from_a_file() {
  printf '%s\n' '-XX:NewRatio=5 "-XX:ErrorFile=a b"' -XX:SurvivorRatio=4 >options
  as_hotspot 0 -XX:NewRatio=4 -XX:VMOptionsFile=options -XX:SurvivorRatio=3 Flags NewRatio ErrorFile SurvivorRatio

  printf '\xef\xbb\xbf-XX:NewRatio=7\r\n' >options
  expect_status 0 "$edenvm" -XX:VMOptionsFile=options Flags NewRatio
  expect_in stdout NewRatio=7

  echo '-XX:VMOptionsFile=options -Xss1k' >options
  expect_status 1 "$edenvm" -XX:VMOptionsFile=options -XX:VMOptionsFile=missing Flags
  expect_in stderr 'an options file cannot name another'
  expect_in stderr '-Xss1k (from the file options): '
  expect_in stderr 'Cannot read the options file missing'
}

test_prints_the_flags_that_were_given_or_chosen() {
  expect_status 0 "$edenvm" -XX:+PrintCommandLineFlags -Xmx96m -XX:-UseTLAB Flags UseTLAB
  [[ $(tail -n 1 stdout) != -XX:* ]] || fail 'The program did not print after the flags'
  expect_in stdout '-XX:MaxHeapSize=100663296 -XX:MaxNewSize=33554432 '
  expect_in stdout '-XX:+PrintCommandLineFlags -XX:-UseTLAB'
  ! grep -q NewRatio stdout || fail "A default is listed: $(<stdout)"
}

test_prints_the_heap_around_a_collection() {
  expect_status 0 "$edenvm" -XX:+PrintHeapAtGC -XX:+PrintGC -Xmx16m Exhaust 100000000
  local shape
  shape=$(grep -oE '^(\{Heap before.*|Heap after.*|\}|\[Full GC| *eden space| *tenured)' stdout | tr -d '\n' | tr -s ' ')
  [[ $shape == '{Heap before GC invocations=0 (full 0): eden space tenured[Full GC'*'Heap after GC invocations='[1-3]' (full '[12]'): eden space tenured}'* ]] ||
    fail "The log is: $(<stdout)"
}

test_answers_the_launchers_questions() {
  as_hotspot 0 --list-modules
  as_hotspot 0 --list-modules --limit-modules java.sql
  expect_status 0 "$edenvm" --describe-module java.sql
  expect_in stdout 'requires java.xml transitive'
  as_hotspot 1 -d no.such.module
  expect_status 0 "$edenvm" -XshowSettings -Xmx64m -Dcolour=green Exhaust 7
  expect_in stderr 'Max. Heap Size: 64.00M'
  expect_in stderr 'colour = green'
  expect_in stdout 7
}

test_old_is_sized_by_the_free_ratios() {
  local flags
  while read -ra flags; do
    as_hotspot 0 -Xms12m -Xmn4m -Xmx200m "${flags[@]}" FreeShare
  done <<'END'
-XX:MinHeapFreeRatio=40
-XX:MinHeapFreeRatio=10 -XX:MaxHeapFreeRatio=20
-XX:MinHeapFreeRatio=60 -XX:MaxHeapFreeRatio=100
-XX:MinHeapFreeRatio=100 -XX:MaxHeapFreeRatio=100
END
  expect_status 1 "$edenvm" -XX:MinHeapFreeRatio=80 FreeShare
  expect_in stderr 'MinHeapFreeRatio is 80, but must not be above MaxHeapFreeRatio, which is 70'
}

test_pages_are_touched_before_they_are_used() {
  local collector
  for collector in Serial Epsilon; do
    expect_status 0 "$edenvm" -XX:+Use${collector}GC -Xms200m Resident
    (($(<stdout) < 100)) || fail "$collector takes $(<stdout) MB unasked"
    expect_status 0 "$edenvm" -XX:+Use${collector}GC -Xms200m -XX:+AlwaysPreTouch Resident
    (($(<stdout) > 200 && $(<stdout) < 300)) || fail "$collector takes $(<stdout) MB"
  done
  expect_status 0 "$edenvm" -Xms8m -Xmx200m -XX:M{in,ax}HeapFreeRatio=100 -XX:+AlwaysPreTouch Resident collect
  (($(<stdout) > 200)) || fail "After it has grown, the heap takes $(<stdout) MB"
}

test_objects_are_aligned_as_asked() {
  local flags
  as_hotspot 0 -XX:ObjectAlignmentInBytes=256 -XX:-UseCompressedOops Aligned 256
  as_hotspot 0 -XX:ObjectAlignmentInBytes=32 -XX:-UseCompressedOops Aligned 32
  while read -ra flags; do
    expect_status 0 "$edenvm" -XX:ObjectAlignmentInBytes=32 -XX:-UseCompressedOops -XX:+VerifyHeap -Xmn2m "${flags[@]}" Aligned 32
    diff expected stdout || fail "The objects differ with ${flags[*]}"
  done <<'END'
-XX:TLABSize=5000
-XX:-UseFastTier -XX:-UseTLAB
-XX:+UseParallelGC -XX:YoungPLABSize=257 -XX:OldPLABSize=17
-XX:+UseConcMarkSweepGC -XX:MaxTenuringThreshold=1
-XX:+UseEpsilonGC
END
  expect_status 0 "$edenvm" layout -XX:ObjectAlignmentInBytes=64 Object 'int[13]'
  [[ $(grep -oE ': [0-9]+ bytes' stdout | tr -d '\n') == ': 64 bytes: 128 bytes' ]] || fail "$(<stdout)"
  expect_status 1 "$edenvm" -XX:ObjectAlignmentInBytes=24 Aligned 24
  expect_in stderr 'ObjectAlignmentInBytes is 24, but must be a power of two'
}
