#!/usr/bin/env bash
# usage: crash_test.sh NAME EDENVM VM_FOLDER JDK CLASS_PATH LIBRARY EARLIER_HANDLER
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../../tools/expect.sh"

edenvm=$2 library=$6 earlier_handler=$7
drop_in=("$4/bin/java" "-XXaltjvm=$3")
aborted=$((128 + 6))
export LC_ALL=C CLASSPATH=$5
unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
ulimit -c 0

# crash CASE OPTION...
crash() {
  expect_status $aborted "$edenvm" "${@:2}" Crash "$library" "$1"
  ! grep -q 'cannot be read' stderr || fail "The report is incomplete: $(<stderr)"
}

# expect_frame METHOD: at the line of Crash.java that ends with the method's name.
expect_frame() {
  local line
  line=$(grep -n "// $1\$" "$project/tests/vm/crash/programs/Crash.java")
  expect_in stderr "at Crash.$1(Crash.java:${line%%:*})"
}

test_reports_the_signal_thread_frames_and_options() {
  local flag
  for flag in -XX:+UseFastTier -XX:-UseFastTier -XX:+Deterministic; do
    crash unsafe -Xmx64m $flag
    expect_in stderr 'edenvm has crashed: SIGSEGV (Segmentation fault) at address 0x0'
    expect_in stderr 'Thread: "main"'
    expect_in stderr 'at jdk.internal.misc.Unsafe.getInt(Native Method)'
    expect_frame read
    expect_frame readUntilZero
    expect_frame main
    expect_in stderr 'libjvm.so+0x'
    expect_in stderr "Options: -Xmx64m $flag"
    expect_in stderr "Program: Crash $library unsafe"
  done
}

test_reports_under_java_and_with_signals_blocked() {
  expect_status $aborted "${drop_in[@]}" Crash "$library" unsafe
  expect_frame read
  expect_status $aborted env --block-signal "$edenvm" Crash "$library" unsafe
  expect_frame read
}

test_names_the_method_of_a_fault_in_either_tier() {
  local flag
  for flag in -XX:+UseFastTier -XX:-UseFastTier; do
    crash damage $flag
    grep -A1 '^Java frames' stderr | grep -q 'at Crash.count(' || fail "count is not innermost: $(<stderr)"
    expect_frame damageObject
  done
}

test_names_the_functions_of_a_jni_library() {
  crash write
  expect_in stderr 'Thread: "a thread with a long name", in native code'
  expect_in stderr 'at Crash.writeNowhere(Native Method)'
  expect_in stderr 'Java_Crash_writeNowhere'
  crash call
  expect_in stderr 'Java_Crash_callNowhere'
  crash thread
  expect_in stderr 'Thread: "helper", not a Java thread'
  expect_in stderr 'libcrash_library.so+0x'
}

test_reports_an_overflow_of_the_native_stack() {
  crash recurse
  expect_in stderr 'Native frames, which have overflowed their stack'
  expect_in stderr 'at Crash.recurse(Native Method)'
}

test_reports_an_abort_inside_malloc() {
  crash free
  expect_in stderr 'SIGABRT'
  expect_in stderr 'Java_Crash_freeTwice'
  expect_in stderr 'This report is saved in'
}

test_saves_the_report() {
  local pid
  crash unsafe
  pid=$(sed -n 's/.* of process \([0-9]*\))$/\1/p' stderr)
  head -n -1 stderr | diff - "hs_err_pid$pid.log" || fail "The file differs from standard error."
  expect_in stderr "This report is saved in hs_err_pid$pid.log"

  crash unsafe -XX:ErrorFile=100%%-%p.txt
  expect_in 100%-[0-9]*.txt SIGSEGV

  rm hs_err_pid*.log
  crash unsafe -XX:ErrorFile=missing/report
  expect_in stderr 'cannot write the ErrorFile missing/report: No such file or directory'
  expect_in hs_err_pid*.log SIGSEGV
}

test_exits_with_1_when_no_core_dump_is_wanted() {
  expect_status 1 "$edenvm" -XX:-CreateCoredumpOnCrash Crash "$library" unsafe
  expect_in stderr SIGSEGV
}

test_passes_signals_to_an_earlier_handler() {
  local preloaded=(env "LD_PRELOAD=$earlier_handler" "$edenvm")
  expect_status 0 "${preloaded[@]}" Crash "$library" lazy
  expect_in stdout 1234
  expect_status 42 "${preloaded[@]}" Crash "$library" write
  expect_status 0 "${preloaded[@]}" Truncated
}

test_throws_when_a_program_exhausts_native_memory() {
  ulimit -v $((1 << 20))
  expect_status 0 "$edenvm" Crash "$library" allocate
  expect_in stdout 'java.lang.OutOfMemoryError: Unable to allocate 1024 bytes'
}

test_reports_when_the_vm_finds_no_native_memory() {
  ulimit -v $((1 << 20))
  crash exhaust
  expect_in stderr 'edenvm has crashed: native memory is exhausted'
  expect_in stderr 'The limit of ulimit -v is 1048576 KB.'
  expect_in stderr 'at Crash.main(Crash.java:'
}

test_throws_internal_error_for_a_truncated_mapped_file() {
  local flag
  for flag in -XX:+UseFastTier -XX:-UseFastTier -XX:FastTierThreshold=0; do
    expect_status 0 "$edenvm" $flag Truncated
    [[ $(grep -c 'unsafe memory access' stdout) == 15 ]] || fail "Some errors are missing: $(<stdout)"
  done
}
