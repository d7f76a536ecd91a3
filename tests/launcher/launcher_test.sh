#!/usr/bin/env bash
# usage: launcher_test.sh NAME EDENVM BUILT JDK
# Runs the edenvm command as people type it, in a copy of BUILT, the folder of test classes and jars.
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

edenvm=$2
jdk=$4
cp -r "$3/." .
here=$(pwd -P)
export LC_ALL=C.UTF-8
unset CLASSPATH JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS

# prints OUTPUT ARGUMENT...
prints() {
  expect_status 0 "$edenvm" "${@:2}"
  [[ $(<stdout) == "$1" ]] || fail "edenvm ${*:2} printed:"$'\n'"$(<stdout)"$'\n'"and not:"$'\n'"$1"
}

# refuses MESSAGE ARGUMENT...
refuses() {
  expect_status 1 "$edenvm" "${@:2}"
  expect_in stderr "$1"
  [[ ! -s stdout ]] || fail "edenvm ${*:2} wrote to standard output: $(<stdout)"
}

# has_property NAME=VALUE ARGUMENT...: the arguments run Echo with none of its own.
has_property() {
  prints $'[]\n'"$1" "-Dshow=${1%%=*}" "${@:2}"
}

test_runs_a_class_by_name() {
  prints '[a]' -cp classes com.acme.Echo a
  prints '[a]' run -classpath classes com/acme/Echo a
  prints $'initialised\n[]' --class-path=classes InheritsMain
  cd classes
  has_property java.class.path= com.acme.Echo
}

test_passes_the_arguments_untouched() {
  prints '[|a b|--help|-version|@file|@@|*|run|对象😀]' -cp classes com.acme.Echo '' 'a b' --help -version @file @@ '*' run 对象😀
}

test_sets_the_launchers_properties() {
  prints $'[a|b]\nsun.java.command=com.acme.Echo a b\nsun.java.launcher=SUN_STANDARD' \
    -Dshow=sun.java.command,sun.java.launcher -cp classes com.acme.Echo a b
}

test_takes_the_class_path_from_the_last_that_sets_it() {
  CLASSPATH=classes has_property java.class.path=classes com.acme.Echo
  CLASSPATH=classes has_property java.class.path=app.jar -cp wrong --class-path app.jar com.acme.Echo
}

test_expands_wildcards_in_the_class_path() {
  mkdir lib
  cp library.jar lib/b.jar
  cp library.jar lib/a.JAR
  touch lib/notes.txt
  has_property 'java.class.path=x::lib/a.JAR:lib/b.jar:none/*' -cp 'x::lib/*:none/*' com.acme.Echo
  cd lib
  CLASSPATH='*' has_property java.class.path=a.JAR:b.jar com.acme.Echo
}

test_runs_a_class_file_by_any_path() {
  has_property "java.class.path=$here/classes" classes/com/acme/Echo.class
  has_property "java.class.path=$here/classes:more" -cp more "$here/classes/com/acme/Echo.class"
  prints $'initialised\n[]' classes/InheritsMain.class
  cd classes/com/acme
  prints '[a]' Echo.class a
  prints '[a]' ../acme/./Echo.class a
}

test_follows_links_to_a_class_file() {
  ln -s classes/com/acme/Echo.class Shortcut.class
  prints '[]' Shortcut.class
  mv classes/com/acme elsewhere
  ln -s "$here/elsewhere" classes/com/acme
  prints '[]' classes/com/acme/Echo.class
}

test_explains_a_class_file_in_the_wrong_place() {
  cp classes/com/acme/Echo.class .
  refuses 'Echo.class holds the class com.acme.Echo, so its path must end in com/acme/Echo.class' Echo.class
  cp classes/Ending.class OtherEnding.class
  refuses 'its path must end in Ending.class' OtherEnding.class
  refuses 'There is no file Ending.class. To run a class on the class path, leave out ".class"' -cp classes Ending.class
  mv classes a:b
  refuses "a:b cannot be on the class path" a:b/Ending.class
}

test_explains_a_bad_class_file() {
  head -c 100 classes/Ending.class >Ending.class
  refuses 'Ending.class is not a valid class file: Truncated class file' Ending.class
  : >Ending.class
  refuses 'Ending.class is not a valid class file' Ending.class
  { printf '\xca\xfe\xba\xbe\0\0\0\x41' && tail -c +9 classes/Ending.class; } >Ending.class
  refuses 'needs Java 21 (version 65); edenvm runs Java 17. Compile it with javac --release 17.' Ending.class
  mkdir Folder.class
  refuses 'Cannot read the class file Folder.class: Is a directory' Folder.class
}

test_runs_a_jar() {
  has_property java.class.path=app.jar -cp ignored -jar app.jar
  prints '[a]' app.jar a
  prints '[a]' -jar library_user.jar a
  cp app.jar app.war
  prints '[a]' -jar -Xss2m app.war a
}

test_runs_a_jar_that_begins_with_a_script() {
  { echo '#!/bin/sh' && cat app.jar; } >script.jar
  prints '[a]' script.jar a
}

test_explains_a_bad_jar() {
  refuses 'Cannot read the jar missing.jar: No such file or directory' missing.jar
  refuses 'library.jar has no Main-Class in its manifest. Name the class to run: edenvm -cp library.jar CLASS' -jar library.jar
  refuses 'bare.jar has no manifest' bare.jar
  head -c 200 app.jar >damaged.jar
  refuses 'damaged.jar' damaged.jar
  expect_in stderr 'it is not a jar, or it is damaged'
}

test_takes_paths_with_spaces_and_chinese() {
  mkdir '我的 程序'
  mv classes '我的 程序/类 库'
  mv app.jar '我的 程序/应 用.jar'
  prints '[你好]' -cp '我的 程序/类 库' com.acme.Echo 你好
  prints '[你好]' '我的 程序/类 库/com/acme/Echo.class' 你好
  prints '[你好]' '我的 程序/应 用.jar' 你好
}

test_runs_a_source_file() {
  cp "$project/tests/launcher/programs/com/acme/Echo.java" .
  prints '[a|b]' Echo.java a b
  { echo '#!/usr/bin/edenvm --source 11' && cat Echo.java; } >script
  prints '[a]' --source 11 script a
  refuses 'Cannot read the source file Missing.java' Missing.java
}

test_runs_a_module() {
  prints 'module greeter greeter -p' -p module -m greeter/greeter.Main -p
  prints 'module greeter greeter a' --module-path module --module=greeter/greeter.Main a
  refuses '-jar, -m and --source exclude each other' -jar -m greeter
}

test_takes_vm_options_in_one_word_or_two() {
  expect_status 1 "$edenvm" -cp classes Ending reflect
  expect_in stderr InaccessibleObjectException
  prints hook --add-opens java.base/java.lang=ALL-UNNAMED -cp classes Ending reflect
  prints hook --add-opens=java.base/java.lang=ALL-UNNAMED -cp classes Ending reflect
  has_property "java.home=$jdk" --java-home "$jdk" app.jar
}

test_reads_argument_files() {
  cat >words <<'END'
# A comment
-cp classes   # and another
"com.acme.\
    Echo" 'a "b' c"#\t"d back\slash "" "open
@words
END
  prints $'[a "b|c#\td|back\\slash||open|@words|@more]' @words @more
  echo classes >path
  prints '[]' -cp @path com.acme.Echo
  mv classes @classes
  prints '[]' -cp @@classes com.acme.Echo
  prints '[]' --disable-@files -cp @classes com.acme.Echo
  refuses 'Cannot read the argument file missing: No such file or directory' @missing
}

test_reads_argument_files_as_editors_save_them() {
  local text=$'-cp classes # 类\n"com.acme.\\\n  Echo"\n对象😀 "open\nlast' encoding mark ending
  for encoding in UTF-8 UTF-16LE UTF-16BE UTF-32LE UTF-32BE; do
    for mark in $'\ufeff' ''; do
      [[ -n $mark || $encoding != UTF-32* ]] || continue
      printf %s "$mark${text//$'\n'/$'\r\n'}" | iconv -f UTF-8 -t "$encoding" >words
      prints '[对象😀|open|last]' @words
    done
  done
  for ending in $'\n' $'\r'; do
    prints '[对象😀|open|last]' @<(printf %s "${text//$'\n'/$ending}")
  done
}

test_explains_an_argument_file_that_is_not_text() {
  refuses 'The argument file app.jar, line 1, has a zero byte' @app.jar
  printf '\xff\xfe-\0\n\0x' >words
  refuses 'words, line 2, ends in the middle of a character. Save it as UTF-8' @words
  printf '\xff\xfe-\0\0\xd8x\0' >words
  refuses 'words, line 1, has bytes that are no Unicode character' @words
  printf 'app.jar caf\xe9' >words
  refuses 'Word 2 of the argument file words' @words
  printf 'app.jar # caf\xe9' >words
  prints '[]' @words
}

test_limits_argument_files() {
  echo @words >words
  refuses 'An argument file cannot name another, as with @words' @words
  { head -c $((16 * 1024 * 1024 - 8)) /dev/zero | tr '\0' ' ' && echo app.jar; } >words
  prints '[]' @words
  echo >>words
  refuses 'The argument file words is larger than 16 MB' @words
}

test_takes_typographic_dashes() {
  local dash
  for dash in $'\u2010' $'\u2011' $'\u2012' $'\u2013' $'\u2014' $'\u2015' $'\u2212'; do
    prints "[${dash}x]"$'\n'"a=1${dash}2" "${dash}Dshow=a" "${dash}Da=1${dash}2" "${dash}XX:${dash}UseTLAB" \
      "$dash${dash}class${dash}path" classes com.acme.Echo "${dash}x"
  done
  # One dash for two hyphens.
  prints hook —add-opens java.base/java.lang=ALL‑UNNAMED –class-path=classes Ending reflect
  prints '' –version
  expect_status 0 "$edenvm" —version
  expect_in stdout 'Runtime Environment'
  JAVA_TOOL_OPTIONS=–Da=tool JDK_JAVA_OPTIONS=–Dshow=a prints $'[]\na=tool' app.jar
  cp app.jar –app.jar
  prints '[]' –app.jar
}

test_takes_no_break_spaces() {
  local _s=$'\u00a0'
  prints "[a|b|c${_s}d]" "-cp${_s}classes${_s}com.acme.Echo${_s}a${_s}b" "c${_s}d"
  prints '[]' "$_s" "$_s-cp$_s" $'classes\u202fcom.acme.Echo'
  prints $'[]\na=1' "-Da=1$_s–Dshow=a" app.jar
  prints $'[]\na=1' -Dshow=a "-Da=1${_s}app.jar"
  JAVA_TOOL_OPTIONS="-Xmx64m$_s-Da=1" has_property a=1 app.jar
  echo "$_s$_s-cp${_s}classes com.acme.Echo" >words
  prints '[]' "-Xmx64m$_s@words"
  # These spaces are meant.
  has_property "a=1$_s–${_s}2" "-Da=1$_s–${_s}2" app.jar
  mkdir "my${_s}lib"
  cp app.jar "my${_s}lib/my${_s}app.jar"
  prints '[]' "my${_s}lib/my${_s}app.jar"
  prints '[]' -cp "none:my${_s}lib/*" com.acme.Echo
}

test_subcommands_take_pasted_options() {
  local _s=$'\u00a0'
  prints "[–a|b${_s}c]" "trace$_s–o${_s}out.trace$_s—stacks" "–cp${_s}classes" "com.acme.Echo$_s–a" "b${_s}c"
  expect_status 0 "$edenvm" report out.trace "–format${_s}collapsed"
  expect_in stdout 'com.acme.Echo.main;'
}

test_reads_options_from_the_environment() {
  export JAVA_TOOL_OPTIONS='-Da=tool -Db=tool' JDK_JAVA_OPTIONS="-cp classes '-Db=j d k' -Dc=jdk"
  prints $'[]\na=tool\nb=j d k\nc=line' -Dshow=a,b,c -Dc=line com.acme.Echo
  expect_in stderr "NOTE: Picked up JDK_JAVA_OPTIONS: $JDK_JAVA_OPTIONS"
  expect_in stderr "Picked up JAVA_TOOL_OPTIONS: $JAVA_TOOL_OPTIONS"
  for word in Main -jar -version; do
    JDK_JAVA_OPTIONS=$word refuses "$word is not allowed in the environment variable JDK_JAVA_OPTIONS" app.jar
  done
}

test_ends_with_the_programs_status() {
  prints $'returned\nhook' -cp classes Ending return
  prints $'main is TERMINATED\nhook' -cp classes Ending outlive
  expect_status 42 "$edenvm" -cp classes Ending exit
  expect_status 1 "$edenvm" -cp classes Ending throw
  expect_in stderr 'Exception in thread "main" java.lang.IllegalStateException: thrown'
  expect_in stdout hook
  expect_status 1 "$edenvm" -ea -cp classes Ending assert
  expect_in stderr 'java.lang.AssertionError: asserted'
  refuses java.lang.ExceptionInInitializerError -cp classes FailsToInitialise
}

test_explains_a_bad_main_class() {
  refuses 'Could not find or load main class Missing' Missing
  refuses 'Main method not found in class HasNoMain' -cp classes HasNoMain
  refuses 'Main method is not static in class HasInstanceMain' classes/HasInstanceMain.class
}

test_names_the_class_that_was_meant() {
  refuses 'Did you mean com.acme.Echo? A class is named with its whole package.' -cp classes Echo
  refuses 'Did you mean com.acme.Echo? Letter case counts.' -cp classes com.acme.echo
  refuses 'Did you mean com.acme.Echo? Letter case counts.' -cp none:library.jar com.Acme.Echo
  expect_in stderr "The class path's entry none does not exist."
  refuses 'Run: edenvm classes/com/acme/Echo.class' classes/com/acme/Echo
  refuses 'Run: edenvm classes/Ending.class' Ending
  refuses 'The class path is classes. Name the folder or jar' -cp classes Missing
  touch Draft.java
  refuses 'Draft.java is not compiled. Run it as it is: edenvm Draft.java' Draft
  "$jdk/bin/jar" --create --file wrong.jar --main-class Echo -C classes com
  refuses 'Did you mean com.acme.Echo?' wrong.jar
  cd classes/com/acme
  refuses 'Echo.class holds the class com.acme.Echo, whose package does not begin at the class path' Echo
  refuses 'Run: edenvm Echo.class' com.acme.Echo
}

test_gives_no_advice_on_a_class_that_was_found() {
  refuses 'Main method not found' -cp none:classes HasNoMain
  ! grep 'class path' stderr || fail "The class path is not at fault."
  expect_status 42 "$edenvm" -cp none:classes Ending exit
  [[ ! -s stderr ]] || fail "The program's own exit gave: $(<stderr)"
}

test_names_the_file_that_was_meant() {
  refuses 'Did you mean classes/Ending.class? Letter case counts.' Classes/ending.class
  refuses 'Did you mean app.jar? Letter case counts.' App.jar
  refuses 'entry Classes does not exist. Did you mean classes?' -cp Classes Ending
}

test_explains_a_mistyped_class_path() {
  refuses "';' separates the entries of a class path only on Windows. Write 'classes:lib/*'" -cp 'classes;lib/*' Ending
  mkdir lib
  cp app.jar library.jar lib
  refuses "the shell seems to have expanded a wildcard. Quote it: -cp 'lib/*'" -cp lib/* com.acme.Echo
  prints '[]' -cp lib/library.jar -jar lib/app.jar
  mv classes 'a;b'
  prints '[]' -cp 'a;b' com.acme.Echo
  [[ ! -s stderr ]] || fail "A folder that exists gave: $(<stderr)"
}

test_explains_a_class_that_is_too_new() {
  printf '\x41' | dd of=classes/Ending.class bs=1 seek=7 conv=notrunc status=none
  refuses 'javac --release 17' -cp classes Ending
}

test_ignores_the_jits_flags_and_refuses_other_collectors() {
  prints '[]' -server -Xcomp -XX:TieredStopAtLevel=1 -XX:+PrintCompilation -XX:Tier3InvocationThreshold=9 app.jar
  refuses 'Serial, Parallel, ConcMarkSweep and Epsilon' -XX:+UseG1GC app.jar
}

test_dry_run_initialises_nothing() {
  prints '' --dry-run -cp classes InheritsMain
  refuses 'Could not find or load main class Missing' --dry-run Missing
}

test_explains_bad_options() {
  refuses 'Error: -Xmx: the value must follow with no space between' -Xmx 1g app.jar
  refuses 'Did you mean -XX:-UseTLAB?' -XX:-UseTlab app.jar
  refuses 'Did you mean -classpath?' -classpth classes com.acme.Echo
  refuses '-cp needs a value: write -cp PATH' -cp
  refuses '--add-opens needs a value' --add-opens
  refuses 'classes is not the home of a JDK' --java-home classes app.jar
  refuses 'Nothing to run' -Xmx1g
  refuses 'Nothing to run' -jar
}

test_prints_the_version() {
  prints '' -version app.jar
  expect_in stderr 'version "17'
  prints '[]' -showversion app.jar
  expect_in stderr 'version "17'
  expect_status 0 "$edenvm" --version
  expect_in stdout 'Runtime Environment'
}

test_prints_the_flags_before_the_program_runs() {
  expect_status 0 "$edenvm" -XX:+PrintFlagsFinal -XX:NewRatio=3 app.jar
  grep -q 'NewRatio *= 3 ' stdout || fail "NewRatio is not 3: $(<stdout)"
  [[ $(tail -n 1 stdout) == '[]' ]] || fail "The program's output is not last."
}

test_prints_help() {
  for words in --help -h -help 'run --help' '-Xmx1g -help'; do
    read -ra arguments <<<"$words"
    expect_status 0 "$edenvm" "${arguments[@]}"
    for text in 'Usage: edenvm [run]' --class-path -XmxSIZE -XX:+UseTLAB; do
      expect_in stdout "$text"
    done
  done
  refuses 'Usage: edenvm [run]'
}

test_run_takes_a_class_named_like_a_subcommand() {
  refuses 'Could not find or load main class step' run step
}
