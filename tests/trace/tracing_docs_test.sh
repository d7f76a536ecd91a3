#!/usr/bin/env bash
# usage: tracing_docs_test.sh NAME BUILD_FOLDER JDK
# Runs the worked examples of docs/tracing.md, and checks that they print what the page shows.
set -euo pipefail
export JAVA_HOME=$3
PATH=$2/bin:$3/bin:$PATH
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"
ln -s "$2" build
ln -s "$project/docs" docs

# expect_example HEADING: runs the commands of the first console block under it, as a shell would show them.
expect_example() {
  local shown line pattern printed
  shown=$(sed -n "/^### $1\$/,/^\`\`\`\$/p" "$project/docs/tracing.md" | sed '1,/^```console$/d; $d')
  [[ $shown == '$ '* ]] || fail "docs/tracing.md has no example called $1."
  while IFS= read -r line; do
    if [[ $line == '$ '* ]]; then
      # shellcheck disable=SC2016 # It is the script's own `$?`, kept for the next command.
      printf 'status=$?; echo %q; (exit $status)\n%s\n' "$line" "${line#'$ '}"
    fi
  done <<<"$shown" >script
  printed=$(bash script 2>stderr || true)

  # shellcheck disable=SC2001 # Each of these characters needs a backslash before it.
  pattern=$(sed 's/[][*?\\(]/\\&/g' <<<"$shown")
  # shellcheck disable=SC2053 # It is meant as a pattern.
  [[ $printed == ${pattern//.../*} ]] || fail "The example printed:"$'\n'"$printed"$'\n'"$(<stderr)"
}

test_with_and_without_tlabs() {
  expect_example 'With and without TLABs'
}

test_edenvm_against_hotspot() {
  expect_example 'edenvm against HotSpot'
}

test_a_budget_in_ci() {
  expect_example 'A budget in CI'
  expect_status 0 edenvm trace -o stacks.trace --stacks -cp budget Totals
  expect_status 0 edenvm report stacks.trace --format collapsed
  expect_in stdout 'Totals.total;java.lang.Long.valueOf'
}
