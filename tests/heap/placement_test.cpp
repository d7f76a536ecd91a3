// The reason that the heap gives for each placement, under each collector.
#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/heap/test_heap.hpp"

namespace edenvm::heap {
namespace {

using testing::ElementsAre;
using testing::StartsWith;

std::vector<std::string> placements_of(const TestHeap& heap) {
  std::vector<std::string> lines;
  for (const auto& [reason, tally] : heap.placements()) {
    lines.push_back(fmt::format("{} in {}K: {}", tally.objects, tally.size.bytes() / kKiB, describe(reason)));
  }
  return lines;
}

// Where a new object of this size went, and why.
std::string fate_of(TestHeap& heap, size_t kilobytes) {
  Object* object = heap.root(heap.kilobytes(kilobytes));
  return fmt::format("{}, {}", object != nullptr ? heap.home(object) : "nowhere",
                     describe(heap.tlab.slow_path_reason()));
}

HeapOptions options_under(CollectorKind collector) {
  HeapOptions options = under(collector);
  options.parallel.initial_survivor_ratio = 10;  // The same sizes under all.
  options.tlab.use_tlab = false;
  return options;
}

class CollectionPlacementTest : public testing::TestWithParam<CollectorKind> {};

TEST_P(CollectionPlacementTest, SumsSurvivorsOverflowAndTenuring) {
  HeapOptions options = options_under(GetParam());
  options.max_tenuring_threshold = 1;
  TestHeap heap(options);
  for (const size_t kilobytes : {100, 200, 2000}) {
    heap.root(heap.kilobytes(kilobytes));
  }
  heap.kilobytes(50);

  heap.scavenge();
  EXPECT_THAT(placements_of(heap),
              ElementsAre("2 in 300K: survived: age under threshold 1",
                          "1 in 2000K: promoted: no room left in to-space, which has 1048576 bytes"));
  heap.scavenge();
  EXPECT_THAT(placements_of(heap), ElementsAre("2 in 300K: promoted: age 1 reached threshold 1"));
  heap.scavenge();
  EXPECT_THAT(placements_of(heap), ElementsAre());
}

TEST_P(CollectionPlacementTest, TellsOfPromotionFailureAndWhatTheFullCollectionDid) {
  TestHeap heap(options_under(GetParam()));
  EXPECT_THAT(fate_of(heap, 9000), StartsWith("old, "));
  heap.root(heap.kilobytes(2000));
  heap.scavenge();
  EXPECT_THAT(placements_of(heap),
              ElementsAre("1 in 2000K: promotion failed: no room in old",
                          "1 in 2000K: left young by a full collection: no room in old"));
}

TEST_P(CollectionPlacementTest, GivesTheFiguresOfARefusedGuarantee) {
  TestHeap heap(options_under(GetParam()));
  heap.root(heap.kilobytes(7000));
  heap.scavenge();
  heap.root(heap.kilobytes(2000));
  heap.root(heap.kilobytes(2000));
  heap.scavenge();
  EXPECT_THAT(
      placements_of(heap),
      ElementsAre("0 in 0K: scavenge refused: it may promote 4096000 bytes, and old has room for 3317760",
                  "1 in 2000K: promoted: a full collection slides young objects into old",
                  "1 in 2000K: left young by a full collection: no room in old"));
}

INSTANTIATE_TEST_SUITE_P(Collectors, CollectionPlacementTest,
                         testing::Values(CollectorKind::kSerial, CollectorKind::kParallel,
                                         CollectorKind::kConcMarkSweep));

TEST(SlowPathReasonTest, PretenuredOrTooLargeForEden) {
  for (const CollectorKind collector : {CollectorKind::kSerial, CollectorKind::kConcMarkSweep}) {
    HeapOptions options = options_under(collector);
    TestHeap plain(options);
    EXPECT_EQ(fate_of(plain, 9000), "old, too large for eden, which has 8388608 bytes");
    options.pretenure_size_threshold = kMiB;
    TestHeap pretenuring(options);
    EXPECT_EQ(fate_of(pretenuring, 1024),
              "old, pretenured: size reached PretenureSizeThreshold of 1048576 bytes");
  }
}

TEST(SlowPathReasonTest, HalfOfEdenSparesOnlyParallelACollection) {
  TestHeap parallel(options_under(CollectorKind::kParallel));
  parallel.kilobytes(5000);
  EXPECT_EQ(fate_of(parallel, 4096), "old, no room in eden, and at least half of its 8388608 bytes");
  TestHeap serial(options_under(CollectorKind::kSerial));
  serial.kilobytes(5000);
  EXPECT_EQ(fate_of(serial, 4096), "eden, eden first: it now has room");
}

TEST(SlowPathReasonTest, ATightHeapUsesEverySpaceAndThenRunsOut) {
  TestHeap heap(options_under(CollectorKind::kSerial));
  heap.root(heap.kilobytes(7000));
  heap.scavenge();
  heap.root(heap.kilobytes(8000));
  EXPECT_EQ(fate_of(heap, 1000), "from, tight heap: no room in eden, and no scavenge is safe");
  EXPECT_EQ(fate_of(heap, 1000), "old, tight heap: no room in eden or from-space, and no scavenge is safe");
  EXPECT_EQ(fate_of(heap, 5000), "nowhere, out of memory: no space has room");
}

TEST(SlowPathReasonTest, EpsilonOnlyRunsOut) {
  TestHeap heap(options_under(CollectorKind::kEpsilon));
  EXPECT_EQ(fate_of(heap, 30'000), "nowhere, out of memory: no space has room");
}

}  // namespace
}  // namespace edenvm::heap
