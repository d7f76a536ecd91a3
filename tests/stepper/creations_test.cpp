// Stopping at every kind of creation, and going through its phases.
#include "tests/stepper/programs.hpp"

namespace edenvm {
namespace {

using enum Phase;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

TEST(CreationsTest, BreakAllocCatchesEachRouteAndNamesIt) {
  Stepper vm = start({"Routes"});
  vm.break_at_alloc("Twin");
  std::vector<std::string> routes;
  for (Stop stop = vm.resume(); stop.reason != StopReason::kExit; stop = vm.resume()) {
    routes.push_back(stop.via);
    EXPECT_THAT(stop.explanation, HasSubstr(stop.via));
    EXPECT_EQ(vm.run_to(kKlass).via, stop.via);
    EXPECT_EQ(vm.object().class_name, "Routes$Twin");
  }
  EXPECT_THAT(routes, ElementsAre("new", "clone", "reflection", "deserialization"));
}

TEST(CreationsTest, AnArrayOfAClassResolvesItButDoesNotInitialiseIt) {
  Stepper vm = start({"Routes"});
  EXPECT_EQ(vm.run_to_alloc("Sheep[]").via, "array");
  EXPECT_THAT(remaining_phases(vm), ElementsAre(kResolve, kTlab, kZero, kMark, kLength, kKlass, kPush));
}

TEST(CreationsTest, MultianewarrayMakesEachArrayInTurnAndPushesTheOutermost) {
  Stepper vm = start({"Routes"});
  vm.run_to_alloc("Sheep[][]");
  const Address outer = vm.run_to(kKlass).object;
  for (int pen = 0; pen < 2; ++pen) {
    vm.run_to(kLength);
    EXPECT_EQ(vm.object().field("length").as_int(), 3);
  }
  EXPECT_EQ(vm.run_to(kPush).object, outer);
  ASSERT_EQ(vm.stack().size(), 1);  // Both lengths are gone.
  EXPECT_EQ(vm.stack().back().as_address(), outer);
}

TEST(CreationsTest, TheInnerArraysOfAMultianewarrayHaveStopsOfTheirOwn) {
  Stepper vm = start({"Routes"});
  run_to_marker(vm, "pens");
  vm.break_at_alloc("Sheep[]");
  EXPECT_EQ(vm.resume().opcode, "multianewarray");
  EXPECT_EQ(vm.resume().opcode, "multianewarray");
  EXPECT_EQ(vm.resume().reason, StopReason::kExit);
}

TEST(CreationsTest, ALambdasClassIsNamedByAGlobOrAsWherePrintsIt) {
  Stepper vm = start({"Routes"});
  EXPECT_THAT(vm.run_to_alloc("Routes$$Lambda*").explanation, HasSubstr("for a lambda in Routes.main"));
  EXPECT_THAT(remaining_phases(vm), ElementsAre(kTlab, kZero, kMark, kKlass));
  const std::string name = vm.object().class_name;
  vm.run_to("Routes.lambda$main$0");
  EXPECT_EQ(vm.frames().at(1).method, name + ".getAsInt");

  for (const std::string& typed : {name, name.substr(0, name.find('/'))}) {
    vm.restart();
    EXPECT_EQ(vm.run_to_alloc(typed).via, "reflection");
  }
}

TEST(CreationsTest, PhaseAtACallRunsToTheFirstCreationInside) {
  Stepper vm = start({"Routes"});
  run_to_marker(vm, "boxed");
  vm.next();
  EXPECT_THAT(vm.phase().explanation,
              HasSubstr("java.lang.Integer is about to be made by `new`, for boxing"));
  run_to_marker(vm, "joined");
  vm.next();
  EXPECT_THAT(vm.phase().explanation,
              HasSubstr("byte[] is about to be made by `newarray`, for string concatenation"));
  EXPECT_THAT(remaining_phases(vm), ElementsAre(kTlab, kZero, kMark, kLength, kKlass, kPush));
  run_to_marker(vm, "routes end");
  vm.next();
  EXPECT_EQ(vm.phase().explanation, "That call has made no object.");
}

TEST(CreationsTest, OwnPassesOverWhatTheJdkMakes) {
  Stepper vm = start({"Routes"});
  vm.break_at_new("String", Code::kOwn);
  EXPECT_EQ(vm.resume().line, line_marked("own"));
  vm.restart();
  vm.break_at_new("String");
  EXPECT_THAT(vm.resume().method, StartsWith("java."));
}

TEST(CreationsTest, ACloneIsMadeInTheCodeThatAskedForIt) {
  Stepper vm = start({"Routes"});
  vm.break_at_alloc("Twin", Code::kOwn);
  EXPECT_EQ(vm.resume().via, "new");
  EXPECT_EQ(vm.resume().via, "clone");
  EXPECT_EQ(vm.resume().reason, StopReason::kExit);
}

TEST(CreationsTest, TheVmsOwnObjectsHavePhasesToo) {
  Stepper vm = start({"Routes"});
  EXPECT_EQ(vm.run_to_alloc("java.lang.Class").via, "vm");
  vm.run_to(kKlass);
  EXPECT_EQ(vm.object().class_name, "java.lang.Class");
  EXPECT_EQ(vm.resume().exit_status, 0);
}

TEST(CreationsTest, ANegativeLengthThrowsBeforeAnyMemoryIsTaken) {
  Stepper vm = start({"Negative"}, {.error = -1});
  vm.run_to_alloc("int[]", Code::kOwn);
  EXPECT_EQ(vm.phase().explanation, "`newarray` threw java.lang.NegativeArraySizeException.");
  EXPECT_EQ(vm.resume().exit_status, 1);
}

TEST(CreationsTest, EachPhaseHasTheNameThatThePageOnNewGivesIt) {
  std::ifstream file(EDENVM_SOURCE_DIR "/docs/new.md");
  const std::string page(std::istreambuf_iterator<char>(file), {});
  Stepper vm = start({"-XX:-UseTLAB", "Tickets"});
  int count = 0;
  for (Stop stop = vm.phase(); stop.reason == StopReason::kPhase; stop = vm.phase(), ++count) {
    const size_t row = page.find("| Stepper's phase | `" + to_string(stop.phase));
    const size_t table = page.rfind("| In HotSpot |", row);
    EXPECT_THAT(page.substr(table, row - table), HasSubstr("`" + stop.hotspot + "`")) << stop;
  }
  EXPECT_EQ(count, 7);
}

TEST(CreationsTest, BadNamesAreRefusedOrRemarkedOn) {
  Stepper vm = start({"Routes"});
  EXPECT_THAT(refusal([&] { vm.break_at_new("int[]"); }), HasSubstr("Try `break alloc int[]`"));
  EXPECT_THAT(refusal([&] { vm.break_at_alloc("int[3]"); }), HasSubstr("Write an array as int[]"));
  EXPECT_THAT(refusal([&] { vm.break_at_alloc("[]"); }), HasSubstr("missing"));
  EXPECT_THAT(vm.break_at_alloc("Sheap[]").explanation, HasSubstr("Did you mean Sheep?"));
  EXPECT_EQ(vm.break_at_alloc("int[]").explanation, "Breakpoint 2 at each creation of int[].");
}

}  // namespace
}  // namespace edenvm
