#!/usr/bin/env bash
# usage: layout_test.sh NAME EDENVM JDK CLASSES
set -euo pipefail
edenvm=$2
jdk=$3
classes=$4
# shellcheck source=tests/layout/offsets.sh
source "$(dirname "$0")/offsets.sh"

test_java_base() {
  expect_java_base_as_in_hotspot
}

test_java_base_with_wide_references() {
  expect_java_base_as_in_hotspot -XX:-UseCompressedOops
}

test_java_base_with_wide_class_pointers() {
  expect_java_base_as_in_hotspot -XX:-UseCompressedClassPointers
}

test_java_base_with_nothing_compressed() {
  expect_java_base_as_in_hotspot -XX:-UseCompressedOops -XX:-UseCompressedClassPointers
}

test_records_and_contended_classes() {
  printf 'shapes.%s\n' Parcel Range Derived Padded Isolated BelowIsolated >names
  expect_hotspots_offsets 29
  expect_hotspots_offsets 29 -XX:-RestrictContended
}

test_running_vm_takes_jdk8_order() {
  list_java_base
  offsets_in_command >jdk17
  local flag
  for flag in -XX:FieldsAllocationStyle={0,2} -XX:-CompactFields; do
    offsets_in_command --model jdk8 "$flag" >expected
    ! cmp -s jdk17 expected || fail "$flag changes nothing"
    offsets_in_vm "$edenvm" -Xmn2m "$flag" | diff expected - || fail "the running VM differs under $flag"
  done
}

# expect_regions EXPECTED ARGUMENT...: the size, then the offset and last word of each row after the mark.
expect_regions() {
  expect_status 0 "$edenvm" layout -cp "$classes" "${@:2}"
  local found
  found=$(awk 'NR == 1 { printf "%s:", $2 } NR > 4 && /^ +[0-9]/ {
                 word = $4 == "x" ? "elements" : $3 == "(@Contended" ? "PAD" : $NF
                 sub(/.*\./, "", word)
                 printf " %s %s", $1, word }' stdout)
  [[ $found == "$1" ]] || fail "layout ${*:2} gave"$'\n'"$found"$'\n'"and not"$'\n'"$1"
}

test_jdk8_styles_and_compaction() {
  local jdk8=(--model jdk8)
  expect_regions '32: 12 floor 14 fragile 15 (gap) 16 serial 24 label 28 (padding)' "${jdk8[@]}" shapes.Parcel
  expect_regions '32: 12 (gap) 16 serial 24 floor 26 fragile 27 (gap) 28 label' \
    "${jdk8[@]}" -XX:-CompactFields shapes.Parcel
  expect_regions '32: 12 label 16 serial 24 floor 26 fragile 27 (padding)' \
    "${jdk8[@]}" -XX:FieldsAllocationStyle=0 shapes.Parcel
  # A reference fills the gap if no primitive does, but a subclass's field never.
  expect_regions '32: 12 owner 16 stamp 24 count 28 next' "${jdk8[@]}" shapes.Derived
  expect_regions '40: 12 (gap) 16 stamp 24 owner 28 count 32 next 36 (padding)' \
    "${jdk8[@]}" -XX:-CompactFields shapes.Derived
  # Style 2 puts references first only where they join the superclass's.
  expect_regions '32: 12 owner 16 stamp 24 count 28 next' "${jdk8[@]}" -XX:FieldsAllocationStyle=2 shapes.Derived
  expect_regions '40: 12 (gap) 16 stamp 24 owner 28 next 32 count 36 (padding)' \
    "${jdk8[@]}" -XX:FieldsAllocationStyle=2 -XX:-CompactFields shapes.Derived
  # The VM knew this class's offsets, so its references come first in every style.
  expect_regions '24: 12 value 16 hash 20 coder 21 hashIsZero 22 VM) 23 (padding)' "${jdk8[@]}" String
}

test_jdk8_headers() {
  expect_regions '32: 16 stamp 24 owner' --model jdk8 -XX:-UseCompressedOops shapes.Base
  expect_regions '32: 8 stamp 16 owner 20 count 24 next 28 (padding)' --model jdk8-32 shapes.Derived
  expect_in stdout '| thread:23 | epoch:2 | age:4 | 1 | 01 |  biased'
  expect_regions '8:' --model jdk8-32 Object
}

test_jdk8_contended() {
  expect_regions '416: 12 plain 16 PAD 144 alone 152 PAD 280 left 281 (gap) 284 right 288 PAD' \
    --model jdk8 -XX:-RestrictContended shapes.Padded
}

test_arrays() {
  expect_regions '56: 12 length 16 elements' 'int[10]'
  expect_regions '16: 12 length 16 elements' '[Ljava.lang.String;'
  expect_regions '32: 12 length 16 elements 28 (padding)' 'long[3][100]'
  expect_regions '40: 12 length 16 elements' -XX:-UseCompressedOops 'shapes.Range[3]'
  expect_regions '40: 12 length 16 elements' -Xmx40g 'java.util.Map.Entry[3]'
  expect_regions '32: 16 length 20 (gap) 24 elements 25 (padding)' -XX:-UseCompressedClassPointers 'byte[1]'
  expect_regions '16: 8 length 12 elements' --model jdk8-32 'int[1]'
  expect_regions '24: 8 length 12 (gap) 16 elements' --model jdk8-32 'double[1]'
  expect_regions '17179869192: 12 length 16 elements' 'long[2147483647]'
}

# Parcel's initialiser would print a line.
test_page_shows_real_output() {
  cp -r "$classes" out
  local command
  for command in 'layout -cp out shapes.Parcel int[3]' 'layout -cp out --json shapes.Base' 'disasm -cp out shapes.Base'; do
    awk -v start="\$ edenvm $command" '{ line = $0; gsub("\047", "", line) } /^```/ { inside = 0 } inside; line == start { inside = 1 }' \
      "$project/docs/layout.md" >expected
    read -ra words <<<"$command"
    "$edenvm" "${words[@]}" | diff expected - || fail "docs/layout.md is out of date for: edenvm $command"
  done
}

test_finds_superclasses_of_files_and_in_jars() {
  "$jdk/bin/jar" --create --file shapes.jar -C "$classes" shapes
  "$edenvm" layout -cp shapes.jar shapes.Derived >expected
  expect_in expected 'long Base.stamp'
  "$edenvm" layout "$classes/shapes/Derived.class" | diff expected -
  expect_status 0 "$edenvm" layout java.sql.Timestamp
  expect_in stdout 'long Date.fastTime'
}

# expect_refusal TEXT ARGUMENT...
expect_refusal() {
  expect_status 2 "$edenvm" layout "${@:2}"
  expect_in stderr "$1"
}

test_explains_bad_input() {
  mkdir -p alone/shapes circle/shapes
  cp "$classes/shapes/Derived.class" alone/shapes
  LC_ALL=C sed 's|\x10java/lang/Object|\x0bshapes/Base|' "$classes/shapes/Base.class" >circle/shapes/Base.class
  expect_refusal 'shapes.Derived extends shapes.Base, which is not in the JDK' -cp alone shapes.Derived
  expect_refusal 'shapes.Base is its own superclass' -cp circle shapes.Base
  expect_refusal 'java.util.List is an interface' java.util.List
  expect_refusal 'There is no class Absent' 'Absent[]'
  local word
  for word in 'int[-1]' 'int[2147483648]' 'int[1' 'int[1]x' 'int[1x]' '[V' '[Ljava.lang.String'; do
    expect_refusal "$word is not an array type" "$word"
  done
  expect_refusal 'not in {jdk17,jdk8,jdk8-32,jdk21,jdk25,jdk25-compact}' --model jdk9 String
  expect_refusal 'outside the allowed range' -XX:FieldsAllocationStyle=3 String
  expect_refusal 'searches no module path' --module-path mods String
}
