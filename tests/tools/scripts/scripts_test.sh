#!/usr/bin/env bash
# usage: scripts_test.sh NAME
# Tests of the scripts in tools/. They run on a miniature project, with stand-ins for the package tools.
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../expect.sh"

mkdir tools stubs
cp -r "$project/tools/"{run,test,scripts} tools
PATH=$PWD/stubs:$PATH

# write FILE LINE...
write() {
  mkdir -p "$(dirname "$1")"
  printf '%s\n' "${@:2}" >"$1"
}

# stub COMMAND LINE...
stub() {
  write "stubs/$1" '#!/bin/sh' "${@:2}"
  chmod +x "stubs/$1"
}

# Pretends that the `run` packages are installed, but for the given one, and no others.
pretend_installed_except() {
  (
    source tools/scripts/setup.sh
    for package in ${package_groups[run]}; do
      [[ $package == "$1" ]] || echo "installed $package"
    done
  ) >packages
  stub dpkg-query "cat '$PWD/packages'"
  stub apt-get 'echo "apt-get $*"'
  stub id 'echo 0'
}

# A project whose `edenvm` is cat.
write_project() {
  # shellcheck disable=SC2016 # These are CMake's variables.
  write CMakeLists.txt 'cmake_minimum_required(VERSION 3.25)' 'project(miniature NONE)' \
    'option(EDENVM_BUILD_TESTS "" ON)' \
    'file(GLOB sources CONFIGURE_DEPENDS *.cpp)' \
    'file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/bin)' \
    'add_custom_command(OUTPUT linked COMMAND ln -s /bin/cat bin/edenvm COMMAND touch linked)' \
    'add_custom_target(edenvm DEPENDS linked)' \
    'add_custom_target(samples)' \
    'if(EDENVM_BUILD_TESTS)' 'enable_testing()' \
    'add_test(NAME good COMMAND true)' 'add_test(NAME bad COMMAND false)' 'endif()'
}

test_includes_may_point_down() {
  write runtime/thread.cpp '#include "heap/heap.hpp"' '#include "runtime/thread.hpp"' '#include <fmt/core.h>'
  write tests/heap/heap_test.cpp '#include "vm/vm.hpp"'
  expect_status 0 tools/scripts/check-includes .
}

test_includes_may_not_point_up_or_sideways() {
  write heap/space/eden.hpp '#pragma once' '#include "runtime/thread.hpp"'
  write classfile/parser.cpp ' #  include <heap/heap.hpp>'
  write runtime/thread.cpp '#include "../vm/vm.hpp"'
  write vm/vm.cpp '#include "tests/fake.hpp"'
  expect_status 1 tools/scripts/check-includes .
  expect_in stderr 'heap/space/eden.hpp:2: error: heap includes runtime/thread.hpp'
  expect_in stderr 'classfile/parser.cpp:1: error: classfile includes heap/heap.hpp'
  expect_in stderr 'runtime/thread.cpp:1: error: ../vm/vm.hpp is a relative path'
  expect_in stderr 'vm/vm.cpp:1: error: vm includes tests/fake.hpp'
}

test_the_layers_of_vm_include_only_downwards() {
  write vm/launcher/main.cpp '#include "vm/jdk/jvm/entry.hpp"'
  write vm/jdk/jvm/entry.hpp '#include "vm/jni/calls.hpp"' '#include "vm/jdk/invoke/names.hpp"'
  write vm/trace/format/writer.cpp '#include "vm/trace/recorder.hpp"' '#include "vm/sibling.hpp"'
  expect_status 0 tools/scripts/check-includes .
  write vm/jdk/strings.cpp '#include "vm/jni/calls.hpp"'
  write vm/options/table.cpp '#include "vm/logging/output.hpp"'
  expect_status 1 tools/scripts/check-includes .
  expect_in stderr 'vm/jdk/strings.cpp:1: error: vm/jdk includes vm/jni/calls.hpp, but vm/jni is a higher layer'
  expect_in stderr 'vm/options/table.cpp:1: error: vm/options includes vm/logging/output.hpp'
}

test_run_leaves_streams_and_folder_to_the_program() {
  write_project
  pretend_installed_except nothing
  write 'a folder/a file' 'from the file'
  cd 'a folder'
  expect_status 0 ../tools/run 'a file' - <<<'from the input'
  [[ $(<stdout) == $'from the file\nfrom the input' ]] || fail "The output is: $(<stdout)"
  expect_in ../build/CMakeCache.txt 'EDENVM_BUILD_TESTS:BOOL=OFF'

  expect_status 0 ../tools/run 'a file'
  [[ ! -s stderr ]] || fail "With nothing to do, it said: $(<stderr)"
  expect_status 1 ../tools/run 'no such file'
}

test_tests_follow_a_run_in_the_same_folder() {
  write_project
  pretend_installed_except nothing
  expect_status 0 tools/run /dev/null
  expect_status 0 tools/test -R good
  expect_in stderr 'Installing the missing Debian packages: libgtest-dev'
  expect_status 8 tools/test

  expect_status 0 tools/run /dev/null
  expect_in build/CMakeCache.txt 'EDENVM_BUILD_TESTS:BOOL=ON'
}

test_only_missing_packages_are_installed_through_sudo() {
  write_project
  pretend_installed_except libzip-dev
  stub id 'echo 1000'
  stub sudo 'echo "sudo $*"'
  expect_status 0 tools/run /dev/null
  grep -qx 'sudo .* apt-get .* install --no-install-recommends libzip-dev' stderr || fail "It said: $(<stderr)"
}

test_failed_installation_names_the_way_out() {
  pretend_installed_except libzip-dev
  stub apt-get 'exit 100'
  expect_status 2 tools/run
  expect_in stderr 'As root, run: apt-get update && apt-get install libzip-dev'
}

test_failed_build_does_not_run_the_old_program() {
  write_project
  pretend_installed_except nothing
  expect_status 0 tools/run /dev/null
  sed -i 's/add_custom_target(samples)/add_custom_target(samples COMMAND false)/' CMakeLists.txt
  expect_status 2 tools/run /dev/null
  expect_in stderr 'The build failed'
}
