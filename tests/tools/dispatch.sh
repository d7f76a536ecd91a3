#!/usr/bin/env bash
# usage: dispatch.sh SUITE NAME [ARGUMENT...]
# Runs one test of a shell suite: it reads the file SUITE, whose arguments are NAME and the rest, and calls the
# function test_NAME. A suite only defines its tests, so it cannot forget to run one.
set -euo pipefail

refuse() {
  echo "FAILED: $*" >&2
  exit 2
}

(($# >= 2)) || refuse "usage: dispatch.sh SUITE NAME [ARGUMENT...]"
[[ -f $1 ]] || refuse "There is no suite $1."
dispatched_suite=$(realpath "$1")
dispatched_test=test_$2
dispatched_unfinished=$(mktemp)
readonly dispatched_suite dispatched_test dispatched_unfinished
trap 'rm -f "$dispatched_unfinished"' EXIT
shift

# The subshell keeps the suite's traps apart from this script's, and lets it notice an early `exit 0`.
(
  BASH_ARGV0=$dispatched_suite
  # shellcheck source=/dev/null
  source "$dispatched_suite"
  declare -F "$dispatched_test" >/dev/null || refuse "$dispatched_suite has no function $dispatched_test."
  "$dispatched_test"
  rm "$dispatched_unfinished"
)
[[ ! -e $dispatched_unfinished ]] || refuse "$dispatched_suite exited before the end of $dispatched_test."
