#!/usr/bin/env bash
# usage: hosting_test.sh NAME EDENVM VM_FOLDER JDK CLASS_PATH LIBRARY_FOLDER HOOKED_HOST
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

edenvm=$2 jdk=$4 libraries=$6 host=("$7" "$3/libjvm.so")
hotspot=("$jdk/bin/java" -Xint -XX:+UseSerialGC)
drop_in=("$jdk/bin/java" "-XXaltjvm=$3")
junit=(org.junit.runner.JUnitCore Forked)
export LC_ALL=C.UTF-8 CLASSPATH=$5
unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS

# wait_for PATTERN FILE: while the latest background process lives.
wait_for() {
  until grep -qs -- "$1" "$2"; do
    kill -0 $! || fail "The process ended without printing $1: $(<"$2")"
    sleep 0.05
  done
}

# start_stuck COMMAND...: it prints to the file `out`, and goes on until descriptor 3 is closed.
start_stuck() {
  rm -f input out
  mkfifo input
  "$@" Stuck <input >out 2>&1 &
  exec 3>input
  wait_for ready out
}

# Thread dumps.

# dump_of COMMAND...: what it says of the test's own threads, without the numbers that vary.
dump_of() {
  start_stuck "$@"
  kill -QUIT $!
  wait_for '^Heap' out
  exec 3>&-
  wait $! || fail "The program did not survive the dump: $(<out)"
  sed -nE '/^"case.* #/,/^$/p; /^Found one/,/^Found 1/p' out |
    sed -E '/Lambda\$/d; s/0x[0-9a-f]+/ADDRESS/g; s/(#|cpu=|elapsed=)[0-9.]+/\1N/g; s/<no object reference available>/<ADDRESS> (a java.lang.StringBuilder)/'
}

test_sigquit_prints_hotspots_thread_dump() {
  dump_of "${hotspot[@]}" >expected
  expect_in expected 'Found 1 deadlock'
  for flag in -XX:+UseFastTier -XX:FastTierThreshold=0 -XX:+Deterministic; do
    dump_of "$edenvm" "$flag" >actual
    diff expected actual || fail "The dump under $flag is not HotSpot's."
  done
  expect_in out 'Full thread dump edenvm'
  grep -A3 '^"main" #1 prio=5' out | grep -q 'FileInputStream.readBytes' || fail "main is not reading: $(<out)"
}

test_xrs_leaves_sigquit_alone() {
  local status=0
  ulimit -c 0
  start_stuck env --default-signal=QUIT "$edenvm" -Xrs
  kill -QUIT $!
  wait $! || status=$?
  ((status == 128 + 3)) || fail "The status is $status: $(<out)"
}

# JNI libraries.

test_loads_a_users_jni_library() {
  expect_status 0 "${hotspot[@]}" "-Djava.library.path=$libraries" Native native_library
  mv stdout expected
  expect_in expected 2147483650
  expect_status 0 "$edenvm" -XX:CollectEvery=500 -XX:+VerifyHeap "-Djava.library.path=$libraries" Native native_library
  diff expected stdout || fail "The library works differently."
  LD_LIBRARY_PATH=$libraries expect_status 0 "${drop_in[@]}" Native native_library
  diff expected stdout || fail "The library works differently under java."
}

test_names_a_jni_library_that_cannot_be_loaded() {
  expect_status 1 "$edenvm" Native missing
  expect_in stderr 'UnsatisfiedLinkError: no missing in java.library.path'
  echo text >libdamaged.so
  expect_status 1 "$edenvm" -Djava.library.path=. Native damaged
  expect_in stderr 'libdamaged.so: file too short'
}

test_logs_how_native_methods_are_bound() {
  local options=(-verbose:jni "-Djava.library.path=$libraries" Native native_library)
  expect_status 0 "${hotspot[@]}" "${options[@]}"
  grep -o '\[debug\].* Native\..*' stdout >expected || fail "HotSpot logs nothing of Native."
  expect_status 0 "$edenvm" "${options[@]}"
  grep -o '\[debug\].* Native\..*' stdout | diff expected - || fail "The log differs."
}

# Embedded.

test_calls_the_hosts_hooks() {
  ulimit -c 0
  expect_status 42 "${host[@]}" -Xlog:gc::none -XX:MaxGCPauseMillis=1
  expect_in stdout '<out>Using Serial'
  expect_in stdout '<err>Warning: ignoring MaxGCPauseMillis'
  expect_status 1 "${host[@]}" -XX:+Frobnicate
  expect_in stdout '<err>Unrecognized option -XX:+Frobnicate'
  [[ ! -s stderr ]] || fail "This went past the hook: $(<stderr)"
}

# In HotSpot's place.

test_java_names_edenvm_in_its_version() {
  expect_status 0 "${drop_in[@]}" -version
  expect_in stderr 'version "17'
  expect_in stderr 'edenvm (build'
  JDK_JAVA_OPTIONS=${drop_in[1]} expect_status 0 "${drop_in[0]}" --version
  expect_in stdout 'edenvm (build'
}

test_java_runs_junit_on_edenvm() {
  expect_status 1 "${drop_in[@]}" -ea -Xss512k -Xmx64m -XX:TieredStopAtLevel=1 "${junit[@]}"
  expect_in stdout 'Tests run: 3,  Failures: 1'
  expect_in stdout '1) fails(Forked)'
}

test_java_reports_a_bad_option_or_class() {
  expect_status 1 "${drop_in[@]}" -XX:-UseTlab Forked
  expect_in stderr 'Did you mean -XX:-UseTLAB?'
  expect_status 1 "${drop_in[@]}" Missing
  expect_in stderr 'Could not find or load main class Missing'
}

test_java_runs_on_its_own_jdk_whatever_java_home_says() {
  mkdir other
  ln -s "$jdk/release" "$jdk/lib" "$jdk/conf" other
  JAVA_HOME=$PWD/other expect_status 0 "${drop_in[@]}" -XshowSettings:properties -version
  expect_in stderr "java.home = $jdk"
}

test_java_of_another_version_is_refused() {
  mkdir -p newer/{bin,lib}
  cp "$jdk/bin/java" newer/bin
  cp "$jdk"/lib/{libjli.so,libjava.so,jvm.cfg} newer/lib
  echo 'JAVA_VERSION="22.0.1"' >newer/release
  expect_status 1 newer/bin/java "${drop_in[1]}" -version
  expect_in stderr 'newer is a JDK 22.0.1, and edenvm runs on JDK 17, 21 or 25'
}

test_each_forked_jvm_writes_its_own_trace() {
  local fork traces
  for fork in 1 2; do
    "${drop_in[@]}" -XX:+Deterministic -XX:TraceFile=fork-%p.trace "${junit[@]}" >"out$fork" 2>&1 &
  done
  wait
  traces=(fork-[0-9]*.trace)
  ((${#traces[@]} == 2)) || fail "The traces are ${traces[*]}: $(cat out1 out2)"
  cmp "${traces[@]}" || fail "The two runs differ."
  expect_status 0 "$edenvm" report "${traces[0]}" --format jsonl --class 'Forked?Brick'
  [[ $(grep -c '"event":"alloc"' stdout) == 7 ]] || fail "not seven bricks: $(<stdout)"
  expect_status 0 "$edenvm" report "${traces[0]}"
  expect_in stdout "${junit[*]}"
}

test_a_second_jvm_leaves_a_trace_in_use_alone() {
  start_stuck "${drop_in[@]}" -XX:TraceFile=one.trace
  expect_status 1 "${drop_in[@]}" -XX:TraceFile=one.trace "${junit[@]}"
  expect_in stderr 'another process is writing it. Put %p in the name'
  exec 3>&-
  wait $!
  expect_status 0 "$edenvm" report one.trace
  expect_in stdout Stuck
  [[ ! -s stderr ]] || fail "The first trace is damaged: $(<stderr)"
}
