# shellcheck shell=bash
# shellcheck disable=SC2154 # The test that sources this sets edenvm, jdk and classes.
# Compares the offsets of fields with HotSpot's.
# shellcheck source=tests/tools/expect.sh
source "$(dirname "${BASH_SOURCE[0]}")/../tools/expect.sh"

# Three sources of offsets for the classes that the file `names` lists. Each takes VM options and prints sorted
# lines of "CLASS OFFSET FIELD".

offsets_in_vm() {
  "$@" -cp "$classes" --add-exports java.base/jdk.internal.misc=ALL-UNNAMED \
    --add-opens java.base/java.lang=ALL-UNNAMED Offsets names | sort
}

offsets_in_hotspot() {
  offsets_in_vm "$jdk/bin/java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xshare:off "$@"
}

offsets_in_command() {
  xargs -d '\n' "$edenvm" layout -cp "$classes" "$@" <names |
    awk '/ bytes, [0-9]+ unused$/ { class = substr($1, 1, length($1) - 1) }
         /^ +[0-9]/ && NF == 4 && sub(/.*\./, "", $4) { print class, $1, $4 }' | sort
}

list_java_base() {
  "$jdk/bin/java" -XX:TieredStopAtLevel=1 -cp "$classes" ListClasses >names
}

# expect_hotspots_offsets LEAST_COUNT OPTION...
expect_hotspots_offsets() {
  # These two injected fields are the only ones that HotSpot shows to reflection.
  offsets_in_hotspot "${@:2}" | grep -vE '^jdk\.internal\.event\..* (startTime|duration)$' >expected
  (($(wc -l <expected) >= $1)) || fail "HotSpot listed too few fields"
  offsets_in_command "${@:2}" | diff expected - || fail "edenvm layout differs from HotSpot"
  offsets_in_vm "$edenvm" "${@:2}" | diff expected - || fail "the running VM differs from HotSpot"
}

expect_java_base_as_in_hotspot() {
  list_java_base
  expect_hotspots_offsets 20000 "$@"
}
