#!/usr/bin/env bash
# usage: releases_test.sh NAME BUILD_FOLDER RELEASE JDK CLASSES
# The commands and the object model on one release of the JDK. tests/java has what a program sees there.
set -euo pipefail
# shellcheck source=tests/layout/offsets.sh
source "$(dirname "$0")/../layout/offsets.sh"

edenvm=$2/bin/edenvm libjvm_folder=$2/lib/edenvm samples=$2/samples release=$3 jdk=$4 classes=$5
export JAVA_HOME=$jdk LC_ALL=C.UTF-8
unset CLASSPATH JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
compact=-XX:+UseCompactObjectHeaders

# compile NAME [OPTION...] <SOURCE
compile() {
  cat >"$1.java"
  expect_status 0 "$jdk/bin/javac" -J-XX:TieredStopAtLevel=1 "${@:2}" "$1.java"
}

test_every_field_and_intrinsic_binds() {
  expect_status 0 "$edenvm" -XX:+VerifyBindings -version
  expect_in stderr "version \"$release"
}

test_starts_from_its_archive_and_under_its_java() {
  expect_status 0 "$edenvm" -XX:+PrintModuleArchive -cp "$samples" NewPoint
  expect_in stderr 'Using the module archive'
  expect_status 0 "$jdk/bin/java" "-XXaltjvm=$libjvm_folder" -showversion -cp "$samples" NewPoint
  expect_in stderr 'edenvm (build'
  expect_in stdout 'Point(x=3, y=4)'
}

test_the_textbooks_flags_work() {
  local flag
  for flag in -XX:+UseConcMarkSweepGC -XX:+UseBiasedLocking -XX:+UseHandles -XX:FieldsAllocationStyle=0; do
    expect_status 0 "$edenvm" $flag -XX:CollectEvery=500 -XX:+VerifyHeap -cp "$samples" FiveWays
    expect_in stdout 'deserialization          Dolly'
  done
  expect_status 0 "$edenvm" -Xmn32m -XX:+UseBiasedLocking -cp "$samples" MarkStates
  [[ $(cut -c 44- stdout | tr -d '\n') == '101 biased, to nobody yet101 biased to a thread'*' 00 stack-locked'*' 10 inflated' ]] ||
    fail "$(<stdout)"
}

routes_in() {
  expect_status 0 "$edenvm" report "$1" --format jsonl --class 'FiveWays?Sheep'
  grep -oP '"via":"\K\w+' stdout | tr '\n' ' '
}

test_routes_mean_the_same() {
  expect_status 0 "$edenvm" trace -o run.trace -cp "$samples" FiveWays
  [[ $(routes_in run.trace) == 'new reflection reflection clone deserialization ' ]] || fail "$(<stdout)"
}

test_hotspot_is_traced_too() {
  cp "$project/samples/NewPoint.java" .
  for vm in '' --hotspot; do
    expect_status 0 "$edenvm" trace $vm -o "run$vm.trace" NewPoint.java
    expect_status 0 "$edenvm" report "run$vm.trace" --by class --class 'NewPoint*'
    grep -qE '^ *24 .* 1 +NewPoint.Point$' stdout || fail "trace $vm: $(<stdout)"
  done
}

test_steps_and_verifies() {
  expect_status 0 "$edenvm" step -cp "$samples" NewPoint <<<$'break new Point\ncontinue\nphase\nphase\nphase\nback\ncontinue'
  expect_in stdout 'tlab: 24 bytes needed'
  compile Checked <<<'public record Checked(int number) {}'
  expect_status 0 "$edenvm" verify Checked.class
}

test_refuses_a_class_of_a_later_release() {
  compile Later <<<'public class Later { public static void main(String[] a) {} }'
  printf '%b' "\\x$(printf %x $((release + 45)))" | dd of=Later.class bs=1 seek=7 conv=notrunc status=none
  mkdir -p newer/lib
  touch newer/lib/{modules,libjava.so}
  echo 'JAVA_VERSION="25.0.1"' >newer/release
  for main in Later Later.class; do
    JAVA_HOME=$PWD/newer expect_status 1 "$edenvm" "--java-home=$jdk" $main
    expect_in stderr "needs Java $((release + 1)) (version $((release + 45))); edenvm runs Java $release."
    ((release == 25)) || expect_in stderr "Or run it on JDK 25, with --java-home=$PWD/newer"
  done
}

test_compact_headers_are_refused_where_they_cannot_work() {
  if ((release < 25)); then
    expect_status 1 "$edenvm" $compact -version
    expect_in stderr "needs JDK 25, and this is JDK $release"
    return
  fi
  for flag in -XX:+UseConcMarkSweepGC -XX:+UseBiasedLocking -XX:+UseHandles -XX:-UseCompressedClassPointers; do
    expect_status 1 "$edenvm" $compact $flag -version
    expect_in stderr "$compact cannot be used with $flag"
  done
}

test_21_java_base_is_laid_out_as_in_hotspot() {
  expect_java_base_as_in_hotspot
  expect_hotspots_offsets 20000 -XX:-UseCompressedOops -XX:-UseCompressedClassPointers
}

test_25_java_base_is_laid_out_as_in_hotspot_with_compact_headers() {
  expect_java_base_as_in_hotspot $compact
}

test_21_main_may_be_an_instance_method_of_a_compact_source_file() {
  local preview=()
  ((release >= 25)) || preview=(--enable-preview --source "$release")
  echo 'String greeting = "hello"; void main() { System.out.println(greeting); }' >Short.java
  expect_status 0 "$edenvm" "${preview[@]}" Short.java
  expect_in stdout hello
  compile Heir "${preview[@]}" <<<'class Heir extends Base {} class Base { void main(String[] a) { System.out.println(getClass() + a[0]); } }'
  expect_status 0 "$edenvm" --enable-preview Heir !
  expect_in stdout 'class Heir!'
}

compile_workers() {
  compile Workers <<'END'
public class Workers {
    static class Brick {}
    static Object kept;

    static void work() {
        for (int turn = 0; turn < 3; turn++) {
            kept = new Brick();
            System.out.println(Thread.currentThread().getName() + " " + System.nanoTime());
            java.util.concurrent.locks.LockSupport.parkNanos(1000);
        }
    }

    public static void main(String[] args) throws Exception {
        Thread first = Thread.ofVirtual().name("first").start(Workers::work);
        Thread.ofVirtual().name("second").start(Workers::work).join();
        first.join();
    }
}
END
}

test_21_virtual_threads_repeat_and_have_their_own_names() {
  compile_workers
  for run in 1 2; do
    expect_status 0 "$edenvm" trace -o $run.trace Workers
    mv stdout $run.out
  done
  cmp 1.out 2.out || fail 'The two outputs differ.'
  cmp 1.trace 2.trace || fail 'The two traces differ.'
  expect_status 0 "$edenvm" report 1.trace --format jsonl --class 'Workers?Brick'
  for name in first second; do
    [[ $(grep -cE "\"alloc\".*\"thread\":\"VirtualThread\[#[0-9]+,$name\]\"" stdout) == 3 ]] || fail "$(<stdout)"
  done
  expect_status 0 "$edenvm" step Workers <<<$'break Workers.work\ncontinue\nthreads'
  grep -qE 'thread VirtualThread\[#[0-9]+,(first|second)\]' stdout || fail "$(<stdout)"
}

test_25_a_diff_tells_what_compact_headers_save() {
  expect_status 0 "$edenvm" trace -o wide.trace -cp "$samples" NewPoint
  expect_status 0 "$edenvm" trace -o compact.trace $compact -cp "$samples" NewPoint
  expect_status 1 "$edenvm" diff wide.trace compact.trace --by class
  grep -qE '^ *-8 +0 +24 +16 +NewPoint.Point$' stdout || fail "$(<stdout)"
}

test_25_the_sample_compares_the_two_headers() {
  local vm sizes
  for vm in "$jdk/bin/java" "$edenvm"; do
    sizes=$(for sign in - +; do "$vm" "-XX:${sign}UseCompactObjectHeaders" -cp "$samples" CompactHeaders 2>/dev/null; done | awk '{ printf "%s ", $2 }')
    [[ $sizes == '16 16 24 32 40 8 16 16 24 40 ' ]] || fail "On $vm the sizes are $sizes"
  done
  for collector in Parallel Epsilon; do
    expect_status 0 "$edenvm" $compact -XX:+Use${collector}GC -XX:CollectEvery=500 -XX:+VerifyHeap -cp "$samples" FiveWays
  done
}

test_25_the_stepper_shows_mark_and_klass_as_one_store() {
  expect_status 0 "$edenvm" step $compact -cp "$samples" NewPoint <<<"$(printf '%s\n' 'break new Point' continue phase{,,,,,})"
  expect_in stdout 'this one store writes the whole header'
  expect_in stdout "age 0; klass, NewPoint\$Point"
  [[ $(grep -oE '^(zero|mark|klass|push):' stdout | tr -d '\n') == zero:mark:push: ]] || fail "$(<stdout)"
}

test_layout_has_a_model_for_each_release() {
  local model sizes=
  for model in jdk21 jdk25 jdk25-compact; do
    expect_status 0 "$edenvm" layout --model $model -XX:-UseCompressedOops Object 'int[3]'
    sizes+=$(grep -oP ': \K\d+(?= bytes)' stdout | tr '\n' ' ')
  done
  [[ $sizes == '16 32 16 32 8 24 ' ]] || fail "The sizes are $sizes"
  expect_status 0 "$edenvm" layout Object
  expect_in stdout "Model jdk$release:"
}
