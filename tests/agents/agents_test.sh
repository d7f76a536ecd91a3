#!/usr/bin/env bash
# usage: agents_test.sh NAME EDENVM CLASSES JDK LIBJVM_FOLDER JACOCO_JARS ASM_JAR
# Agents of java.lang.instrument, beside what HotSpot makes of them.
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

edenvm=$2
classes=$3
jdk=$4
libjvm_folder=$5
jacoco=$6
asm=$7
export CLASSPATH=$classes:$asm JAVA_HOME=$jdk LC_ALL=C.UTF-8
unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS

# make_jar JAR MANIFEST_LINE...
make_jar() {
  printf '%s\n' "${@:2}" >manifest
  "$jdk/bin/jar" --create --file "$1" --manifest manifest -C "$classes" Agent.class
}

make_agent() {
  "$jdk/bin/jar" --create --file probe.jar -C "$classes" Probe.class
  make_jar agent.jar 'Premain-Class: Agent' 'Agent-Class: Agent' 'Boot-Class-Path: probe.jar' \
    Can-{Redefine-Classes,Retransform-Classes,Set-Native-Method-Prefix}': true'
}

# as_hotspot ARGUMENT...: in each of `modes`, edenvm prints what HotSpot does.
modes=('')
as_hotspot() {
  local mode
  expect_status 0 "$jdk/bin/java" -Xint -Xshare:off -XX:+UseSerialGC "$@"
  mv stdout expected
  [[ -s expected ]] || fail "HotSpot printed nothing for $*"
  for mode in "${modes[@]}"; do
    # shellcheck disable=SC2086 # A mode is several options.
    expect_status 0 "$edenvm" $mode "$@"
    diff expected stdout || fail "edenvm $mode $* differs from HotSpot"
  done
}

use_every_mode() {
  modes=('' -XX:-UseFastTier '-XX:FastTierThreshold=3 -XX:+VerifyFastTier' -XX:+Deterministic
    '-XX:CollectEvery=3000 -XX:+VerifyHeap' '-XX:+UseConcMarkSweepGC -XX:+VerifyHeap' -XX:+UseHandles)
}

test_transformers_see_classes_as_they_load() {
  make_agent
  use_every_mode
  as_hotspot -javaagent:agent.jar AtLoading
}

test_loaded_classes_are_redefined() {
  make_agent
  use_every_mode
  as_hotspot -javaagent:agent.jar Redefining
  expect_in stderr "an agent's new class file for A is refused: java.lang.VerifyError: "
}

test_sizes_lists_paths_and_prefixes() {
  local name
  make_agent
  for name in OnBootPath OnClassPath; do
    echo "public class $name {}" >$name.java
    "$jdk/bin/javac" -d $name $name.java
    "$jdk/bin/jar" --create --file $name.jar -C $name .
  done
  modes=('' '-XX:CollectEvery=100 -XX:+VerifyHeap')
  as_hotspot -javaagent:agent.jar Asking OnBootPath.jar OnClassPath.jar
}

test_agents_start_in_order_with_their_options() {
  make_agent
  as_hotspot '-javaagent:agent.jar=a=1, b' -javaagent:agent.jar -javaagent:agent.jar=ü Agent
  JAVA_TOOL_OPTIONS=-javaagent:agent.jar=inherited as_hotspot Agent
  expect_status 0 "$jdk/bin/java" "-XXaltjvm=$libjvm_folder" -javaagent:agent.jar=launched Agent
  expect_in stdout 'premain launched on main'
}

test_a_jar_starts_its_own_agent() {
  make_jar app.jar 'Main-Class: Agent' 'Launcher-Agent-Class: Agent' "Class-Path: file:$classes/ file:$asm"
  as_hotspot -jar app.jar
  expect_in stdout 'main, with an agent: true'
}

test_an_agent_that_cannot_start_stops_the_vm() {
  expect_status 1 "$edenvm" -javaagent:missing.jar Agent
  expect_in stderr 'Error opening zip file or JAR manifest missing : missing.jar'
  expect_in stderr '-javaagent:missing.jar could not be loaded'
  make_jar plain.jar 'Main-Class: Agent'
  expect_status 1 "$edenvm" -javaagent:plain.jar Agent
  expect_in stderr 'Failed to find Premain-Class manifest attribute'
  make_agent
  ! "$edenvm" -XX:-CreateCoredumpOnCrash -javaagent:agent.jar=fail Agent >stdout 2>stderr || fail "It ran: $(<stdout)"
  expect_in stderr 'IllegalStateException: asked to fail'
}

test_what_a_transformer_allocates_counts_as_loading() {
  make_agent
  expect_status 0 "$edenvm" trace -o run.trace -javaagent:agent.jar Wasteful
  expect_status 0 "$edenvm" report run.trace --format jsonl --include-loading
  grep -F $'"class":"Wasteful$Waste"' stdout | grep -F '"alloc' >waste
  [[ $(wc -l <waste) == 3 && $(grep -c '"mark":"loading"' waste) == 2 ]] || fail "$(<waste)"
}

test_an_agent_is_loaded_into_a_running_vm() {
  make_agent
  make_jar plain.jar 'Main-Class: Agent'
  modes=('' -XX:+Deterministic '-XX:CollectEvery=3000 -XX:+VerifyHeap')
  as_hotspot -Djdk.attach.allowAttachSelf=true Late missing.jar plain.jar agent.jar
  expect_in stdout 'agentmain late'
}

# What a project's suite and its coverage come to, with $1 among the options of the forked JVM. Debian's Mockito
# cannot read what JaCoCo adds to a class of Java 11 or later.
suite_and_coverage() {
  rm -rf target/{surefire-reports,jacoco.exec}
  expect_status 0 mvn --offline --batch-mode -Dmaven.repo.local=../repository -Dmaven.compiler.testRelease=8 test \
    "-DargLine=$1 -javaagent:../jacocoagent.jar=destfile=target/jacoco.exec,includes=com.acme.* -Xmx256m -XX:+UseG1GC
    -XX:MaxMetaspaceSize=256m -XX:MaxGCPauseMillis=100 -XX:+UseStringDeduplication"
  grep 'Tests run' stdout | sed 's/, Time elapsed.* - in//'
  "$jdk/bin/java" -cp "$classes:$jacoco" Coverage target/jacoco.exec target/classes
}

test_maven_runs_jacoco_and_inline_mocks_traced() {
  export MAVEN_OPTS='-XX:TieredStopAtLevel=1 -XX:+UseSerialGC'
  unset CLASSPATH
  cp -rs /usr/share/maven-repo repository
  "$jdk/bin/jar" --extract --file /usr/share/java/org.jacoco.agent.jar jacocoagent.jar
  cp -r "$project/docs/examples/shop" shop
  cp -r "$project/tests/agents/inline_mocks/." shop/src/test
  cd shop
  suite_and_coverage '' >expected
  expect_in expected 'Tests run: 2, Failures: 0, Errors: 0, Skipped: 0 com.acme.FinalTest'
  expect_in expected 'com/acme/Cart.total'
  suite_and_coverage "-XXaltjvm=$libjvm_folder -XX:+Deterministic -XX:TraceFile=target/traces/%p.trace" >actual
  diff expected actual || fail 'The results or the coverage differ.'
  expect_status 0 "$edenvm" report target/traces --by test
  expect_in stdout com.acme.FinalTest.mocksAFinalClass
}
