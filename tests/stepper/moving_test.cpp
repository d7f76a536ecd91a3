// Moving by lines and counts, choosing frames, and naming values.
#include "tests/stepper/programs.hpp"

namespace edenvm {
namespace {

using testing::EndsWith;
using testing::HasSubstr;

Stepper start_lines(StepperOptions options = {}) {
  options.output = -1;
  return start({"Lines"}, options);
}

int stops_at_marker(const std::string& marker) {
  Stepper vm = start_lines();
  vm.break_at_line("Lives.java", line_marked(marker));
  int count = 0;
  while (vm.resume().reason == StopReason::kBreakpoint) {
    ++count;
  }
  return count;
}

TEST(MovingTest, ALineBreakpointStopsOnceForEachVisit) {
  EXPECT_EQ(stops_at_marker("first"), 1);
  EXPECT_EQ(stops_at_marker("body"), 3);
  EXPECT_EQ(stops_at_marker("for"), 4);
  EXPECT_EQ(stops_at_marker("long statement"), 1);
}

TEST(MovingTest, AFileMayHaveFoldersOrNoEndingAndAMissIsRemarkedOn) {
  Stepper vm = start_lines();
  for (const char* file : {"Lives", "programs/Lives.java"}) {
    EXPECT_EQ(vm.run_to_line(file, line_marked("twice")).method, "Lines.twice");
  }
  EXPECT_THAT(vm.break_at_line("Lives.java", 2).explanation, HasSubstr("has code on that line"));
  EXPECT_THAT(vm.break_at_line("Livs.java", 2).explanation, HasSubstr("Did you mean Lives.java?"));
  EXPECT_THAT(vm.break_at_line("ives.java", 2).explanation, HasSubstr("No class from that file"));
  EXPECT_THAT(refusal([&] { vm.break_at_line("Lives.java", 0); }), HasSubstr("Lines count from 1"));
}

TEST(MovingTest, LineRunsOverCallsAndOutOfAMethod) {
  Stepper vm = start_lines();
  EXPECT_EQ(vm.line().line, line_marked("for"));
  EXPECT_EQ(vm.line().line, line_marked("body"));
  EXPECT_EQ(vm.line().line, line_marked("for"));
  vm.run_to("Lines.twice");
  EXPECT_EQ(vm.line().method, "Lines.main");
}

TEST(MovingTest, ACountGivesTheStopOfThatManySingleCommands) {
  using Counted = Stop (Stepper::*)(int);
  for (const Counted motion :
       std::initializer_list<Counted>{&Stepper::step, &Stepper::next, &Stepper::line, &Stepper::resume}) {
    Stepper singly = start_lines();
    Stepper at_once = start_lines();
    const bool is_resume = motion == Counted{&Stepper::resume};
    for (Stepper* vm : {&singly, &at_once}) {
      vm->break_at_line("Lives.java", line_marked(is_resume ? "for" : "print"));
    }
    const int count = is_resume ? 3 : 7;
    for (int done = 0; done < count; ++done) {
      (singly.*motion)(1);
    }
    EXPECT_EQ((at_once.*motion)(count).bci, singly.stop().bci);
    EXPECT_EQ(at_once.value("turn").text, singly.value("turn").text);
    EXPECT_EQ(at_once.back().reason, StopReason::kStart);
  }
}

TEST(MovingTest, ABreakpointCutsACountShort) {
  Stepper vm = start_lines();
  vm.break_at("Lines.twice");
  EXPECT_EQ(vm.line(100).method, "Lines.twice");
  EXPECT_THAT(refusal([&] { vm.step(0); }), HasSubstr("1 or more"));
}

TEST(MovingTest, TheSelectedFrameDecidesWhichLocalsAreMeantAndWhatFinishLeaves) {
  Stepper vm = start({"Formats"});
  vm.run_to("java.util.Formatter.parse");
  const int outermost = static_cast<int>(vm.frames().size()) - 1;
  EXPECT_THAT(refusal([&] { vm.value("args"); }), HasSubstr("no local args"));
  vm.select_frame(outermost);
  EXPECT_EQ(vm.value("args.length").as_int(), 0);
  EXPECT_EQ(vm.locals().front().name, "args");
  EXPECT_THAT(refusal([&] { vm.select_frame(outermost + 1); }), HasSubstr("no frame"));
  EXPECT_EQ(vm.selected_frame(), outermost);

  vm.select_frame(outermost - 1);
  EXPECT_EQ(vm.finish().method, "Formats.main");
  EXPECT_EQ(vm.selected_frame(), 0);
}

TEST(MovingTest, ARefMayBeginAtAFieldAndEndAtAPrimitive) {
  Stepper vm = start_lines();
  vm.run_to("Lines.twice");
  EXPECT_EQ(vm.value("Lines.TABLE[1]").text, "5");
  EXPECT_EQ(vm.value("TABLE.length").text, "2");
  EXPECT_EQ(vm.value("count").text, "7");
  EXPECT_EQ(vm.value("this.count").type, "int");
  EXPECT_THAT(vm.value("name").text, EndsWith("\"lines\""));
  EXPECT_EQ(vm.value("java.lang.Integer.MAX_VALUE").text, "2147483647");
  EXPECT_EQ(vm.object("Lines.TABLE").class_name, "[I");
  EXPECT_THAT(refusal([&] { vm.value("Lines.nam"); }), HasSubstr("Did you mean name?"));
  EXPECT_THAT(refusal([&] { vm.value("this.cont"); }), HasSubstr("Did you mean count?"));
  EXPECT_THAT(refusal([&] { vm.value("count.x"); }), HasSubstr("not an object"));
  EXPECT_THAT(refusal([&] { vm.value("TABLE[2]"); }), HasSubstr("length 2"));
  EXPECT_THAT(refusal([&] { vm.value("this[0]"); }), HasSubstr("not an array"));
  EXPECT_THAT(refusal([&] { vm.value("$9"); }), HasSubstr("no watch 9"));
}

TEST(MovingTest, ListGivesTheLinesAroundTheFrame) {
  Stepper vm = start_lines();
  const Listing listing = vm.list();
  EXPECT_EQ(listing.line, line_marked("first"));
  ASSERT_EQ(listing.lines.size(), 11);
  EXPECT_EQ(listing.lines[5].text, "        int sum = 0; // first");
  EXPECT_EQ(vm.list(1).lines.front().line, 1);
  EXPECT_THAT(refusal([&] { vm.list(9000); }), HasSubstr("ends before line 9000"));
  EXPECT_THAT(refusal([] { Stepper({"-cp", EDENVM_CLASSES, "Lines"}).list(); }), HasSubstr("--source-path"));
}

TEST(MovingTest, TheMainClassesInitialiserCanBeTheFirstStop) {
  Stepper vm = start_lines({.starts_at_initializer = true});
  EXPECT_EQ(vm.stop().method, "Lines.<clinit>");
  EXPECT_EQ(vm.value("TABLE").text, "null");
  EXPECT_EQ(vm.finish().method, "Lines.main");
}

TEST(MovingTest, ABreakpointInTheInitialiserMakesRestartBeginThere) {
  Stepper vm = start_lines();
  const Breakpoint breakpoint = vm.break_at_line("Lives.java", line_marked("initialiser"));
  EXPECT_THAT(breakpoint.explanation, HasSubstr("`restart` now begins in it"));
  EXPECT_EQ(vm.restart().method, "Lines.<clinit>");
  vm.remove_breakpoint(breakpoint.id);
  EXPECT_EQ(vm.restart().method, "Lines.main");
}

TEST(MovingTest, RunUntilStepsOrGoesFromBreakpointToBreakpoint) {
  Stepper vm = start_lines();
  EXPECT_EQ(vm.run_until([](const Stop& stop) { return stop.opcode == "imul"; }).method, "Lines.twice");
  vm.break_at("Lines.twice");
  vm.run_until([&] { return vm.value("number").as_int() == 2; });
  EXPECT_EQ(vm.back().opcode, "imul");
  EXPECT_THAT(refusal([&] { vm.run_until([] { return false; }); }), HasSubstr("did not come to"));
  EXPECT_EQ(vm.output(), "6\n");
}

TEST(MovingTest, SnapshotsPrintAsWords) {
  Stepper vm = start_lines();
  const Breakpoint breakpoint = vm.break_at("Lines.twice");
  EXPECT_THAT(testing::PrintToString(vm.resume()),
              testing::StartsWith("breakpoint in thread main at Lines.twice (Lives.java:"));
  EXPECT_THAT(testing::PrintToString(vm.locals()), HasSubstr("int number = 0"));
  EXPECT_THAT(testing::PrintToString(vm.object("this")),
              EndsWith("16 bytes in eden, mark 0x1 (unlocked: hash none, age 0), count = 7"));
  EXPECT_THAT(testing::PrintToString(vm.tlab()), HasSubstr("free, waste limit"));
  EXPECT_THAT(testing::PrintToString(vm.heap()), EndsWith("0 young and 0 full collections"));
  EXPECT_THAT(testing::PrintToString(vm.threads()), HasSubstr("main, RUNNABLE in Lines.twice"));
  EXPECT_THAT(testing::PrintToString(vm.walk("tlab")), HasSubstr("object Lines at 0x"));
  EXPECT_EQ(testing::PrintToString(breakpoint), "Breakpoint 1 at Lines.twice.");
  EXPECT_EQ(testing::PrintToString(WatchEvent::kPromoted), "promoted");
}

}  // namespace
}  // namespace edenvm
