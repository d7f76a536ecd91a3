#!/usr/bin/env bash
# usage: install_test.sh NAME BUILD COMPILER JDK
# Installs and packages BUILD outside the checkout, and uses the result there.
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

build=$2 compiler=$3 jdk=$4
prefix="$PWD/moved here"
export BUILD_LC_ALL=${LC_ALL-} # For cached_compiler.sh.
export LC_ALL=C.UTF-8
unset CLASSPATH JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS LD_LIBRARY_PATH CMAKE_BUILD_TYPE CXXFLAGS
cp -r "$build/samples" classes
cp -r "$project/tests/install/outside" .

# Naming the one component leaves the manifest of a real install alone.
install_and_move() {
  expect_status 0 cmake --install "$build" --component Unspecified --prefix "$PWD/first"
  mv first "$prefix"
}

# use_commands PREFIX
use_commands() {
  ln -s "$1/bin/edenvm" linked
  expect_status 0 ./linked -XX:+PrintModuleArchive -cp classes NewPoint
  expect_in stderr "Using the module archive $1/"
  expect_in stdout 'new Point(3, 4)'
  for vm in --stacks --hotspot; do
    expect_status 0 ./linked trace -o point.trace "$vm" -cp classes NewPoint
    expect_status 0 ./linked report point.trace --class '*Point'
    expect_in stdout NewPoint\$Point
  done
  expect_status 0 ./linked step -cp classes NewPoint <<<where
  expect_in stdout NewPoint.main
  expect_status 0 "$jdk/bin/java" "-XXaltjvm=$1/lib/edenvm" -version
  expect_in stderr 'edenvm (build'
}

# use_outside_project CMAKE_ARGUMENT...
use_outside_project() {
  expect_status 0 cmake -S outside -B outside/build -G Ninja "-DCMAKE_CXX_COMPILER=$compiler" "-DEDENVM_JDK=$jdk" "$@"
  expect_status 0 cmake --build outside/build --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-2}" --target point_test embedder
  expect_status 0 outside/build/point_test
  expect_in stdout '[  PASSED  ] 1 test'
  expect_status 7 outside/build/embedder
  [[ $(<stdout) == $'This is edenvm\nJava exits with 7' ]] || fail "The embedder printed: $(<stdout)"
}

test_runs_and_traces_after_being_moved() {
  install_and_move
  use_commands "$prefix"
  find "$prefix" -type f \( -name '*.so' -o -executable \) -exec readelf --dynamic {} + >dynamic
  expect_in dynamic RUNPATH
  ! grep -F "$build" dynamic || fail "A search path leads into the build folder."
  ! grep -rF -e "$project" -e "$PWD/first" "$prefix/lib/cmake" || fail "The CMake package has a fixed path."
}

test_the_installed_docs_have_what_they_link_to() {
  install_and_move
  local docs=$prefix/share/doc/edenvm pages
  mapfile -t pages < <(find "$docs" -name '*.md')
  expect_status 0 "$project/tools/scripts/check-links" "$docs" "${pages[@]}"
  expect_status 0 "$prefix/bin/edenvm" "$docs/samples/NewPoint.java"
  expect_in stdout 'new Point(3, 4)'
}

test_an_outside_project_finds_the_package() {
  install_and_move
  use_outside_project "-DCMAKE_PREFIX_PATH=$prefix"
  [[ $(<outside/build/command.txt) == "$prefix/bin/edenvm" ]] || fail "edenvm::edenvm is $(<outside/build/command.txt)"
}

test_an_outside_project_fetches_it_from_git() {
  # A repository of the sources as they are now, committed or not.
  mkdir repository
  cp -r "$project"/{CMakeLists.txt,cmake,classfile,heap,runtime,interpreter,vm,tools,samples} repository
  git -C repository init --quiet --initial-branch main
  git -C repository add .
  git -C repository -c user.name=test -c user.email=test@localhost -c commit.gpgSign=false commit --quiet --message Sources

  local cache=() build_from_root=${build#"$project"/}
  if command -v ccache >/dev/null && [[ $build_from_root != /* ]]; then
    # With the same flags as this build, only the outside project's own files are compiled.
    cache=(-DEDENVM_WARNINGS_AS_ERRORS=ON "-DCMAKE_CXX_COMPILER_LAUNCHER=$project/tests/install/cached_compiler.sh;\
$PWD/outside/build/_deps/edenvm-src;$build_from_root")
  fi
  use_outside_project "-DEDENVM_URL=file://$PWD/repository" "${cache[@]}"

  grep -qx 'CMAKE_BUILD_TYPE:STRING=' outside/build/CMakeCache.txt || fail "It has set the parent's build type."
  ninja -C outside/build -t commands point_test >command_lines
  grep -E -- '-c \S+/point_test.cpp' command_lines >own || fail "point_test.cpp is not compiled."
  ! grep -E -- ' -(O2|DNDEBUG|W|f)' own || fail "It has given the parent its flags."
  grep -qE -- ' -O2 .*/switch_tier.cpp' command_lines || fail "The VM is not optimised."
  [[ ! -e outside/build/compile_commands.json && ! -e outside/build/CPackConfig.cmake ]] || fail "It has left files."
  expect_status 0 cmake --install outside/build --prefix "$PWD/parent"
  [[ ! -e parent ]] || fail "The parent installs edenvm: $(find parent)"
}

test_the_debian_package_has_its_dependencies_and_runs() {
  expect_status 0 cpack --config "$build/CPackConfig.cmake" -B "$PWD/package"
  dpkg-deb --field package/edenvm_*.deb Depends >depends
  for package in openjdk-{17,21,25}-jre-headless libc6 libstdc++6 libffi libedit libzip libzstd; do
    expect_in depends "$package"
  done
  # Each first choice is a real package, and installed here.
  sed -E 's/\([^)]*\)|\| *[^ ,]+|,//g' depends | xargs dpkg-query --show >/dev/null || fail "Not all of $(<depends) exist."
  ! grep -e -dev depends || fail "It depends on a package for building."
  dpkg-deb --extract package/edenvm_*.deb root
  use_commands "$PWD/root/usr"

  dpkg-deb --control package/edenvm_*.deb control
  expect_in control/triggers /usr/lib/jvm
  DPKG_ROOT=$PWD/root expect_status 0 control/prerm remove
  [[ ! -e root/usr/lib/edenvm/modules.archive ]] || fail "The archive outlasts the package."
  ln -s /usr/lib/jvm root/usr/lib/jvm
  DPKG_ROOT=$PWD/root expect_status 0 control/postinst triggered
  expect_status 0 root/usr/bin/edenvm -XX:+PrintModuleArchive -version
  expect_in stderr 'Using the module archive'
}

test_the_man_page_has_every_option() {
  local options option
  install_and_move
  zcat "$prefix/share/man/man1/edenvm.1.gz" | groff -man -Tascii -ww -P-cbou -rLL=300n >page 2>warnings
  [[ ! -s warnings ]] || fail "groff warns: $(<warnings)"
  options=$(for words in '' trace diff; do "$prefix/bin/edenvm" $words --help; done | grep -oP '^  \K-\S+')
  (($(wc -l <<<"$options") > 100)) || fail "Too few options: $options"
  while read -r option; do
    expect_in page "$option"
  done <<<"$options"
  grep -A1 -F -- '-XX:+UseTLAB' page | grep -q "Allocate from a buffer of the thread's own" || fail "No meaning."
  grep -A1 -F -- '--add-exports=' page | grep -q 'Export a package' || fail "No meaning for a long option."
}

# completes LINE WORDS
completes() {
  local found
  # shellcheck disable=SC2016 # For the inner shell.
  found=$(PATH=$prefix/bin:$PATH bash -c 'source "$1"; COMP_LINE=$2 COMP_POINT=${#2}; _edenvm; printf "%s\n" "${COMPREPLY[@]}"' \
    bash "$prefix/share/bash-completion/completions/edenvm" "$1" | sort | xargs)
  [[ $found == "$2" ]] || fail "\"$1\" completes to \"$found\", not \"$2\""
}

test_bash_completes_subcommands_and_options() {
  install_and_move
  completes 'edenvm di' 'diff disasm'
  completes 'edenvm cl' classes
  completes 'edenvm -class' -classpath
  completes 'edenvm -cp classes -Xm' '-Xmn -Xms -Xmx'
  completes 'edenvm -XX:-UseTL' -UseTLAB
  completes 'edenvm --add-opens a/b=c -XX:TLABS' TLABSize=
  completes 'edenvm trace -o out --sta' --stacks
  completes 'edenvm trace --add-o' --add-opens
  completes 'edenvm report out --format j' 'json jsonl'
  completes 'edenvm report -Xm' ''
  completes 'edenvm -cp classes Main -Xm' ''
  completes 'edenvm trace -o out Main -Xm' ''
}
