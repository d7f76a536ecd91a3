#!/usr/bin/env bash
# usage: logging_test.sh NAME EDENVM JAVA CLASSES
set -euo pipefail
edenvm=$2
java=$3
export CLASSPATH=$4
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

small=(-XX:+UseSerialGC -Xms20m -Xmx20m -Xmn10m)
epsilon=(-XX:+UnlockExperimentalVMOptions -XX:+UseEpsilonGC -Xmx16m)

# Leaves what does not vary from run to run: an address becomes A, and any other number N.
shape() {
  sed -E 's/0x[0-9a-f]{16}/A/g; s/ +[0-9]+(% used| bytes| total)/ N\1/g; s/[0-9]+/N/g; s/ $//' "$@"
}

# expect_shape FILE <SHAPE
expect_shape() {
  diff - <(shape "$1") || fail "$1 has another shape:"$'\n'"$(<"$1")"
}

# JDK 17's log.

test_unified_log_has_hotspots_shape() {
  local flags=("${small[@]}" '-Xlog:gc,gc+start,gc+heap*,gc+cpu,gc+age=trace::level,tags' Exhaustion)
  expect_status 1 "$java" -Xint "${flags[@]}"
  # edenvm has no metaspace, and no third address in the old generation's line.
  shape stdout | grep -vE 'Metaspace|class space' | sed 's/A, A, A, A/A, A, A/' >expected
  expect_status 1 "$edenvm" "${flags[@]}"
  expect_shape stdout <expected
}

test_verbose_gc() {
  expect_status 0 "$edenvm" -verbose:gc Collect
  expect_shape stdout <<END
[N.Ns][info][gc] Using Serial
[N.Ns][info][gc] GC(N) Pause Full (System.gc()) NM->NM(NM) N.Nms
END
}

test_each_output_has_its_own_selection() {
  expect_status 0 "$edenvm" "${small[@]}" -Xlog:gc -Xlog:disable -Xlog:age+gc=debug:stderr:none \
    '-Xlog:gc*=off,gc+start:file=gc-%p.log:tg,pid,utctime:filecount=0' EdenFirst
  [[ ! -s stdout ]] || fail "-Xlog:disable left $(<stdout)"
  [[ $(<stderr) == "GC(0) Desired survivor size 524288 bytes, new threshold 15 (max threshold 15)" ]] ||
    fail "standard error has $(<stderr)"
  expect_shape gc-[0-9]*.log <<<"[N-N-NTN:N:N.N+N][N][gc,start] GC(N) Pause Young (Allocation Failure)"
}

# expect_refusal OPTION TEXT
expect_refusal() {
  ! "$edenvm" "$1" Collect 2>stderr || fail "$1 was accepted"
  expect_in stderr "$2"
}

test_bad_options_are_explained() {
  expect_refusal -Xlog:gc+colour 'edenvm logs nothing under "gc+colour". Choose from gc, gc+init'
  expect_refusal '-Xlog:gc:#2' 'there is no output #2 yet'
  expect_refusal -Xlog:gc=loud '"loud" is no level'
  expect_refusal -Xlog:gc:pipe=a '"pipe=a" is no output'
  expect_refusal -Xlog:gc::colour '"colour" is no decorator'
  expect_refusal -Xlog:gc:a.log::files=5 '"files=5" is no option of an output'
  expect_refusal -Xlog:gc:a.log::filecount=1001 'filecount must be from 0 to 1000'
  expect_refusal -Xlog:gc:stdout::filesize=1m 'only a file can be rotated'
  expect_refusal -Xlog:gc:file=missing/a.log 'Cannot write the log missing/a.log: No such file'
  expect_refusal -XX:EpsilonTLABElasticity=0.5 'a number, 1.0 or more'
}

test_a_tag_that_only_hotspot_has_gets_one_warning() {
  expect_status 0 "$edenvm" -Xlog:gc,gc+metaspace::none -Xlog:gc+cpu=off::none Collect
  expect_in stdout "Pause Full"
  expect_in stderr 'Warning: edenvm logs nothing under "gc+metaspace"'
  (($(wc -l <stderr) == 1)) || fail "the warnings are $(<stderr)"
}

test_outputs_have_numbers_and_names_any_case() {
  expect_status 0 "$edenvm" '-Xlog:GC=Info:#1:Tags' -Xlog:gc+init:a.log '-Xlog:gc+start:#2:NONE' '-Xlog:gc+cpu:#0' Collect
  expect_in stderr "[gc] Using Serial"
  expect_in stdout "[gc,cpu] GC(0) User="
  expect_in a.log "Heap Max Capacity"
  grep -qx 'GC(0) Pause Full (System.gc())' a.log || fail "a.log has $(<a.log)"
}

test_help_lists_the_choices_and_stops() {
  expect_status 0 "$edenvm" -Xlog:help Collect 7
  expect_in stdout "gc+plab, gc+cpu, safepoint, class+load, class+init"
  expect_in stdout "filecount=N"
}

test_class_and_safepoint_lines_have_hotspots_shape() {
  local flags=(-XX:+UseSerialGC '-Xlog:class+load,class+init,safepoint::level,tags' Collect)
  # HotSpot's line for an initialisation goes on to name the thread in some releases.
  shapes_of() {
    grep -E "Collect|Initializing 'java/lang/(Object|System)'|Loader source" stdout | tr -d ' ' | shape |
      sed -E 's/bythread.*//; s/source:(sharedobjectsfile|jrt:\/java.base)/source:JDK/' | grep -vE 'Collect[io]|verification' | sort -u |
      grep -E "Collect|Initializing|lang.ClassLoader"
  }
  expect_status 0 "$java" -Xint "${flags[@]}"
  shapes_of >expected
  expect_in expected 'Safepoint"GenCollectFull"'
  expect_status 0 "$edenvm" "${flags[@]}"
  shapes_of | diff expected - || fail "the shapes differ"
}

test_plabs_hold_what_a_parallel_scavenge_copied() {
  expect_status 0 "$edenvm" -XX:+UseParallelGC "${small[@]:1}" -XX:+PrintPLAB -Xlog:gc+plab=debug:a.log:none Survivors
  expect_in <(shape stdout) "Young PLAB allocation: allocated: NB, wasted: NB, unused: NB, used: NB, undo waste: NB,"
  sed -E 's/^GC\([0-9]+\) //' a.log | diff stdout - || fail "the two logs differ"
  # No thread has more than one buffer of 4096 words unfinished, and the program keeps something alive.
  awk -F '[^0-9]+' '/^Young/ { if ($2 % 32768 || $2 != $3 + $4 + $5 || !$5) exit 1 }' stdout || fail "it printed $(<stdout)"
}

test_rotation_keeps_every_line_until_the_ring_is_full() {
  local log=('-Xlog:gc*:stdout:none' -XX:CollectEvery=50 Idle)
  expect_status 0 "$edenvm" '-Xlog:gc*:a.log:none:filecount=100,filesize=1k' "${log[@]}"
  [[ -s a.log.02 && -z $(find . -name 'a.log*' -size +1024c) ]] || fail "the files are $(ls -l)"
  cat a.log.* a.log | diff stdout - || fail "lines were lost"
  expect_status 0 "$edenvm" '-Xlog:gc*:b.log:none:filecount=2,filesize=1k' "${log[@]}"
  [[ $(echo b.log*) == "b.log b.log.0 b.log.1" ]] || fail "the files are $(echo b.log*)"
}

test_rotation_saves_the_last_runs_file_and_spares_a_link() {
  echo earlier >a.log
  expect_status 0 "$edenvm" -Xlog:gc:a.log::filecount=3 Collect
  expect_in a.log.0 earlier
  ln -s /dev/null null
  expect_status 0 "$edenvm" '-Xlog:gc*:null::filecount=3,filesize=100' Collect
  [[ -L null && ! -e null.0 ]] || fail "the link was renamed"
}

test_an_asynchronous_log_is_whole_at_exit() {
  expect_status 7 "$edenvm" -Xlog:async '-Xlog:gc*,class+load:a.log:none' '-Xlog:gc*,class+load:stdout:none' Collect 7
  expect_in a.log "the space"
  diff <(sort stdout) <(sort a.log) || fail "the outputs differ"
  expect_status 0 "$edenvm" -Xlog:async -Xlog:gc:a.log OsThreads
  expect_in stdout "AsyncLog Thread"
}

test_a_full_disk_gets_one_warning() {
  expect_status 0 "$edenvm" '-Xlog:class+load:/dev/full' Collect
  expect_in stderr "Warning: a log is incomplete."
  (($(wc -l <stderr) == 1)) || fail "the warnings are $(<stderr)"
}

# The main thread's lines from the second collection to the third, less its address and id.
tlab_log_of() {
  "$@" -Xlog:gc+tlab=trace::none TlabPattern |
    awk '/^GC\(1\)/ { started = 1; next }
         started && /fill thread/ && !main { main = $4 }
         started && (!/thread:/ || index($0, main))
         /^GC\(2\) TLAB new size/ && index($0, main) { started = 0 }' |
    sed -E 's/thread: \S+ \[id: +[0-9]+\]//'
}

test_tlab_log_is_hotspots() {
  local flags
  for flags in "" "-XX:TLABSize=32k -XX:TLABRefillWasteFraction=16" "-XX:TLABWasteTargetPercent=5 -XX:TLABWasteIncrement=40"; do
    # shellcheck disable=SC2086 # It holds several flags.
    tlab_log_of "$java" -Xint "${small[@]}" $flags >expected
    expect_in expected "GC(2) TLAB new size"
    # shellcheck disable=SC2086
    tlab_log_of "$edenvm" "${small[@]}" $flags | diff expected - || fail "the logs differ with \"$flags\""
  done
}

# JDK 8's log.

test_print_gc() {
  expect_status 0 "$edenvm" "${small[@]}" -verbose:gc -XX:+PrintGCTimeStamps -XX:+PrintGCDateStamps EdenFirst
  expect_shape stdout <<<"N-N-NTN:N:N.N+N: N.N: [GC (Allocation Failure)  NK->NK(NK), N.N secs]"
  expect_status 0 "$edenvm" -Xloggc:gc.log Collect
  expect_shape gc.log <<<"N.N: [Full GC (System.gc())  NK->NK(NK), N.N secs]"
}

test_print_gc_details() {
  local times="[Times: user=N.N sys=N.N, real=N.N secs]"
  expect_status 1 "$edenvm" "${small[@]}" -XX:+PrintGCDetails Exhaustion
  expect_shape stdout <<END
[GC (Allocation Failure) [DefNew: NK->NK(NK), N.N secs] NK->NK(NK), N.N secs] $times
[GC (Allocation Failure) [DefNew: NK->NK(NK), N.N secs] NK->NK(NK), N.N secs] $times
[GC (Allocation Failure) [DefNew: NK->NK(NK), N.N secs][Tenured: NK->NK(NK), N.N secs] NK->NK(NK), N.N secs] $times
[Full GC (Allocation Failure) [Tenured: NK->NK(NK), N.N secs] NK->NK(NK), N.N secs] $times
Heap
 def new generation   total NK, used NK [A, A, A)
  eden space NK, N% used [A, A, A)
  from space NK, N% used [A, A, A)
  to   space NK, N% used [A, A, A)
 tenured generation   total NK, used NK [A, A, A)
   the space NK, N% used [A, A, A)
END
}

test_parallel_and_cms_lines() {
  local times="NK->NK(NK), N.N secs] [Times: user=N.N sys=N.N, real=N.N secs]"
  expect_status 1 "$edenvm" -XX:+UseParallelGC "${small[@]:1}" -XX:+PrintGCDetails Exhaustion
  shape stdout >shapes
  expect_in shapes "[GC (Allocation Failure) --[PSYoungGen: NK->NK(NK)] $times"
  expect_in shapes "[Full GC (Ergonomics) [PSYoungGen: NK->NK(NK)] [ParOldGen: NK->NK(NK)] $times"
  expect_in shapes "  object space NK, N% used [A,A,A)"
  expect_status 0 "$edenvm" -XX:+UseParallelGC "${small[@]:1}" -XX:+PrintGCDetails LargeArrays 3000 3000 3000
  expect_in <(shape stdout) "[GC (Allocation Failure) [PSYoungGen: NK->NK(NK)] $times"
  expect_status 1 "$edenvm" -XX:+UseConcMarkSweepGC "${small[@]:1}" -XX:+PrintGCDetails Exhaustion
  shape stdout >shapes
  expect_in shapes "[GC (Allocation Failure) [ParNew: NK->NK(NK), N.N secs] $times"
  expect_in shapes "[Full GC (Allocation Failure) [CMS: NK->NK(NK), N.N secs] $times"
  expect_in shapes " concurrent mark-sweep generation total NK, used NK [A, A, A)"
}

test_promotion_failure_is_named() {
  expect_status 0 "$edenvm" -Xms16m -Xmx16m -Xmn12m -XX:+PrintGCDetails -Xlog:gc+promotion LargeArrays 3000 3000 3000 1200
  expect_in stdout "[DefNew (promotion failed) : "
  expect_in stdout "GC(0) Promotion failed"
}

test_summary_follows_system_exit() {
  expect_status 7 "$edenvm" -XX:+PrintGCDetails Collect 7
  (($(grep -c '^Heap$' stdout) == 1)) || fail "there is not one summary:"$'\n'"$(<stdout)"
}

test_print_tlab() {
  expect_status 0 "$edenvm" "${small[@]}" -XX:+PrintTLAB TlabPattern
  tail -n 2 stdout | sed -E 's/id: +/id: /' >last
  expect_shape last <<END
TLAB: gc thread: A [id: N] desired_size: NKB slow allocs: N  refill waste: NB alloc: N.N     NKB refills: N waste  N.N% gc: NB slow: NB fast: NB
TLAB totals: thrds: N  refills: N max: N slow allocs: N max N waste:  N.N% gc: NB max: NB slow: NB max: NB fast: NB max: NB
END
}

test_retired_flag_gets_one_line() {
  expect_status 0 "$edenvm" -XX:-HandlePromotionFailure Collect
  expect_in stderr "Warning: ignoring HandlePromotionFailure, as since JDK 6u24"
  (($(wc -l <stderr) == 1)) || fail "the warning is $(<stderr)"
}

test_beans_report_collection_time() {
  expect_status 0 "$edenvm" -Xmn64m Beans
  expect_in stdout "Copy;Eden Space,Survivor Space;0;0"
  grep -qE '^MarkSweepCompact;.*,Tenured Gen;5;[1-9][0-9]*$' stdout || fail "no time in $(<stdout)"
  expect_status 0 "$edenvm" -Xmn64m -XX:+Deterministic Beans
  expect_in stdout "Tenured Gen;5;0"
}

# Epsilon.

test_epsilon_never_collects() {
  expect_status 0 "$edenvm" "${epsilon[@]}" -Xlog:gc::none Beans
  [[ $(<stdout) == $'Using Epsilon\nEpsilon Heap;Epsilon Heap;0;0' ]] || fail "it printed $(<stdout)"
  # Only a third of what Survivors allocates is ever live.
  expect_status 1 "$edenvm" "${epsilon[@]}" -XX:+PrintGCDetails Survivors
  expect_in stderr "java.lang.OutOfMemoryError: Java heap space"
  expect_in stdout " space 16384K,  9"
}

# expect_epsilon_tlabs PATTERN FLAG...: the pattern matches the series of the buffers' sizes, in words.
expect_epsilon_tlabs() {
  local sizes
  sizes=$("$edenvm" "${epsilon[@]}" "${@:2}" -Xlog:gc+tlab=trace Idle | grep -oP 'returns \K\d+' | paste -sd ' ')
  [[ $sizes =~ $1 ]] || fail "with ${*:2}, the sizes are $sizes"
}

test_epsilon_tlabs_are_elastic() {
  expect_epsilon_tlabs '^256 281 309 339 372 ' -XX:-EpsilonElasticTLABDecay
  expect_epsilon_tlabs '^256 512( 1024)+$' -XX:-EpsilonElasticTLABDecay -XX:EpsilonTLABElasticity=2 -XX:EpsilonMaxTLABSize=8k
  expect_epsilon_tlabs '^256 .* 256( |$)' -XX:EpsilonTLABDecayTime=20
  expect_epsilon_tlabs '^419[0-9][0-9]$' -XX:-EpsilonElasticTLAB
}
