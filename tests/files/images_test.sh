#!/usr/bin/env bash
# usage: dispatch.sh images_test.sh NAME EDENVM JDK CLASSES
# Runtimes from jlink, and class libraries that are damaged.
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

edenvm=$2 jdk=$3
export CLASSPATH=$4
unset JAVA_HOME JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS

# expect_boot_error TEXT OPTION...
expect_boot_error() {
  expect_status 1 "$edenvm" "${@:2}" Greeting
  expect_in stderr 'Error occurred during initialization of VM'
  expect_in stderr "$1"
}

# check_compression LEVEL
check_compression() {
  "$jdk/bin/jlink" -J-XX:TieredStopAtLevel=1 --add-modules java.base --compress "$1" --output runtime
  PATH=$PWD/runtime/bin:$PATH expect_status 0 "$edenvm" LoadAll
  expect_in stdout "loaded all of $(pwd -P)/runtime"

  "$edenvm" disasm --java-home "$jdk" java.util.HashMap >expected
  expect_status 0 "$edenvm" disasm --java-home runtime java.util.HashMap
  cmp expected stdout || fail "HashMap is another class in the compressed image."

  LC_ALL=C sed -i 's/\xfa\xfa\xfe\xca/XXXX/g' runtime/lib/modules # The magic number of each compressed resource.
  expect_boot_error 'runtime/lib/modules: the image is damaged' --java-home runtime
}

test_runs_on_an_image_with_shared_strings() {
  check_compression 1
}

test_runs_on_a_zipped_image() {
  check_compression 2
}

test_a_truncated_image_is_reported() {
  mkdir -p runtime/lib
  cp "$jdk/release" runtime
  ln -s "$jdk"/lib/* runtime/lib
  rm runtime/lib/modules
  # In the header, in the index, before the first class of the boot, and among those classes.
  for size in 10 100K 2M 8M; do
    head -c $size "$jdk/lib/modules" >runtime/lib/modules
    expect_boot_error 'runtime/lib/modules: the image is damaged' --java-home runtime
  done
}

# break_classes NAME...: replaces them with text, in the folder `patch`.
break_classes() {
  rm -rf patch
  for name in "$@"; do
    mkdir -p "patch/${name%/*}"
    echo cut >"patch/$name.class"
  done
}

test_a_class_that_fails_to_load_during_boot_is_named() {
  for name in java/lang/{Object,Class,String,Thread,Throwable,System,ref/Finalizer} java/util/{HashMap,Properties}; do
    break_classes "$name"
    expect_boot_error "$name" --patch-module java.base=patch
  done
}

test_an_error_that_cannot_be_made_is_reported_in_its_place() {
  break_classes java/util/Properties java/lang/ClassFormatError
  expect_boot_error java/util/Properties --patch-module java.base=patch
}
