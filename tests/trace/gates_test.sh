#!/usr/bin/env bash
# usage: gates_test.sh NAME BUILD_FOLDER JDK
# Budgets by test, with the real test frameworks, and the worked example of docs/budgets.md through Maven.
set -euo pipefail
# shellcheck source=tests/trace/examples.sh
source "$(dirname "$0")/examples.sh"

vm=$2/lib/edenvm
cart=src/main/java/com/acme/Cart.java

# Maven works offline, on links to Debian's repository.
set_up_maven() {
  cp -rs /usr/share/maven-repo repository
  mkdir bin
  printf '#!/bin/sh\nexec %q --offline --batch-mode -Dmaven.repo.local=%q "$@" >&2\n' "$(command -v mvn)" "$PWD/repository" >bin/mvn
  chmod +x bin/mvn
  export PATH=$PWD/bin:$PATH MAVEN_OPTS='-XX:TieredStopAtLevel=1 -XX:+UseSerialGC'
}

# new_shop FOLDER: moves into a fresh copy of the example.
new_shop() {
  cp -r "$project/docs/examples/shop" "$scratch/$1"
  cd "$scratch/$1"
}

# run_tests VM_OPTIONS [MAVEN_OPTION...]
run_tests() {
  expect_status 0 mvn -q test "${@:2}" \
    "-DargLine=-XXaltjvm=$vm -XX:+Deterministic -XX:TraceFile=target/traces/%p.trace $1"
}

# edit FILE SED_SCRIPT
edit() {
  sed -i.before "$2" "$1"
  ! cmp -s "$1" "$1.before" || fail "$2 changes nothing in $1"
}

write_baseline() {
  set_up_maven
  new_shop base
  run_tests ''
  expect_status 0 edenvm report target/traces --format baseline -o ../baseline
}

# expect_caught TEST CALLER SED_SCRIPT: with that change, this test alone fails the gate, and the caller leads.
expect_caught() {
  local a
  new_shop "$1"
  edit "$cart" "$3"
  run_tests ''
  for a in ../baseline ../base/target/traces; do
    expect_status 1 edenvm diff "$a" target/traces --by test --max-increase 2%
    expect_in stdout 'Over budget: 1 of 8 tests'
    grep -F -m 2 com.acme stdout | sed 's/.*  com/com/' >first
    [[ $(<first) == "com.acme.CartTest.$1"$'\n'"com.acme.$2" ]] || fail "$(<stdout)"
  done
}

test_the_example_prints_what_the_page_shows() {
  set_up_maven
  expect_example budgets.md 'A worked example'
}

test_five_regressions_fail_and_name_the_test_and_the_line() {
  write_baseline
  expect_caught total 'Cart.total:22, through Long.valueOf' 's/long total = 0;/Long total = 0L;/'
  expect_caught labels 'Cart.label:40, through String.format' \
    's/return item.code() + .*/return String.format("%s: %d", item.code(), item.cents());/'
  expect_caught largest 'Cart.largest:49, through Arrays.stream' \
    's/for (int amount.*/largest = java.util.Arrays.stream(amounts).max().orElse(0);/'
  expect_caught validation 'Cart.isCode:44, through Pattern.compile' 's/CODE.matcher/Pattern.compile(CODE.pattern()).matcher/'
  expect_caught codes 'Cart.codes:30, through ArrayList.add' 's/ArrayList<>(items.size())/ArrayList<>()/'
}

test_innocent_changes_pass() {
  local order=-Djunit.jupiter.testmethod.order.default=org.junit.jupiter.api.MethodOrderer
  write_baseline

  new_shop 'added and renamed, in a folder with a longer name'
  edit src/test/java/com/acme/CartTest.java 's/void labels()/void printsLabels()/; s/^}/@Test void large() { cartOf(50_000); } }/'
  edit src/test/java/com/acme/CartTest.java 's/Cart.isCode/Cart.isValid/'
  edit "$cart" 's/isCode/isValid/; s/^public class/\n\n&/'
  run_tests '-Duser.language=de -Duser.country=DE -XX:ActiveProcessorCount=7'
  expect_status 0 edenvm diff ../baseline target/traces --max-increase 2%
  expect_in stdout 'new  com.acme.CartTest.large'
  expect_in stdout 'removed  com.acme.CartTest.labels'
  expect_in stdout 'Within budget: 0 of 7 tests grew by more than is allowed; 2 new, 1 removed.'

  new_shop reordered
  run_tests "-XX:ActiveProcessorCount=1 $order\$MethodName" -Dsurefire.runOrder=reversealphabetical
  expect_status 0 edenvm diff ../baseline target/traces --max-increase 2%

  new_shop forked
  run_tests "$order\$Random -Djunit.jupiter.execution.order.random.seed=3" -DreuseForks=false
  expect_status 0 edenvm diff ../baseline target/traces --max-increase 2%
  expect_in stdout '(2 traces, '
  expect_in stdout 'Within budget: 0 of 8 tests'
}

# expect_tests CLASS RUNNER_AND_ARGUMENTS...
expect_tests() {
  expect_status 0 edenvm trace -o suite.trace -cp "classes:$jars" "${@:2}"
  expect_status 0 edenvm report suite.trace --by test --format baseline --class '[B' --under Suites.work
  grep '^test' stdout | diff - <(printf 'test Suites$%s\n' "$1.direct  1000 bytes  1 objects" \
    "$1.idle  0 bytes  0 objects" "$1.threads  1000 bytes  1 objects") || fail "these are not the tests of $1"
  expect_status 0 edenvm report suite.trace --by test --format json --class 'long[]' --under 'Suites*'
  expect_in stdout '"objects":0,"bytes":0,"heap_bytes"'
}

test_each_framework_has_its_tests_found() {
  local jars
  jars=$(printf '/usr/share/java/%s.jar:' junit4 hamcrest testng jcommander picocli opentest4j apiguardian-api \
    junit-jupiter-{api,engine} junit-platform-{commons,console,engine,launcher,reporting} opentest4j-reporting-{events,schema})
  javac -cp "$jars" -d classes "$project/tests/trace/frameworks/Suites.java"
  expect_tests Four org.junit.runner.JUnitCore Suites\$Four
  expect_tests Five org.junit.platform.console.ConsoleLauncher --select-class Suites\$Five
  expect_tests Next org.testng.TestNG -usedefaultlisteners false -testclass Suites\$Next
}

test_the_users_own_code_is_the_folder_or_the_main_jar() {
  cat >App.java <<'END'
public class App { public static void main(String[] args) { Library.make(); } }
class Library { static Object kept; static void make() { kept = new byte[99_984]; } }
END
  javac App.java
  mkdir app
  mv App.class app
  jar --create --file library.jar Library.class
  jar --create --file app.jar --main-class App --manifest <(echo 'Class-Path: library.jar') -C app .
  local way
  for way in '-cp app:library.jar App=App.main:1, through Library.make' '-jar app.jar=App.main:1, through Library.make' \
    '-cp app.jar App=Library.make:2  byte[]' 'App.java=Library.make:2  byte[]'; do
    # shellcheck disable=SC2086 # It is several words.
    expect_status 0 edenvm trace -o app.trace ${way%=*}
    expect_status 0 edenvm report app.trace --by caller
    expect_in stdout "1  ${way#*=}"
  done
}
