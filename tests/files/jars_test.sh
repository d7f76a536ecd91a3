#!/usr/bin/env bash
# usage: dispatch.sh jars_test.sh NAME EDENVM JDK CLASSES
# Jars that are odd but that the JDK takes. HotSpot runs each one too, so that the expectations are its own.
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

edenvm=$2 java=$3/bin/java classes=$4
unset CLASSPATH JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS

for edition in AAAA BBBB CCCC; do
  LC_ALL=C sed "s/AAAA/$edition/" "$classes/Edition.class" >"$edition"
done
echo 'Main-Class: Edition' >manifest

# make_jar JAR [ENTRY FILE]...: in an entry's name, ~ becomes S afterwards and ^ becomes E, which allows duplicates.
make_jar() {
  "$edenvm" -cp "$classes" Zip "$@"
  LC_ALL=C sed -i 's/MANIFE~T/MANIFEST/g; s/\^dition/Edition/g' "$1"
}

# expect_edition EDITION JAR [OPTION...]: the class that runs is the one that `layout` describes.
expect_edition() {
  local vm
  for vm in "$java" "$edenvm"; do
    expect_status 0 "$vm" "${@:3}" -jar "$2"
    expect_in stdout "field$1"
  done
  expect_status 0 "$edenvm" layout "${@:3}" -cp "$2" Edition
  expect_in stdout "field$1"
}

test_anything_may_stand_before_and_after_the_archive() {
  make_jar plain.jar META-INF/MANIFEST.MF manifest Edition.class AAAA
  make_jar stub.jar Edition.class BBBB
  { printf '#!/bin/sh\n# PK\3\4 PK\1\2 PK\5\6\n' && cat plain.jar; } >script.jar
  cat stub.jar plain.jar >two.jar
  { cat plain.jar && head -c 100 /dev/zero; } >padded.jar
  for jar in script.jar two.jar; do
    expect_edition AAAA $jar
  done
  for jar in script.jar two.jar padded.jar; do
    expect_status 0 "$java" -cp $jar Edition
    expect_status 0 "$edenvm" verify $jar
    expect_in stdout '1 verified'
    expect_status 0 "$edenvm" -Xbootclasspath/a:$jar Edition
    expect_in stdout fieldAAAA
  done
}

test_the_last_of_duplicate_entries_counts() {
  echo 'Created-By: a library' >library
  make_jar fat.jar META-INF/MANIFE~T.MF library ^dition.class AAAA META-INF/MANIFEST.MF manifest Edition.class BBBB
  expect_edition BBBB fat.jar
  for vm in "$java" "$edenvm"; do
    expect_status 0 "$vm" -Xbootclasspath/a:fat.jar Edition
    expect_in stdout fieldBBBB
  done
  expect_status 0 "$edenvm" verify fat.jar
  expect_in stdout '1 verified'
}

test_a_multi_release_jar_gives_its_newest_class_for_java_17() {
  local entries=(Edition.class AAAA META-INF/versions/11/Edition.class BBBB META-INF/versions/18/Edition.class CCCC)
  make_jar undeclared.jar META-INF/MANIFEST.MF manifest "${entries[@]}"
  expect_edition AAAA undeclared.jar
  echo 'Multi-Release: true' >>manifest
  make_jar declared.jar META-INF/MANIFEST.MF manifest "${entries[@]}"
  expect_edition BBBB declared.jar
  expect_edition AAAA declared.jar -Djdk.util.jar.version=10
}

test_the_manifest_adds_to_the_class_path() {
  mkdir 'my lib'
  echo 'Class-Path: absent.jar app.jar my%20lib/library.jar' >>manifest
  make_jar app.jar META-INF/MANIFEST.MF manifest
  make_jar 'my lib/library.jar' Edition.class CCCC
  expect_edition CCCC app.jar
}

test_a_main_class_without_a_line_end_is_explained() {
  printf 'Manifest-Version: 1.0\nMain-Class: Edition' >manifest
  make_jar app.jar META-INF/MANIFEST.MF manifest Edition.class AAAA
  expect_status 1 "$java" -jar app.jar
  expect_status 1 "$edenvm" app.jar
  expect_in stderr 'Main-Class in the manifest of app.jar does not count, since its line has no line end'
}

test_the_boot_loader_passes_over_what_is_no_jar() {
  make_jar app.jar Edition.class AAAA
  expect_status 0 "$java" -Xbootclasspath/a:manifest:app.jar Edition
  expect_status 0 "$edenvm" -Xbootclasspath/a:manifest:app.jar Edition
  expect_in stdout fieldAAAA
  expect_in stderr 'Warning: Cannot read manifest: it is not a jar'
}
