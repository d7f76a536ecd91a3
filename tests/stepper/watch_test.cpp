// Following one object: its events, and what keeps it alive.
#include "tests/stepper/programs.hpp"

namespace edenvm {
namespace {

using enum WatchEvent;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

std::vector<WatchEvent> events_to_the_end(Stepper& vm) {
  std::vector<WatchEvent> events;
  while (vm.resume().reason == StopReason::kWatch) {
    events.push_back(vm.stop().event);
  }
  EXPECT_EQ(vm.stop().exit_status, 0) << vm.stop();
  return events;
}

class WatchTest : public testing::TestWithParam<const char*> {};
INSTANTIATE_TEST_SUITE_P(Stepper, WatchTest,
                         testing::Values("-XX:+UseSerialGC", "-XX:+UseParallelGC", "-XX:+UseConcMarkSweepGC",
                                         "-XX:+UseHandles", "-XX:-Deterministic"));

TEST_P(WatchTest, AnObjectIsCopiedPromotedAndCollected) {
  Stepper vm = start({GetParam(), "-Xmn1m", "-XX:MaxTenuringThreshold=2", "-XX:+VerifyHeap", "Pet"});
  run_to_marker(vm, "years");
  vm.watch("Pet.pet");
  EXPECT_THAT(events_to_the_end(vm), ElementsAre(kCopied, kCopied, kPromoted, kCollected));
}

TEST_P(WatchTest, HotCodeTellsOfLocksAndHashesAtTheirOwnInstructions) {
  Stepper vm = start({GetParam(), "Locks"});
  run_to_marker(vm, "warm");
  vm.watch("Locks.pet");
  EXPECT_EQ(vm.resume().event, kLocked);
  EXPECT_EQ(vm.stop().method, "Locks.use");
  EXPECT_EQ(vm.object().mark.state, "stack-locked");
  EXPECT_EQ(vm.resume().event, kUnlocked);
  EXPECT_EQ(vm.resume().event, kHashed);
  EXPECT_EQ(vm.stop().method, "Locks.hash");
  EXPECT_NE(vm.object().mark.hash, 0);
  EXPECT_THAT(events_to_the_end(vm), ElementsAre(kLocked, kInflated, kUnlocked, kLocked, kUnlocked));
}

TEST_P(WatchTest, ContentionInflatesAndTheStopComesBeforeTheThreadBlocks) {
  Stepper vm = start({GetParam(), "Contention"});
  run_to_marker(vm, "held");
  vm.watch("pet");
  const Stop stop = vm.resume();
  EXPECT_EQ(stop.event, kInflated);
  EXPECT_EQ(stop.thread, "other");
  EXPECT_EQ(stop.opcode, "monitorenter");
  vm.collect(Collection::kFull);
  EXPECT_EQ(vm.object("$" + std::to_string(stop.breakpoint)).mark.state, "inflated");
  EXPECT_THAT(events_to_the_end(vm), testing::IsSupersetOf({kUnlocked, kLocked, kUnlocked}));
}

TEST(WatchingTest, ABiasIsTakenAndRevoked) {
  Stepper vm = start({"-XX:+UseBiasedLocking", "Locks"});
  vm.watch("Locks.pet");
  EXPECT_THAT(events_to_the_end(vm), ElementsAre(kBiased, kLocked, kUnlocked, kRevoked, kHashed, kLocked,
                                                 kInflated, kUnlocked, kLocked, kUnlocked));
}

TEST(WatchingTest, AFullCollectionCompactsAndACrowdedSurvivorSpacePromotes) {
  Stepper vm = start({"-Xmn1m", "Holes"});
  vm.watch("kept");
  EXPECT_EQ(vm.collect(Collection::kFull).event, kCompacted);
  EXPECT_THAT(vm.stop().explanation, HasSubstr("in eden to 0x"));
  EXPECT_EQ(vm.collect(Collection::kFull).reason, StopReason::kCollection);  // It has stayed where it was.
  vm.run_to_alloc("byte[]", Code::kOwn);
  vm.run_to(Phase::kPush);
  vm.watch();
  vm.step();
  EXPECT_THAT(vm.collect().explanation, HasSubstr("promoted: no room left in to-space"));
}

TEST(WatchingTest, WatchingChangesNoAddress) {
  const auto heap_at_the_end = [](bool watches) {
    Stepper vm = start({"-Xmn1m", "Pet"});
    run_to_marker(vm, "years");
    if (watches) {
      vm.watch("Pet.pet");
    }
    vm.break_at_line("Lives.java", line_marked("dropped"));
    vm.run_until([](const Stop& stop) { return stop.reason == StopReason::kBreakpoint; });
    return testing::PrintToString(vm.heap()) + testing::PrintToString(vm.object("pet"));
  };
  EXPECT_EQ(heap_at_the_end(true), heap_at_the_end(false));
}

TEST(WatchingTest, LookingAtAnObjectThatHasDiedSaysSo) {
  Stepper vm = start({"-Xmn1m", "Pet"});
  vm.run_to(Phase::kPush);
  const ObjectHandle pet = vm.follow();
  run_to_marker(vm, "gone");
  EXPECT_THAT(refusal([&] { vm.object(pet); }), HasSubstr("That Pet has died"));
  EXPECT_THAT(refusal([&] { vm.object(); }),
              HasSubstr("The Pet of the last creation that you stopped at has died"));
}

TEST(WatchingTest, AWatchIsListedAndCanBeRemoved) {
  Stepper vm = start({"Locks"});
  const Breakpoint watch = vm.watch("pet");
  vm.follow("pet");
  ASSERT_EQ(vm.breakpoints().size(), 1);
  EXPECT_THAT(vm.breakpoints().front().explanation, HasSubstr("Watch 1 on the Pet at"));
  vm.remove_breakpoint(watch.id);
  EXPECT_THAT(events_to_the_end(vm), IsEmpty());
}

TEST(WatchingTest, WhatIsNotAnObjectInTheHeapCannotBeWatched) {
  Stepper vm = start({"-XX:+DoEscapeAnalysis", "Points"});
  vm.run_to(Phase::kMark);
  EXPECT_THAT(refusal([&] { vm.watch(); }), HasSubstr("not an object until"));
  vm.run_to_new("Point");
  vm.run_to(Phase::kPush);
  EXPECT_THAT(refusal([&] { vm.watch(); }), HasSubstr("lives in its frame"));
}

TEST(WatchingTest, WhyGivesTheReferencesFromARoot) {
  Stepper vm = start({"Holders"});
  run_to_marker(vm, "holders");
  EXPECT_THAT(vm.why("Pet.shelf[1].friend"),
              ElementsAre("static Pet.shelf", "element 1 of java.lang.Object[]", "Pet.friend"));
  EXPECT_THAT(vm.why("local"), ElementsAre("local variable local in Holders.main, thread main"));
  EXPECT_THAT(vm.why("weak.referent"), IsEmpty());

  const ObjectHandle last = vm.follow("last");
  run_to_marker(vm, "only the chain");
  const std::vector<std::string> long_way = vm.why(last.reference());
  ASSERT_EQ(long_way.size(), 21);
  EXPECT_EQ(long_way[10], "31 more references");
}

}  // namespace
}  // namespace edenvm
