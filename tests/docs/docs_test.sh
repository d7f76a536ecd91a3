#!/usr/bin/env bash
# usage: dispatch.sh docs_test.sh NAME
# The docs agree with the source. tests/install checks the installed copy.
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"
check_links=$project/tools/scripts/check-links

test_links_lead_somewhere() {
  expect_status 0 "$check_links" "$project" "$project"/{README.md,docs/*.md,{tests,tools}/*/README.md}
}

test_a_dead_link_is_found() {
  printf '%s\n' '## The end' '[a](a.md#the-end) [b](#start)' '[c](c.md) [d](..) [e](https://example.org)' >a.md
  expect_status 1 "$check_links" . a.md
  diff - stderr <<END || fail "it reported something else"
a.md:2: error: #start names no heading.
a.md:3: error: c.md is missing.
a.md:3: error: .. is missing.
END
}

# A block of code that follows "<!-- from FILE -->" must stand in that file, line for line, at any indentation.
test_excerpts_equal_the_source() {
  local excerpt count=0
  awk '/^<!-- from / { out = ++count ".excerpt"; print $3 >out; getline; next }
       /^```/ { out = "" }
       out { print >out }' "$project"/docs/*.md
  for excerpt in *.excerpt; do
    [[ $(sed 's/^ *//' "$project/$(head -n 1 "$excerpt")") == *"$(sed '1d; s/^ *//' "$excerpt")"* ]] ||
      fail "the source has changed:"$'\n'"$(<"$excerpt")"
    ((++count))
  done
  ((count > 5)) || fail "only $count excerpts were found"
}

test_the_page_on_new_names_real_tests_and_flags() {
  local name
  while read -r name; do
    expect_in "$project/tests/stepper/tutorial_test.cpp" "TutorialTest, $name)"
  done < <(grep '^| Tutorial' "$project/docs/new.md" | grep -oE '[A-Z][A-Za-z0-9]{20,}')
  while read -r name; do
    expect_in "$project/docs/options.md" "$name"
  done < <(grep '^| Flags' "$project/docs/new.md" | grep -oP -- '-XX:[+-]?\K\w+')
}
