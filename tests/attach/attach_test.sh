#!/usr/bin/env bash
# usage: attach_test.sh NAME EDENVM CLASSES JDK LIBJVM_FOLDER
# Each tool is given the id of a process that the test has started.
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

edenvm=$2 bin=$4/bin libjvm_folder=$5
hotspot=("$bin/java" -Xint -XX:+UseSerialGC)
export CLASSPATH=$3 LC_ALL=C.UTF-8
unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS

# wait_for PATTERN: in the target's output.
wait_for() {
  until grep -qs -- "$1" out; do
    kill -0 "$pid" || fail "The process ended without printing $1: $(<out)"
    sleep 0.05
  done
}

# start COMMAND...: runs Target or $main_class, which prints to the file `out`, until `finish` or the end of the test.
start() {
  rm -f input out
  mkfifo input
  "$@" "${main_class:-Target}" one two <input >out 2>&1 &
  pid=$! socket=/tmp/.java_pid$!
  exec 3>input
  wait_for ready
}

finish() {
  exec 3>&-
  wait "$pid" || fail "The program did not survive: $(<out)"
  [[ ! -e $socket ]] || fail "$socket is left behind."
}

# jcmd STATUS COMMAND...
jcmd() {
  expect_status "$1" "$bin/jcmd" "$pid" "${@:2}"
}

# raw ENDING REQUEST
raw() {
  expect_status 0 "${hotspot[@]}" Raw "$socket" "$@"
}

expect_listeners() {
  local count
  count=$(cat "/proc/$pid"/task/*/comm | grep -c 'Attach Listener' || true)
  ((count == $1)) || fail "There are $count listeners, not $1."
}

# as_hotspot FUNCTION OPTION...: it prints the same of both VMs, which is not nothing.
as_hotspot() {
  start "${hotspot[@]}" "${@:2}"
  "$1" >expected
  finish
  [[ -s expected ]] || fail "$1 says nothing of HotSpot."
  start "$edenvm" "${@:2}"
  "$1" >actual
  finish
  diff expected actual || fail "$1 differs from HotSpot with the options ${*:2}"
}

# The listener.

test_listens_only_once_a_tool_has_asked() {
  start "$edenvm"
  [[ ! -e $socket ]] || fail 'The socket is there before any tool has asked.'
  expect_listeners 0
  jcmd 0 VM.version
  expect_in stdout 'edenvm version '
  expect_in stdout 'JDK 17.'
  [[ $(stat -c '%a %u %F' "$socket") == "600 $EUID socket" ]] || fail "The socket is $(ls -l "$socket")"
  ! grep -q 'Full thread dump' out || fail "The tool's signal caused a thread dump."

  kill -QUIT "$pid"
  wait_for '"Attach Listener" .*daemon'
  finish
}

test_makes_the_socket_again_if_it_is_removed() {
  start "$edenvm"
  jcmd 0 VM.uptime
  rm "$socket"
  jcmd 0 VM.uptime -date
  grep -Eq '^[0-9-]{10}T[0-9:.]+[-+][0-9]{4}: [0-9]+\.[0-9]{3} s$' stdout || fail "The uptime is $(<stdout)"
  expect_listeners 1
  finish
}

test_removes_the_socket_of_an_earlier_process_with_its_id() {
  # shellcheck disable=SC2016 # The inner shell expands these.
  start bash -c 'touch "/tmp/.java_pid$$" && exec "$@"' - "$edenvm"
  jcmd 0 VM.version
  expect_in stdout 'edenvm version'
  finish
}

test_removes_the_socket_however_the_vm_ends() {
  ulimit -c 0
  for signal in TERM SEGV; do
    start "$edenvm" -XX:+StartAttachListener
    [[ -S $socket ]] || fail 'StartAttachListener made no socket.'
    kill "-$signal" "$pid"
    ! wait "$pid" || fail "SIG$signal did not end the VM."
    [[ ! -e $socket ]] || fail "SIG$signal left the socket behind."
  done
}

test_can_be_disabled() {
  start "$edenvm" -XX:+DisableAttachMechanism -XX:+StartAttachListener
  touch ".attach_pid$pid"
  kill -QUIT "$pid"
  wait_for 'Full thread dump'
  [[ ! -e $socket ]] || fail 'There is a socket.'
  expect_listeners 0
  finish
}

test_listens_from_the_start_under_xrs() {
  start env --default-signal=QUIT "$edenvm" -Xrs
  jcmd 0 VM.flags
  expect_in stdout -XX:+ReduceSignalUsage
  finish
}

test_listens_under_the_jdks_launcher() {
  start "$bin/java" "-XXaltjvm=$libjvm_folder"
  jcmd 0 VM.version
  expect_in stdout 'edenvm version'
  finish
}

# Only root can play another user.
test_heeds_only_its_own_user() {
  start "$edenvm" -XX:+StartAttachListener
  [[ $(stat -c %a "$socket") == 600 ]] || fail "The socket is $(ls -l "$socket")"
  if ((EUID == 0)); then
    chmod 666 "$socket"
    chmod 755 .
    install -m 644 "$CLASSPATH/Raw.class" .
    expect_status 0 setpriv --reuid=65534 --regid=65534 --clear-groups \
      "${hotspot[@]}" -XX:-UsePerfData -cp . Raw "$socket" stall ''
    expect_in stdout 'Only root, or the user and group that run this VM, may attach'

    rm "$socket"
    install -o 65534 /dev/null ".attach_pid$pid"
    kill -QUIT "$pid"
    wait_for 'Full thread dump'
    [[ ! -e $socket ]] || fail "Another user's file started the listener."
  fi
  finish
}

test_survives_bad_requests() {
  start "$edenvm" -XX:+StartAttachListener
  raw stall '2|'
  [[ $(<stdout) == $'101\nedenvm speaks only version 1 of the protocol.' ]] || fail "The reply is $(<stdout)"
  for ending in finish stall; do
    raw "$ending" '1|jcmd|VM.version|'
    expect_in stdout 'The request is incomplete'
  done
  raw stall "1|jcmd|$(printf '%020000d' 0)|||"
  expect_in stdout 'The request is longer than 16384 bytes'
  raw finish '1|frobnicate||||'
  [[ $(<stdout) == $'-1\nThe operation "frobnicate" is not supported by edenvm.' ]] || fail "The reply is $(<stdout)"
  raw finish '1|inspectheap|-some|||'
  expect_in stdout 'Write -live or -all'
  raw finish '1|dumpheap||||'
  expect_in stdout 'Name the file'
  raw finish '1|jcmd|GC.heap_dump "open|||'
  expect_in stdout 'The command lacks a closing'
  raw leave '1|jcmd|GC.class_histogram|||'
  raw leave '1|jc'
  raw finish '1|printflag|UseTLAB|||'
  [[ $(<stdout) == $'0\n-XX:+UseTLAB' ]] || fail "The reply is $(<stdout)"
  finish
}

# The operations.

holder_in_jstack() {
  "$bin/jstack" -l "$pid" | sed -nE '/^"holder"/,/^\t- <0x/p' | sed -E 's/0x[0-9a-f]+/ADDRESS/g; s/(#|cpu=|elapsed=)[0-9.]+/\1N/g'
  "$bin/jcmd" "$pid" Thread.print | grep -E '^"holder"|Locked ownable|^Heap' | cut -d ' ' -f 1
}

test_jstack_prints_hotspots_thread_dump() {
  as_hotspot holder_in_jstack
  expect_in actual 'ReentrantLock'
}

histograms() {
  local own='s/^ *[0-9]+:(.*Target\$[KD].*)/\1/p; /#instances|^---/p; s/.*  (\[B .*)/\1/p'
  "$bin/jmap" -histo "$pid" | sed -nE "$own" | sort
  "$bin/jcmd" "$pid" GC.class_histogram -all | sed -nE "$own" | sort
  "$bin/jmap" -histo:live "$pid" | sed -nE "$own" | sort
  "$bin/jmap" -histo:file=histogram "$pid"
  sed -nE "$own" histogram | sort
  grep -o 'Pause Full ([^)]*)' out
}

test_counts_objects_as_hotspot_does() {
  as_hotspot histograms -Xmn64m -Xlog:gc
  [[ $(grep -c Dropped actual) == 2 ]] || fail "The dead objects are not in the first two alone: $(<actual)"
  awk '/^ *[0-9]+:/ { if (NR > 3 && $3 > last) exit 1; last = $3; objects += $2; bytes += $3 }
    END { exit $0 != sprintf("Total %13d %14d", objects, bytes) }' histogram || fail "Wrong order or total: $(<histogram)"
}

test_counts_objects_under_each_collector() {
  for flag in UseParallelGC UseConcMarkSweepGC UseEpsilonGC UseHandles Deterministic; do
    start "$edenvm" "-XX:+$flag" -XX:+VerifyHeap -Xmx256m -Xmn64m
    jcmd 0 GC.class_histogram -all
    grep -Eq ' 100 +1600  Target.Dropped$' stdout || fail "With $flag: $(grep Target stdout)"
    jcmd 0 GC.class_histogram
    grep -Eq ' 100 +3200  Target.Kept$' stdout || fail "With $flag: $(grep Target stdout)"
    ! grep -q Dropped stdout || fail "With $flag dead objects count as live."
    finish
  done
}

settings() {
  for flag in UseTLAB MaxHeapSize NewRatio ErrorFile NoSuchFlag; do
    "$bin/jinfo" -flag "$flag" "$pid"
  done
  "$bin/jinfo" "$pid" | grep -E '^(colour|set.later|VM |jvm_args|java_|Launcher)' | sed 's/-Xint -XX:+UseSerialGC //' | sort
  "$bin/jcmd" "$pid" VM.flags | grep -oE -- '-XX:(-UseTLAB|MaxHeapSize=[0-9]+|NewRatio=)' | sort
  "$bin/jcmd" "$pid" VM.flags -all | awk '$2 == "NewRatio" { print $4 }'
  "${hotspot[@]}" Client "$pid"
}

test_tells_flags_and_properties_as_hotspot_does() {
  as_hotspot settings -Xmx64m -XX:-UseTLAB -Dcolour=green
  expect_in actual 'colour green'
  expect_in actual 'java_command: Target one two'
}

collection() {
  "$bin/jcmd" "$pid" GC.run | tail -n +2
  "$bin/jcmd" "$pid" GC.run_finalization | tail -n +2
  wait_for finalized
  grep -o 'Pause Full ([^)]*)' out
  "$bin/jcmd" "$pid" GC.heap_info | grep -oE '^ *(def new|tenured) generation *total [0-9]+K|^ *eden space [0-9]+K'
}

test_collects_as_hotspot_does() {
  as_hotspot collection -Xms64m -Xmx64m -Xlog:gc -XX:+DisableExplicitGC
  expect_in actual 'Diagnostic Command'
}

test_dumps_the_heap() {
  start "$edenvm"
  expect_status 0 "$bin/jmap" -dump:live,file=first.hprof "$pid"
  expect_in stdout "Heap dump file created [$(stat -c %s first.hprof) bytes"
  grep -aq 'JAVA PROFILE 1.0.2' first.hprof || fail 'The dump has no header.'
  grep -aq 'Target.Kept' first.hprof || fail 'The dump lacks a class.'

  echo precious >'a b.hprof'
  jcmd 0 GC.heap_dump '"a b.hprof"'
  expect_in stdout 'Unable to create a b.hprof: File exists'
  expect_in 'a b.hprof' precious
  jcmd 0 GC.heap_dump -overwrite -all '"a b.hprof"'
  expect_in stdout 'only the live objects'
  grep -aq 'JAVA PROFILE' 'a b.hprof' || fail 'The file was not replaced.'
  finish
}

test_says_what_it_can_and_cannot_do() {
  local command complaint
  start "$edenvm"
  jcmd 0 help
  expect_in stdout GC.class_histogram
  jcmd 0 help GC.heap_dump
  expect_in stdout 'GC.heap_dump [-all] [-gz] [-overwrite] FILE'
  while IFS='|' read -r command complaint; do
    jcmd 1 "$command"
    expect_in stderr "$complaint"
  done <<'END'
JFR.start|The command JFR.start is not supported by edenvm
GC.heap_dump|GC.heap_dump lacks its FILE
GC.heap_dump -gz=1 a.gz|Compressing a heap dump is not supported
VM.flags -every|VM.flags does not take "-every". Write VM.flags [-all]
VM.flags -all=maybe|-all is on or off
Thread.print -e|Extended thread information is not supported
END
  expect_status 1 "$bin/jinfo" -flag -UseTLAB "$pid"
  expect_in stderr 'Changing a flag of a running VM is not supported'
  expect_status 1 "$bin/jmap" -histo:file=missing/histogram "$pid"
  expect_in stderr 'Cannot write'
  finish
}

# A program that attaches to itself.

test_a_program_attaches_to_itself() {
  local options=(-Djdk.attach.allowAttachSelf=true -Dcolour=blue)
  for program in Client Parent; do
    expect_status 0 "${hotspot[@]}" "${options[@]}" "$program"
    mv stdout expected
    expect_in expected 'colour blue'
    expect_status 0 "$edenvm" -XX:CollectEvery=2000 -XX:+VerifyHeap "${options[@]}" "$program"
    diff expected stdout || fail "$program differs from HotSpot."
    expect_status 0 "$edenvm" trace -o run.trace "${options[@]}" "$program"
    diff expected stdout || fail "$program differs from HotSpot when it is traced."
    expect_in stderr 'this run may not repeat exactly'
  done
}

# The target is held back until the client has signalled, which the virtual clock alone would not wait for.
test_a_repeatable_run_waits_for_its_target_in_real_time() {
  start "$edenvm" -Dcolour=red
  kill -STOP "$pid"
  "$edenvm" -XX:+Deterministic Client "$pid" >stdout 2>&1 &
  until [[ -e .attach_pid$pid ]] || ! kill -0 $! 2>/dev/null; do
    sleep 0.05
  done
  sleep 0.5
  kill -CONT "$pid"
  wait $! || fail "The client failed: $(<stdout)"
  expect_in stdout 'colour red'
  finish
}

test_a_tool_ends_the_repeatability_of_a_run() {
  main_class=Waiter start "$edenvm" trace -o run.trace -XX:+StartAttachListener
  jcmd 0 GC.run
  finish
  expect_in out 'this run may not repeat exactly, because a tool attached'
}
