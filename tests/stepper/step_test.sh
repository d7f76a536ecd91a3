#!/usr/bin/env bash
# usage: step_test.sh NAME EDENVM CLASSES SAMPLES
# Tests of `edenvm step` with piped commands.
set -euo pipefail
# shellcheck source=tests/tools/expect.sh
source "$(dirname "$0")/../tools/expect.sh"
edenvm=$2 classes=$3 samples=$4

# step STATUS COMMANDS WORD...: the commands are separated by semicolons.
step() {
  expect_status "$1" "$edenvm" step -cp "$classes" "${@:3}" <<<"${2//;/$'\n'}"
}

test_json_has_one_line_for_each_answer_and_the_phases_in_order() {
  step 0 "break new Ticket;continue;phase;phase;phase;phase;phase;phase;phase;stack;locals;object;tlab;heap;threads;\
thread 1;where;help;oops" --json Tickets
  [[ $(grep -c '^{.*}$' stdout) == 20 && $(wc -l <stdout) == 20 ]] || fail "not 20 objects: $(<stdout)"
  [[ $(grep -o '"phase":"[a-z-]*"' stdout | cut -d'"' -f4 | xargs) == "resolve initialize tlab zero mark klass push" ]] ||
    fail "wrong phases: $(<stdout)"
  sed -n 3p stdout >stop
  for member in '"thread":"main"' '"method":"Tickets.main"' '"bci":0' '"opcode":"new"' '"reason":"breakpoint"'; do
    expect_in stop "$member"
  done
  expect_in stdout '{"error":"There is no command \"oops\"'
}

test_json_keeps_the_programs_output_apart_and_gives_its_status() {
  step 2 "continue;step" --json Calls one two
  expect_in stderr "sum 13"
  ! grep -v '^{.*}$' stdout || fail "a line is not JSON"
  expect_in stdout '"exit_status":2'
  expect_in stdout '{"error":"The program has ended with status 2.'
}

test_reads_scripts_as_editors_save_them() {
  local encoding
  export LC_ALL=C.UTF-8
  step 0 "break new Ticket;continue;phase" Tickets
  mv stdout expected
  for encoding in UTF-8 UTF-16LE UTF-16BE; do
    printf '\ufeffbreak new Ticket\r\ncontinue\rphase' | iconv -f UTF-8 -t "$encoding" >script
    expect_status 0 "$edenvm" step -cp "$classes" Tickets <script
    diff expected stdout || fail "$encoding was read differently"
  done
  step 0 $'break\u00a0new\u00a0Ticket' Tickets
  expect_in stdout "Breakpoint 1 at new"
  expect_status 2 "$edenvm" step -cp "$classes" Tickets <"$classes/Tickets.class"
  expect_in stderr "line 1, has a zero byte, so it is not text"
}

test_quit_and_the_end_of_input_end_the_program_with_status_0() {
  local commands
  for commands in "next;quit;continue" "next"; do
    step 0 "$commands" Calls one
    expect_in stdout "@1  iconst_2"
    ! grep "sum 13" stdout || fail "the program ran on after $commands"
  done
}

test_the_program_reads_its_own_input_and_not_the_commands() {
  step 0 "continue;help" Reads
  expect_in stdout "read -1"
  expect_in stdout "break new CLASS"
  echo A >input
  step 0 continue --input input Reads
  expect_in stdout "read 65"
  step 2 continue --input absent Reads
  expect_in stderr "Cannot open the input absent"
}

test_a_mistyped_command_gets_a_suggestion() {
  step 0 "contnue;stpe;loc;thread;thread x;break;finish 2;step x;gc old;back 1 2;walk;break gc now" Calls
  for message in "mean \`continue\`?" "mean \`step\`?" "mean \`locals\`?" "form is \`thread N\`" '"x" is not a number' \
    "\`break new CLASS\`" "form is \`finish\`" "form is \`gc [young|full]\`" "form is \`back [COUNT] [force]\`" \
    "form is \`walk SPACE" "\`own\` may follow"; do
    expect_in stderr "$message"
  done
}

test_a_program_that_cannot_start_gives_the_launchers_message() {
  step 1 "" Absent
  expect_in stderr "Could not find or load main class Absent"
  step 1 "" --json -XX:+UseTLABB Calls
  expect_in stderr "Did you mean -XX:+UseTLAB?"
  expect_in stdout '{"error":'
}

test_changed_bytes_are_marked_and_a_pipe_gets_no_colour() {
  step 0 "break DirtyEden.makePoint;continue;phase;phase;phase" DirtyEden
  expect_in stdout "ab ab ab ab"
  expect_in stdout "00*00*00*00*"
  ! grep $'\033' stdout || fail "there is an escape sequence"
}

test_control_characters_in_names_are_escaped() {
  step 0 "break Crowd.work;continue;threads" Crowd
  expect_in stdout 'worker\u001b['
  ! grep $'\033' stdout || fail "there is an escape sequence"
}

test_a_stepped_run_has_the_schedule_of_a_plain_one() {
  for seed in 1 2; do
    expect_status 0 "$edenvm" -XX:+Deterministic -XX:ScheduleSeed=$seed -cp "$classes" LostUpdates
    mv stdout "plain$seed"
    step 0 "break LostUpdates.count;continue;step;next;step;threads;continue;step;locals;continue" \
      -XX:ScheduleSeed=$seed LostUpdates
    expect_in stdout "$(<"plain$seed")"
  done
  ! cmp -s plain1 plain2 || fail "the count does not depend on the schedule"
}

test_a_source_file_stops_in_its_own_main() {
  printf 'class Hi {\n  public static void main(String[] args) {\n    new Hi();\n  }\n}\n' >Hi.java
  step 0 "phase" Hi.java
  expect_in stdout "Hi.main (Hi.java:3)"
  expect_in stdout "new Hi();"
}

# expect_answers WORD... <LINES: each line is a command, a colon, and the members that its answer must have.
expect_answers() {
  local lines line member number=1
  lines=$(cat)
  step 0 "$(cut -d: -f1 <<<"$lines")" --json "$@"
  while read -r line; do
    sed -n "$((++number))p" stdout >answer
    for member in ${line#*:}; do
      expect_in answer "$member"
    done
  done <<<"$lines"
  [[ $(grep -c '^{.*}$' stdout) == "$number" && $(wc -l <stdout) == "$number" ]] || fail "not $number objects: $(<stdout)"
}

test_json_has_the_members_of_a_whole_life() {
  set -f
  expect_answers -cp "$samples" --source-path "$project/samples" -Xmn1m Life <<END
phase 3: "phase":"tlab" "hotspot":"tlab().allocate" "via":"new"
line: "reason":"step"
watch hero: "id":1
break gc: "id":2
breakpoints: {"breakpoints":[{
continue: "reason":"watch" "event":"hashed" "breakpoint":1 "object":
continue 3: "reason":"gc" "breakpoint":2
phase: "phase":"retire-tlabs" "hotspot":
why hero: {"held_by":["static
walk eden: {"entries":[{ "kind":"filler"
up: {"frame":1, "method":"Life.main"
print year: {"value":"1", "type":"int"
list: "file":"Life.java" "lines":[{
down: {"frame":0,
back: "reason":"gc"
origin Life.hero: "opcode":"new" "method":"Life.main"
restart: "reason":"start"
gc full: "reason":"gc"
END
}

test_the_samples_show_a_lost_cas_and_dirty_memory() {
  step 0 "break new Prize;continue;race;phase;phase;phase" --json -cp "$samples" LostCas
  [[ $(grep -o '"outcome":"[a-z]*"' stdout | cut -d'"' -f4 | xargs) == "refill lost won" ]] || fail "$(<stdout)"
  step 0 "break new Account;continue;phase 2;phase" -cp "$samples" DirtyMemory
  expect_in stdout "16  5e 5e 5e 5e 5e 5e 5e 5e  long balance"
  expect_in stdout "16  00*00*00*00*00*00*00*00* long balance = 0"
}

test_a_long_walk_says_where_it_goes_on() {
  step 0 "walk boot" Calls
  expect_in stdout "walk boot 0x"
  step 0 "$(grep -o 'walk boot 0x[0-9a-f]*' stdout)" Calls
  [[ $(grep -m 1 -oP '^  \K0x\w+' stdout) == "$(grep -m 1 -oP 'walk boot \K0x\w+' stdout)" ]] || fail "$(<stdout)"
}

test_a_line_alone_is_in_the_present_file_and_the_initialiser_can_come_first() {
  printf 'class Hi {\n  static Hi one = new Hi();\n  public static void main(String[] args) {\n    one = null;\n  }\n}\n' >Hi.java
  step 0 "break 4;continue;origin one" --from-clinit Hi.java
  [[ $(grep -o '^Hi[^ ]* (Hi.java:.)' stdout | xargs) == "Hi.<clinit> (Hi.java:2) Hi.main (Hi.java:4) Hi.<clinit> (Hi.java:2)" ]] ||
    fail "$(<stdout)$(<stderr)"
}

# Addresses, hashes, the klass pointer and what class loading allocates differ from one JDK to the next.
without_what_varies() {
  sed -E 's/0x[0-9a-f]{6,}/ADDRESS/g; s/^( +8  ).{12}/\1KLASS/; s/[0-9]+ (objects|dirty|bytes (are|of|that))/N \1/g; s/[0-9]+ (used|bytes)([,.:] |\.$)/N \1\2/g; s/[0-9]{4,}/N/g'
}

# expect_transcript PAGE: its blocks of `console`, from the one that starts the stepper on, are one true session.
expect_transcript() {
  local words pattern
  awk '/^\$ .*edenvm step/ { has_begun = inside = 1 } /^```/ { inside = has_begun && $0 == "```console"; next } inside' \
    "$project/$1" >transcript
  read -ra words < <(sed -n '1s/.*edenvm //p' transcript)
  sed -n 's/^(edenvm) //p' transcript >commands
  [[ -s commands ]] || fail "$1 has no transcript"
  mkdir build
  cp -r "$samples" build/samples
  cp -r "$project/samples" samples
  expect_status 0 "$edenvm" "${words[@]}" <commands
  [[ ! -s stderr ]] || fail "a command was refused: $(<stderr)"
  # The transcript becomes a pattern, in which a line of "..." stands for any lines.
  pattern=$(tail -n +2 transcript | without_what_varies | sed -E 's/[][\\*?()]/\\&/g; s/^\.\.\.$/*/')
  # shellcheck disable=SC2053
  [[ $(without_what_varies <stdout) == $pattern ]] || fail "$1 is out of date. The truth is:"$'\n'"$(<stdout)"
}

test_the_transcript_in_the_readme_is_true() {
  expect_transcript README.md
}

test_the_lab_on_an_objects_life_is_true() {
  expect_transcript docs/object-life.md
}
