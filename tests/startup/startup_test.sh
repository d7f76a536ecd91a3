#!/usr/bin/env bash
# usage: startup_test.sh NAME EDENVM CLASSES JDK
# What a start loads and touches. Nothing here is timed.
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

edenvm=$2
classes=$3
jdk=$4

# show FILE OPTION...
show() {
  expect_status 0 "$edenvm" "${@:2}" -cp "$classes" Show "$1"
}

test_loads_no_library_that_it_can_do_without() {
  show /proc/self/maps
  expect_in stdout /libjvm.so
  if grep -E '/lib(zip|crypto|zstd|fmt|stdc\+\+)\.so\.' stdout; then
    fail "Every start pays for these libraries."
  fi
}

test_loads_libzip_for_a_jar_on_the_boot_class_path() {
  "$jdk/bin/jar" --create --file show.jar -C "$classes" .
  expect_status 0 "$edenvm" -Xbootclasspath/a:show.jar Show /proc/self/maps
  expect_in stdout /libzip.so.
}

test_needs_libzip_only_for_such_a_jar_and_says_so() {
  "$jdk/bin/jar" --create --file show.jar -C "$classes" .
  show /proc/self/maps -Xbootclasspath/a:show.jar
  mkdir broken
  touch "broken/$(grep -om1 'libzip\.so\.[0-9]*' stdout)"
  export LD_LIBRARY_PATH=$PWD/broken
  expect_status 0 "$edenvm" -cp show.jar Show /dev/null
  expect_status 1 "$edenvm" -Xbootclasspath/a:show.jar Show /dev/null
  expect_in stderr "Cannot read jars without libzip"
}

test_leaves_the_classes_of_the_image_out_of_memory() {
  show /proc/self/smaps
  local kilobytes
  kilobytes=$(awk '/\/lib\/modules$/ { found = 1 } found && $1 == "Rss:" { print $2; exit }' stdout)
  # The index has 1.5 MB. Reading the classes through the mapping would add five.
  ((kilobytes > 0 && kilobytes < 3072)) || fail "$kilobytes KB of the image are resident."
}

# The size of the mappings that malloc's first arena is made of, in MB.
arena_megabytes() {
  awk '/^[0-9a-f]+-/ { in_arena = $NF == "[heap]" } in_arena && $1 == "Size:" { total += $2 }
       END { print int(total / 1024) }' stdout
}

test_grows_the_malloc_arena_in_one_step_unless_the_user_has_chosen() {
  unset MALLOC_ARENA_MAX
  show /proc/self/smaps
  (($(arena_megabytes) >= 60)) || fail "The arena has only $(arena_megabytes) MB."
  MALLOC_ARENA_MAX=4 show /proc/self/smaps
  (($(arena_megabytes) < 30)) || fail "The arena has $(arena_megabytes) MB in spite of MALLOC_ARENA_MAX."
}

# huge_megabytes NAME
# The size in MB of the mappings of that name, which may be empty, that have asked for huge pages.
huge_megabytes() {
  awk -v wanted="$1" '/^[0-9a-f]+-/ { name = $6 } $1 == "Size:" { size = $2 }
       $1 == "VmFlags:" && / hg/ && name == wanted { total += size } END { print int(total / 1024) }' stdout
}

test_asks_for_huge_pages_only_for_the_boot_unless_told_to() {
  unset MALLOC_ARENA_MAX
  local generations=0 arena=0
  if [[ -d /sys/kernel/mm/transparent_hugepage ]]; then
    generations=58 # The heap less 3 MB of each.
    arena=8
  fi
  show /proc/self/smaps -Xmx64m
  (($(huge_megabytes '') == 0)) || fail "$(huge_megabytes '') MB of the heap have asked."
  (($(huge_megabytes '[heap]') == arena)) || fail "$(huge_megabytes '[heap]') MB of the arena have asked."
  show /proc/self/smaps -Xmx64m -XX:+UseTransparentHugePages
  (($(huge_megabytes '') == generations)) || fail "With the flag, $(huge_megabytes '') MB have asked."
}

test_does_not_take_the_image_for_a_closed_standard_input() {
  show /proc/self/fdinfo/0 <"$jdk/lib/modules"
  local inode_line
  inode_line=$(grep '^ino:' stdout)
  show /proc/self/fdinfo/0 <&-
  if grep -x "$inode_line" stdout; then
    fail "Standard input is the JDK's image."
  fi
}
