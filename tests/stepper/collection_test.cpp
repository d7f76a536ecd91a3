// Stepping inside a collection, and walking the spaces.
#include "tests/stepper/programs.hpp"

namespace edenvm {
namespace {

using enum Phase;
using testing::Contains;
using testing::ElementsAre;
using testing::Field;
using testing::HasSubstr;

std::vector<Phase> phases_of(const char* collector, Collection kind) {
  Stepper vm = start({collector, "-XX:+VerifyHeap", "Locks"});
  vm.break_at_collection();
  EXPECT_EQ(vm.collect(kind).reason, StopReason::kCollection);
  std::vector<Phase> phases = remaining_phases(vm);
  EXPECT_THAT(vm.stop().explanation, HasSubstr("collection is over"));
  return phases;
}

TEST(CollectionTest, EachCollectorHasItsPhases) {
  EXPECT_THAT(phases_of("-XX:+UseSerialGC", Collection::kYoung),
              ElementsAre(kRetireTlabs, kRoots, kDirtyCards, kCopy, kSwap));
  EXPECT_THAT(phases_of("-XX:+UseSerialGC", Collection::kFull),
              ElementsAre(kRetireTlabs, kMarkLive, kCompact));
  EXPECT_THAT(phases_of("-XX:+UseParallelGC", Collection::kYoung),
              ElementsAre(kRetireTlabs, kDirtyCards, kRoots, kCopy, kSwap));
  EXPECT_THAT(phases_of("-XX:+UseConcMarkSweepGC", Collection::kFull),
              ElementsAre(kRetireTlabs, kMarkLive, kSweep, kDirtyCards, kRoots, kCopy, kSwap));
}

TEST(CollectionTest, GcWithoutABreakpointCollectsAndStaysInPlace) {
  Stepper vm = start({"Locks"});
  const Stop stop = vm.collect();
  EXPECT_EQ(stop.reason, StopReason::kCollection);
  EXPECT_EQ(stop.bci, 0);
  EXPECT_EQ(vm.heap().young_collections, 1);
  EXPECT_EQ(vm.object("pet").mark.age, 1);
  EXPECT_EQ(vm.step().bci, 1);
}

TEST(CollectionTest, GcIsRefusedWhereItCannotRun) {
  Stepper vm = start({"Points"});
  vm.run_to(kZero);
  EXPECT_THAT(refusal([&] { vm.collect(); }), HasSubstr("in the middle of a creation"));
  vm.run_to_collection();
  EXPECT_THAT(refusal([&] { vm.collect(); }), HasSubstr("under way"));
  vm.run_to(kRoots);
  EXPECT_THAT(refusal([&] { vm.why("args"); }), HasSubstr("in transit"));
  EXPECT_THAT(refusal([&] { vm.watch("args"); }), HasSubstr("in transit"));
  EXPECT_THAT(refusal([] { start({"-XX:+UseEpsilonGC", "Points"}).collect(); }), HasSubstr("never collects"));
}

TEST(CollectionTest, ACollectionInsideNewLeadsBackToItsPhases) {
  Stepper vm = start({"-Xmn1m", "-XX:-UseTLAB", "FullEden", "915000"});
  vm.break_at_new("Point");
  vm.run_until([&] { return vm.eden().free() < 24; });
  vm.break_at_collection();
  EXPECT_EQ(vm.phase().outcome, Outcome::kEdenFull);
  EXPECT_EQ(vm.phase().reason, StopReason::kCollection);
  EXPECT_THAT(remaining_phases(vm), ElementsAre(kRetireTlabs, kRoots, kDirtyCards, kCopy, kSwap, kSlowPath,
                                                kZero, kMark, kKlass, kPush));
}

TEST(CollectionTest, UnderParallelAWatchedObjectLandsInAPlab) {
  Stepper vm = start({"-XX:+UseParallelGC", "Locks"});
  vm.watch("pet");
  vm.break_at_collection();
  vm.collect();
  EXPECT_THAT(vm.run_to(kForward).explanation, HasSubstr("in the worker's PLAB of 32768 bytes"));
  EXPECT_THAT(refusal([&] { vm.walk("to"); }), HasSubstr("no fillers yet"));
  vm.run_to(kSwap);
  EXPECT_EQ(vm.phase().reason, StopReason::kCollection);  // The event is not told twice.
}

TEST(CollectionTest, AnAddressOfBeforeTheSwapIsForgotten) {
  Stepper vm = start({"Locks"});
  vm.break_at_collection();
  vm.collect();
  vm.run_to(kCopy);
  const Address original = vm.walk("eden").front().address;
  EXPECT_EQ(vm.object(original).address, original);
  vm.phase();
  EXPECT_THAT(refusal([&] { vm.object(original); }), HasSubstr("since the last collection"));
}

void expect_whole_walks(Stepper& vm) {
  for (const SpaceView& space : vm.heap().spaces) {
    if (space.name == "boot" || refusal([&] { vm.walk(space.name, 0, 1); }).starts_with("The worker")) {
      continue;
    }
    Address next = space.start;
    for (const HeapEntry& entry : vm.walk(space.name)) {
      ASSERT_EQ(entry.address, next) << entry << " at " << vm.stop();
      next += entry.size;
    }
    EXPECT_EQ(next, space.top) << space << " at " << vm.stop();
  }
}

class WalkTest : public testing::TestWithParam<const char*> {};
INSTANTIATE_TEST_SUITE_P(Stepper, WalkTest,
                         testing::Values("-XX:+UseSerialGC", "-XX:+UseParallelGC", "-XX:+UseConcMarkSweepGC",
                                         "-XX:+UseHandles"));

TEST_P(WalkTest, EverySpaceIsCoveredWithoutAGapAtEveryPhase) {
  Stepper vm = start({GetParam(), "-Xmn1m", "-XX:+VerifyHeap", "Pet"});
  while (vm.phase().reason == StopReason::kPhase) {
    expect_whole_walks(vm);
  }
  for (const Collection kind : {Collection::kYoung, Collection::kFull}) {
    vm.run_to_collection();
    vm.step();
    vm.break_at_collection();
    for (vm.collect(kind); vm.phase().reason == StopReason::kPhase;) {
      expect_whole_walks(vm);
    }
  }
}

TEST(CollectionTest, AWalkTellsFillersFreeChunksAndUnfinishedMemoryApart) {
  Stepper vm =
      start({"-XX:+UseConcMarkSweepGC", "-XX:PretenureSizeThreshold=50k", "-XX:TLABSize=4k", "Holes"});
  vm.run_to_alloc("byte[]", Code::kOwn);
  vm.run_to(kMark);
  EXPECT_THAT(vm.walk("old"), ElementsAre(Field(&HeapEntry::kind, "unfinished")));
  EXPECT_EQ(vm.walk("tlab").back().kind, "tlab-free");
  vm.run_to_collection();
  vm.phase();
  EXPECT_EQ(vm.walk("eden").back().kind, "filler");

  run_to_marker(vm, "holes");
  const std::vector<HeapEntry> old = vm.walk("old");
  EXPECT_THAT(old, Contains(Field(&HeapEntry::kind, "free-chunk")));
  EXPECT_THAT(vm.walk("old", old.at(2).address + 8, 1),
              ElementsAre(Field(&HeapEntry::address, old.at(2).address)));
  EXPECT_THAT(refusal([&] { vm.walk("young"); }), HasSubstr("tlab, boot, old, eden, from, to"));
}

}  // namespace
}  // namespace edenvm
