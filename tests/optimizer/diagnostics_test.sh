#!/usr/bin/env bash
# usage: dispatch.sh diagnostics_test.sh NAME EDENVM CLASSES
# The options that find a wrong translation.
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

edenvm=$2
export CLASSPATH=$3
unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS

# translated OPTION...: prints the numbered methods, and checks the program's result.
translated() {
  expect_status 0 "$edenvm" -XX:+Deterministic -XX:+PrintFastTier "$@" Sum
  expect_in stdout 999000
  sed -n 's/^.fast tier. //p' stdout
}

test_a_limit_keeps_the_first_methods() {
  translated >all
  (($(wc -l <all) > 5)) || fail "Few methods were translated: $(<all)"
  translated -XX:FastTierLimit=5 >some
  head -n 5 all | diff - some || fail "These are not the first five."
}

test_a_pattern_keeps_the_methods_that_match() {
  translated -XX:FastTierThreshold=0 '-XX:FastTierOnly=Sum.to*,Sum.twice' | cut -d ' ' -f 2- | sort >some
  printf '%s\n' 'int Sum.total(int[])' 'int Sum.twice(int)' | diff - some || fail "Other methods were translated."
}

test_the_listing_in_the_docs_is_current() {
  expect_status 0 "$edenvm" -XX:PrintTranslation=Sum.total Sum
  sed -n '/^\[translation\]/,/^```$/p' "$project/docs/fast-tier-checks.md" | head -n -1 >expected
  echo 999000 >>expected
  sed -n '/^\[translation\].*, hot:/,$p' stdout | diff expected - || fail "docs/fast-tier-checks.md shows another listing."
}
