#!/usr/bin/env bash
# usage: module_archive_test.sh NAME EDENVM CLASSES JDK
# The archive of the module graph changes nothing that a program sees, whatever state its file is in.
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

edenvm=$2
classes=$3
jdk=$4
unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
export JAVA_HOME=$jdk
echo 'It ran.' >text

# dump FILE OPTION...
dump() {
  expect_status 0 "$edenvm" -XX:+DumpModuleArchive "-XX:ModuleArchiveFile=$1" "${@:2}"
}

# runs VERDICT OPTION...
runs() {
  expect_status 0 "$edenvm" -XX:+PrintModuleArchive "${@:2}" -cp "$classes" Show text
  expect_in stdout 'It ran.'
  expect_in stderr "$1"
}

# refuses_dump CAUSE OPTION...
refuses_dump() {
  expect_status 1 "$edenvm" -XX:+DumpModuleArchive "${@:2}"
  expect_in stderr "Cannot write the module archive"
  expect_in stderr "$1"
}

# change_byte FILE OFFSET
change_byte() {
  local old
  old=$(od -An -tu1 -j "$2" -N1 "$1")
  printf '%b' "\\0$(printf %o $(((old + 1) % 256)))" | dd of="$1" bs=1 seek="$2" conv=notrunc status=none
}

test_the_build_makes_one_that_spares_building_the_graph() {
  runs 'Using the module archive' -verbose:class
  ! grep -F jdk.internal.module.Builder stdout || fail "The descriptors were built all the same."
  runs 'an option turns it off' -verbose:class -Xshare:off
  expect_in stdout jdk.internal.module.Builder
}

test_is_silent_unless_asked() {
  for file in missing text; do
    expect_status 0 "$edenvm" "-XX:ModuleArchiveFile=$file" -cp "$classes" Show text
    [[ $(cat stdout stderr) == 'It ran.' ]] || fail "It printed: $(cat stdout stderr)"
  done
  [[ ! -e missing ]] || fail "A start has written an archive."
}

test_gives_hotspots_graph_on_every_kind_of_heap() {
  "$jdk/bin/java" -Xshare:off -cp "$classes" ModuleGraph >expected
  expect_in expected '[  requires, transitive java.xml]'
  expect_in expected 'does not export sun.awt'
  local options
  for options in -esa -XX:+UseHandles '-XX:-UseCompressedOops -XX:-UseCompressedClassPointers' \
    '-XX:+UseBiasedLocking -XX:-UseTLAB' '-XX:CollectEvery=5000 -XX:+VerifyHeap' -XX:+UseParallelGC; do
    # shellcheck disable=SC2086 # Several words.
    expect_status 0 "$edenvm" -XX:+PrintModuleArchive $options -cp "$classes" ModuleGraph
    expect_in stderr 'Using the module archive'
    diff expected stdout || fail "The graph differs with $options."
  done
}

test_is_the_same_file_whatever_the_run_that_wrote_it() {
  dump first
  dump second -XX:+UseHandles -XX:-UseFastTier -Dsome=property -cp "$classes"
  cmp first second || fail "The archives differ."
}

test_is_passed_over_when_an_option_changes_the_graph() {
  runs 'an option sets jdk.module.addopens.0' --add-opens=java.base/java.lang=ALL-UNNAMED
  runs 'an option sets jdk.module.limitmods' --limit-modules=java.base
  runs 'an option sets jdk.module.patch.0' --patch-module=java.sql=.
  runs 'an option sets jdk.module.showModuleResolution' --show-module-resolution
  runs 'an option extends the boot class path' -Xbootclasspath/a:.
}

test_is_passed_over_when_the_run_shows_its_allocations() {
  local option
  for option in -XX:+Deterministic -XX:TraceFile=out.trace -Xlog:gc -verbose:gc -XX:+PrintGCDetails; do
    runs 'must not depend on a cache' "$option"
  done
}

test_is_passed_over_when_missing_or_foreign() {
  mkfifo pipe
  runs 'No such file' -XX:ModuleArchiveFile=missing
  runs 'not a regular file' -XX:ModuleArchiveFile=.
  runs 'not a regular file' -XX:ModuleArchiveFile=pipe
  runs 'not a module archive' -XX:ModuleArchiveFile=text
  runs 'not a module archive' "-XX:ModuleArchiveFile=$jdk/lib/modules"
}

test_is_passed_over_when_cut_short_or_changed_anywhere() {
  dump whole
  runs 'Using the module archive whole' -XX:ModuleArchiveFile=whole
  local size offset
  size=$(stat -c %s whole)
  for offset in 0 5 16 20 28 36 44 48 $(seq 1000 19997 "$size") $((size - 1)); do
    head -c "$offset" whole >broken
    runs 'it is damaged' -XX:ModuleArchiveFile=broken
    cp whole broken
    change_byte broken "$offset"
    runs 'Not using' -XX:ModuleArchiveFile=broken
  done
  cat whole text >broken
  runs 'it is damaged' -XX:ModuleArchiveFile=broken
}

test_is_passed_over_after_the_jdk_is_updated_until_it_is_written_again() {
  cp -rs "$jdk" updated
  cp --remove-destination "$jdk/lib/modules" updated/lib/modules
  touch -d '2001-02-03' updated/lib/modules
  dump archive
  runs 'the JDK has been updated' -XX:ModuleArchiveFile=archive --java-home=updated
  dump archive --java-home=updated
  runs 'Using the module archive' -XX:ModuleArchiveFile=archive --java-home=updated
}

test_a_dump_that_fails_says_why_and_destroys_nothing() {
  refuses_dump 'No such file' -XX:ModuleArchiveFile=no/folder
  refuses_dump 'not a module archive' -XX:ModuleArchiveFile=text
  expect_in text 'It ran.'
  dump archive
  cp archive before
  refuses_dump 'an option sets jdk.module.addmods.0' -XX:ModuleArchiveFile=archive --add-modules=java.sql
  (
    trap '' XFSZ
    ulimit -f 8
    refuses_dump 'File too large' -XX:ModuleArchiveFile=archive
  )
  cmp archive before || fail "The old archive is lost."
  [[ $(echo archive*) == archive ]] || fail "A draft is left: $(echo archive*)"
}
