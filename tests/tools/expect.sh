# shellcheck shell=bash
# Sourced by the tests of command-line tools: moves to an empty folder and defines the assertions.

# shellcheck disable=SC2034 # For the tests.
project=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# expect_status STATUS COMMAND...: leaves the command's output in the files stdout and stderr.
expect_status() {
  local status=0
  "${@:2}" >stdout 2>stderr || status=$?
  ((status == $1)) || fail "${*:2} exited with $status, not $1:"$'\n'"$(cat stdout stderr)"
}

# expect_in FILE TEXT
expect_in() {
  grep -qF -- "$2" "$1" || fail "$1 lacks \"$2\":"$'\n'"$(<"$1")"
}
