#!/usr/bin/env bash
# usage: languages_test.sh NAME EDENVM JAVA
# Debian's language runtimes run the scripts beside this file, and must print what they print on HotSpot. Their
# compilers emit bytecode that javac never would. Each threshold translates other methods, with other profiles.
set -euo pipefail
edenvm=$2
java=$3
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

jars=/usr/share/java
scripts=$project/tests/languages/scripts
export LC_ALL=C.UTF-8
unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS

# expect_as_on_hotspot JAVA_ARGUMENT...
expect_as_on_hotspot() {
  local threshold
  expect_status 0 "$java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC "$@"
  expect_in stdout 'end of script'
  mv stdout expected
  for threshold in '' 20 5 1; do
    expect_status 0 "$edenvm" -XX:+VerifyFastTier ${threshold:+"-XX:FastTierThreshold=$threshold"} "$@"
    diff expected stdout >differences ||
      fail "At the threshold ${threshold:-of the default}, edenvm $* differs:"$'\n'"$(head -n 20 differences)"
  done
}

test_clojure() {
  expect_as_on_hotspot -cp "$jars/clojure.jar" clojure.main "$scripts/timetable.clj"
}

test_groovy() {
  expect_as_on_hotspot -cp "$jars/groovy-all.jar:$jars/commons-cli.jar" groovy.ui.GroovyMain "$scripts/Ledger.groovy"
}

test_jython() {
  expect_as_on_hotspot -Dpython.home=/usr -Dpython.cachedir.skip=true -jar "$jars/jython.jar" -B "$scripts/survey.py"
}

test_rhino() {
  expect_as_on_hotspot -jar "$jars/js.jar" -version 200 -opt 9 "$scripts/routes.js"
}
