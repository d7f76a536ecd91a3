#!/usr/bin/env bash
# usage: verify_test.sh NAME EDENVM JDK CLASSES
set -euo pipefail
edenvm=$2
jdk=$3
classes=$4
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"

main='method static main ([Ljava/lang/String;)V'
fault='a.Bad.main([Ljava/lang/String;)V at offset 1: ineg needs int on the stack, but finds float'

# Bad runs harmlessly if it is not verified. User needs Base and Part to be verified.
"$edenvm" -cp "$classes" Assemble "
  class a/Bad, $main, fconst_0, ineg, return
  class a/Base, class b/Part extends a/Base
  class a/User, method static widen (Lb/Part;)La/Base;, aload 0, areturn"

test_names_what_it_rejects() {
  head -c 40 a/Base.class >Short.class
  expect_status 1 "$edenvm" verify a/Bad.class Short.class a/User.class
  expect_in stdout "a/Bad.class: VerifyError: $fault"
  expect_in stdout 'Short.class: ClassFormatError: Truncated class file'
  expect_in stdout '1 verified, 2 rejected, 0 skipped'
  "$jdk/bin/jar" --create --file app.jar a b
  expect_status 1 "$edenvm" verify app.jar
  expect_in stdout "a/Bad.class in app.jar: VerifyError: $fault"
  expect_in stdout '3 verified, 1 rejected, 0 skipped'
}

test_finds_other_classes_on_the_class_path() {
  mkdir library
  mv b library
  expect_status 2 "$edenvm" verify a/User.class
  expect_in stderr 'a/User.class cannot be verified without b.Part. Add its jar or folder with -cp.'
  expect_status 0 "$edenvm" verify -cp library a/User.class

  "$jdk/bin/jar" --create --file app.jar a/User.class a/Base.class
  "$jdk/bin/jar" --create --file library.jar -C library b
  rm -r a
  expect_status 0 "$edenvm" verify app.jar
  expect_in stdout 'a/User.class in app.jar: skipped, as it needs b.Part'
  expect_status 0 "$edenvm" verify app.jar library.jar
  expect_in stdout '3 verified, 0 rejected, 0 skipped'
}

test_reports_files_that_it_cannot_read() {
  echo text >notes.txt
  expect_status 2 "$edenvm" verify Absent.class notes.txt a/Bad.class
  expect_in stderr 'Cannot read Absent.class'
  expect_in stderr 'Cannot read notes.txt: it is not a jar'
  expect_in stdout "$fault"
  expect_status 2 "$edenvm" verify
}

test_accepts_the_real_programs() {
  expect_status 0 "$edenvm" verify /usr/share/java/{eclipse-jdt-core,js,h2,clojure,junit4,hamcrest}.jar
  grep -qE '^[0-9]{4} verified, 0 rejected' stdout || fail "too few classes: $(tail -n 1 stdout)"
}

test_options_choose_the_classes_that_a_run_verifies() {
  expect_status 1 "$edenvm" a.Bad
  expect_in stderr "java.lang.VerifyError: $fault"
  expect_status 0 "$edenvm" -noverify a.Bad
  expect_status 0 "$edenvm" -Xbootclasspath/a:. a.Bad
  expect_status 1 "$edenvm" -Xbootclasspath/a:. -Xverify:all a.Bad
  expect_in stderr "$fault"
}
