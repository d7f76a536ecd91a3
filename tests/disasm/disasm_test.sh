#!/usr/bin/env bash
# usage: disasm_test.sh NAME EDENVM JDK SAMPLE_CLASSES
set -euo pipefail
edenvm=$2
jdk=$3
samples=$4
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

# expect_refusal TEXT ARGUMENT...
expect_refusal() {
  expect_status 2 "$edenvm" disasm "${@:2}"
  expect_in stderr "$1"
  [[ ! -s stdout ]] || fail "a refusal also printed: $(<stdout)"
}

test_finds_a_class_by_name_file_or_jar() {
  expect_status 0 "$edenvm" disasm -cp "$samples" support.Peek
  expect_in stdout 'invokevirtual long sun.misc.Unsafe.getLong(java.lang.Object, long)'
  mv stdout expected
  "$jdk/bin/jar" --create --file samples.jar -C "$samples" support
  "$edenvm" disasm "$samples/support/Peek.class" | diff expected -
  "$edenvm" disasm support/Peek --class-path missing:samples.jar | diff expected -
  CLASSPATH='./*' "$edenvm" disasm support.Peek | diff expected -
}

# The index, the mnemonic, and an operand that is a plain number.
instructions() {
  sed -nE 's/^ +(line [0-9]+ +)?([0-9]+): (wide )?([a-z][a-z0-9_]*) *(-?[0-9]+$)?.*/\2 \4 \5/p' |
    sed -E '/ default /d; s/ iinc_w / iinc /; s/( ldc[a-z_]* ).*/\1/'
}

test_agrees_with_javap_on_classes_of_several_modules() {
  local classes=(java.math.BigDecimal java.util.regex.Pattern java.sql.Timestamp com.sun.tools.javac.jvm.Gen) class
  "$jdk/bin/javap" -c -p "${classes[@]}" | instructions >expected
  (($(wc -l <expected) > 10000)) || fail "javap listed too little"
  for class in "${classes[@]}"; do
    "$edenvm" disasm "$class"
  done | instructions | diff expected -
}

test_explains_bad_input() {
  head -c 100 "$samples/NewPoint.class" >Cut.class
  cp "$samples/NewPoint.class" Renamed.class
  echo 'not a class' | tee Text.class >broken.jar
  expect_refusal 'Cannot read Cut.class: Truncated class file' Cut.class
  expect_refusal 'Cannot read Text.class: Incompatible magic value' Text.class
  expect_refusal 'Cannot read Absent.class' Absent.class
  expect_refusal 'Renamed.class in . holds the class NewPoint' Renamed
  expect_refusal 'Cannot read broken.jar' -cp broken.jar Some
  expect_refusal 'broken.jar is a jar. Name a class in it' broken.jar
  expect_refusal 'Name a jar with -cp' -jar broken.jar
  expect_refusal 'describes a module' module-info
  expect_refusal 'There is no class a\u001bb in the JDK or on the class path (x:y)' -cp x:y $'a\eb'
  expect_refusal 'Usage: edenvm disasm'
}
