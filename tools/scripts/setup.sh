# shellcheck shell=bash
# Sourced by the scripts in tools/: installs missing Debian packages and brings build/ up to date.
# It writes only to standard error, says nothing when there is nothing to do, and leaves standard input
# and the working folder alone, since all of these belong to the program that runs next.

root=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
build=$root/build
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}

declare -A package_groups=(
  [run]="g++ cmake ninja-build ccache pkg-config
         libzip-dev libffi-dev libfmt-dev libspdlog-dev libcli11-dev libzstd-dev libprotozero-dev zlib1g-dev
         libedit-dev nlohmann-json3-dev"
  [test]="libgtest-dev libgmock-dev librapidcheck-dev binutils ecj rhino libh2-java clojure groovy jython junit4
          chromium protobuf-compiler golang-github-google-pprof-dev git dpkg-dev file groff-base
          maven libsurefire-java libmaven-compiler-plugin-java libmaven-resources-plugin-java junit5 testng
          libasm-java libmockito-java libjacoco-java libjackson2-databind-java visualvm"
  [lint]="clang-format clang-tidy shellcheck flake8"
  [sanitize]="clang libclang-rt-dev llvm"
  [jdk]="default-jdk-headless"
  [jdk17]="openjdk-17-jdk-headless"
  [bench]="openjdk-17-jre-zero openjdk-17-source liblucene8-java"
)

say() {
  echo "tools/${0##*/}: $*" >&2
}

die() {
  say "$@"
  exit 2
}

# As cmake/jdk.cmake looks for one.
has_supported_jdk() {
  local home javac
  javac=$(realpath "$(command -v javac)" 2>/dev/null) || true
  for home in "${JAVA_HOME:-}" /usr/lib/jvm/* "${javac%/bin/javac}"; do
    if [[ -f $home/include/jni.h ]] && grep -qsE '^JAVA_VERSION="(17|21|25)[."]' "$home/release"; then
      return 0
    fi
  done
  return 1
}

# install_packages GROUP...: with `run` comes the distribution's JDK, unless one is there already.
install_packages() {
  local group package installed missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -y)
  if ! command -v dpkg-query >/dev/null; then
    # Another distribution has other package names. CMake will name what it cannot find.
    [[ -f $build/CMakeCache.txt ]] || say "This is not Debian, so no packages are installed for you."
    return 0
  fi

  if [[ " $* " == *' run '* ]] && ! has_supported_jdk; then
    set -- "$@" jdk
  fi
  installed=$(dpkg-query --show --showformat '${db:Status-Status} ${Package}\n')
  for group in "$@"; do
    for package in ${package_groups[$group]}; do
      [[ $'\n'$installed$'\n' == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
    done
  done
  ((${#missing[@]} > 0)) || return 0

  local way_out="As root, run: apt-get update && apt-get install ${missing[*]}"
  if [[ $(id -u) != 0 ]]; then
    command -v sudo >/dev/null || die "Packages are missing, and there is no sudo to install them. $way_out"
    apt=(sudo "${apt[@]}")
  fi
  say "Installing the missing Debian packages: ${missing[*]}"
  # One unreachable repository fails the update, though the packages may well be in another.
  "${apt[@]}" update </dev/null >&2 || say "Could not update the package lists; trying the present ones."
  "${apt[@]}" install --no-install-recommends "${missing[@]}" </dev/null >&2 ||
    die "Could not install the missing packages. $way_out"
}

# Runs a command while no other script builds, as both ends of `tools/run A | tools/run B` would.
with_build_lock() {
  mkdir -p "$build" || die "Cannot create $build. Use a checkout that you can write to."
  flock "$build" "$@" </dev/null
}

is_configured() {
  [[ -f $build/build.ninja || -f $build/Makefile ]]
}

run_cmake() {
  local generator=()
  [[ -f $build/CMakeCache.txt ]] || generator=(-G Ninja)
  with_build_lock cmake -S "$root" -B "$build" "${generator[@]}" "$@" >&2 ||
    die "CMake failed; its message is above. If $build comes from another checkout, delete it."
}

# Needs only the `run` packages. A folder that already has the tests keeps them.
configure_for_running() {
  is_configured || run_cmake -DEDENVM_BUILD_TESTS=OFF
}

configure_with_tests() {
  if ! is_configured || ! grep -qx 'EDENVM_BUILD_TESTS:BOOL=ON' "$build/CMakeCache.txt"; then
    run_cmake -DEDENVM_BUILD_TESTS=ON
  fi
}

# From here on, `build` is a second folder, whose code runs under AddressSanitizer and UBSan.
switch_to_sanitized_build() {
  build=$root/build-sanitized
  is_configured || run_cmake -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=Sanitize
}

# build_targets TARGET...
build_targets() {
  local -
  set -o pipefail
  with_build_lock cmake --build "$build" --parallel "$jobs" --target "$@" |
    sed --unbuffered -e '/Re-checking globbed/d' -e '/no work to do/d' -e '/Built target/d' >&2 ||
    die "The build failed; its message is above."
}
