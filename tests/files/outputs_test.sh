#!/usr/bin/env bash
# usage: dispatch.sh outputs_test.sh NAME EDENVM JDK CLASSES VM_FOLDER
# No trace, log or report replaces an input, and nothing that is printed lands in one of them.
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

edenvm=$2 jdk=$3
drop_in=("$jdk/bin/java" "-XXaltjvm=$5")
cp -r "$4" classes
export CLASSPATH=classes
unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS

echo 'Main-Class: Greeting' >manifest
"$edenvm" Zip app.jar META-INF/MANIFEST.MF manifest Greeting.class classes/Greeting.class
echo precious >data

# keeps FILE WHAT COMMAND...: the command is refused, since FILE is WHAT.
keeps() {
  cp "$1" before
  expect_status 1 "${@:3}"
  expect_in stderr "would overwrite $2"
  cmp before "$1" || fail "${*:3} changed $1."
}

test_a_trace_replaces_no_code() {
  ln -s app.jar symbolic
  ln app.jar hard
  for name in app.jar ./classes/../app.jar symbolic hard; do
    keeps app.jar 'a jar' "$edenvm" trace -o $name app.jar
  done
  keeps classes/Greeting.class 'a class file' "$edenvm" trace -o classes/Greeting.class Greeting
  cp "$project/tests/files/programs/Greeting.java" .
  keeps Greeting.java 'a source file' "$edenvm" trace -o Greeting.java Greeting.java
  cp Greeting.java script
  keeps script 'the program' "$edenvm" trace -o script --source 17 script
}

test_a_trace_replaces_no_file_that_the_run_is_given() {
  echo Greeting >words
  keeps words 'an argument file' "$edenvm" trace -o words @words
  keeps data 'the program or one of its arguments' "$edenvm" trace -o data Greeting ./data
  keeps data "one of the program's arguments" "$edenvm" trace -o data Greeting --input=data
  keeps data 'a file that is named in settings' "$edenvm" trace -o data -Dsettings=data Greeting
  keeps data 'the module archive' "$edenvm" trace -o data -XX:ModuleArchiveFile=data Greeting
  # shellcheck disable=SC2094 # That is the mistake to catch.
  keeps data 'standard input' "$edenvm" trace -o data Greeting <data
}

test_a_trace_replaces_no_file_of_the_jdk() {
  mkdir runtime
  cp "$jdk/release" runtime
  ln -s "$jdk/lib" runtime
  keeps runtime/release 'a file of the JDK' "$edenvm" trace -o runtime/release --java-home runtime Greeting
}

test_every_way_to_name_an_output_is_checked() {
  for option in -XX:TraceFile=app.jar -Xloggc:app.jar -Xlog:gc:app.jar -Xlog:gc:file=app.jar -XX:ErrorFile=app.jar; do
    keeps app.jar 'a jar' "$edenvm" $option app.jar
    keeps app.jar 'a jar' "${drop_in[@]}" $option -jar app.jar
  done
  keeps app.jar 'a jar' "$edenvm" trace --hotspot -o app.jar app.jar
  keeps data 'a file that is named in settings' "$edenvm" trace --hotspot -o data -Dsettings=data Greeting
  keeps app.jar 'a jar' "$edenvm" step -Xloggc:app.jar app.jar </dev/null
}

test_two_outputs_do_not_share_a_file() {
  expect_status 1 "$edenvm" trace -o out -Xloggc:./out Greeting
  expect_in stderr 'The log ./out would overwrite the trace out'
  expect_status 0 "$edenvm" trace -o /dev/null -Xloggc:/dev/null Greeting
}

test_an_earlier_output_is_replaced() {
  echo earlier >gc.log
  for _ in first second; do
    expect_status 0 "$edenvm" trace -o data -Xlog:gc:gc.log:none app.jar
  done
  [[ $(<gc.log) == "Using Serial" ]] || fail "gc.log has $(<gc.log)"
  expect_status 0 "$edenvm" report data
  expect_in stdout "app.jar"
}

# expect_clean_outputs STATUS REDIRECTIONS COMMAND...: the command writes run.trace, and perhaps gc.log.
expect_clean_outputs() {
  rm -f run.trace
  : >gc.log
  expect_status "$1" bash -c "exec \"\$@\" $2" - "${@:3}"
  ! grep -l 'printed on' run.trace gc.log || fail "With $2, the program's output is in that file."
  expect_status 0 "$edenvm" report run.trace
  [[ ! -s stderr ]] || fail "With $2, the trace is not whole: $(<stderr)"
}

test_closed_standard_descriptors_are_not_reused() {
  local closed status
  for closed in '<&-' '>&-' '2>&-' '<&- >&-' '<&- 2>&-' '<&- >&- 2>&-'; do
    [[ " $closed" == *' >&-'* ]] && status=3 || status=0
    expect_clean_outputs $status "$closed" "$edenvm" trace -o run.trace -Xloggc:gc.log Greeting
    expect_clean_outputs $status "$closed" "${drop_in[@]}" -XX:TraceFile=run.trace -Xloggc:gc.log Greeting
  done
  expect_clean_outputs 3 '<&- >&- 2>&-' "$edenvm" trace --hotspot -o run.trace Greeting
}

test_a_subcommand_says_when_its_output_is_lost() {
  for words in 'verify app.jar' 'layout --help' --help; do
    for redirection in '>&-' '>/dev/full'; do
      expect_status 2 bash -c "exec \"\$0\" $words $redirection" "$edenvm"
      expect_in stderr 'Cannot write standard output'
    done
  done
}
