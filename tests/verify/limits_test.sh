#!/usr/bin/env bash
# usage: limits_test.sh NAME EDENVM JDK CLASSES
set -euo pipefail
edenvm=$2
jdk=$3
classes=$4
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

# excess EXPECTED ARGUMENT...
excess() {
  expect_status 0 "$edenvm" -Xmx256m \
    -cp "$classes" Excess "${@:2}"
  expect_in stdout "$1"
}

test_depth_of_a_hierarchy() {
  excess 'done' superclasses 1000
  excess 'LinkageError: Last has more than 1000 superclasses' superclasses 1001
  excess 'done' superinterfaces 2000
  excess 'LinkageError: Last has more than 2000 superinterfaces' superinterfaces 2001
  excess 'NoSuchFieldError: absent' diamonds
}

test_nesting_of_annotations_and_signatures() {
  excess 'StackOverflowError' annotations 100000
  excess 'StackOverflowError' signature 100000
}

test_size_of_a_class_file_or_jar_entry() {
  excess 'Incompatible magic value' bytes $((64 << 20))
  excess 'ClassFormatError: Class file Big is larger than 64 MB' bytes $(((64 << 20) + 1))
  truncate --size 65M Big.class
  "$jdk/bin/jar" --create --file big.jar Big.class
  expect_status 2 "$edenvm" verify big.jar
  expect_in stderr 'Cannot read Big.class in big.jar: it inflates to more than 64 MB'
  truncate --size 100G Big.class
  expect_status 1 "$edenvm" verify Big.class
  expect_in stdout 'larger than 64 MB'
  for class in Big Big.class; do
    expect_status 2 "$edenvm" disasm "$class"
    expect_in stderr 'larger than 64 MB'
  done
}

test_threads_that_cannot_start() {
  ulimit -v $((4 << 20))
  excess 'OutOfMemoryError: unable to create native thread' threads
  expect_in stdout 'a later thread runs'
  # The VM's own threads take the default size of a stack.
  ulimit -s $((8 << 20))
  expect_status 1 "$edenvm" -Xmx64m -XX:+Deterministic -version
  expect_in stderr 'A thread of the VM cannot start'
  expect_status 0 "$edenvm" -Xmx64m -XX:+UseBiasedLocking -XX:BiasedLockingStartupDelay=1000 -version
  expect_in stderr 'biased locking stays off'
}

test_a_heap_that_cannot_be_reserved() {
  ulimit -v $((4 << 20))
  for collector in Serial Parallel ConcMarkSweep Epsilon; do
    expect_status 1 "$edenvm" "-XX:+Use${collector}GC" -Xmx8g -version
    expect_in stderr 'Could not reserve'
    expect_in stderr 'Lower -Xmx'
  done
}
