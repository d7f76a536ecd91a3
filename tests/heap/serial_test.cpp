// Where the Serial collector puts objects, when it collects, and how its generations change size.
#include <gtest/gtest.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <vector>

#include "tests/heap/test_heap.hpp"

namespace edenvm::heap {
namespace {

// As `new byte[kilobytes * 1024]`, kept in a root.
Object*& hold(TestHeap& heap, size_t kilobytes) {
  return heap.root(heap.blob(Words::holding(kilobytes * kKiB + 16)));
}

size_t resident_bytes(Word* start, Word* end) {
  const size_t page = sysconf(_SC_PAGESIZE);
  std::vector<unsigned char> pages(Words::between(start, end).bytes() / page);
  EXPECT_EQ(mincore(start, pages.size() * page, pages.data()), 0);
  return std::count(pages.begin(), pages.end(), 1) * page;
}

HeapOptions with_threshold(size_t max_tenuring_threshold) {
  HeapOptions options = textbook_options();
  options.max_tenuring_threshold = max_tenuring_threshold;
  return options;
}

TEST(PlacementTest, EdenComesFirstAndSurvivorOverflowIsPromoted) {
  TestHeap heap;
  for (const size_t kilobytes : {2048, 2048, 2048, 4096}) {
    hold(heap, kilobytes);
  }
  EXPECT_EQ(heap.collector_facts().young_collections, 1U);
  EXPECT_EQ(heap.used_kb("old"), 6144U);
  EXPECT_EQ(heap.used_kb("eden"), 4096U);
}

TEST(PlacementTest, PretenuringAppliesOnlyOutsideATlab) {
  HeapOptions options = textbook_options();
  options.pretenure_size_threshold = kMiB;
  TestHeap heap(options);

  EXPECT_EQ(heap.home(heap.kilobytes(1024)), "eden");  // A refill.
  EXPECT_EQ(heap.home(heap.kilobytes(1024)), "old");
  EXPECT_EQ(heap.home(heap.kilobytes(1023)), "eden");
  EXPECT_EQ(heap.collector_facts().young_collections, 0U);
}

TEST(PlacementTest, ObjectLargerThanEdenGoesToOldWithoutACollection) {
  TestHeap heap(sized(128 * kMiB, 2020 * kMiB, 0));
  EXPECT_EQ(heap.home(hold(heap, 60000)), "old");
  EXPECT_EQ(heap.collector_facts().young_collections, 0U);
}

TEST(PlacementTest, OldExpandsForAnObjectOnlyAfterACollection) {
  HeapOptions options = sized(4 * kMiB, 64 * kMiB, 2 * kMiB);
  options.pretenure_size_threshold = kMiB;
  TestHeap heap(options);

  EXPECT_EQ(heap.home(heap.kilobytes(3072)), "old");
  EXPECT_EQ(heap.collector_facts().young_collections, 0U);
  EXPECT_EQ(heap.collector_facts().full_collections, 1U);
  EXPECT_EQ(heap.capacity_kb("old"), 2048U + 3072);
}

TEST(PlacementTest, ExhaustionTakesTwoScavengesARefusedOneAndTwoFullCollections) {
  TestHeap heap;
  for (int count = 0; count < 3; ++count) {
    ASSERT_NE(hold(heap, 4096), nullptr);
  }

  EXPECT_EQ(hold(heap, 4096), nullptr);
  EXPECT_EQ(heap.collector_facts().young_collections, 3U);
  EXPECT_EQ(heap.collector_facts().refused_scavenges, 1U);
  EXPECT_EQ(heap.collector_facts().full_collections, 2U);
  EXPECT_EQ(heap.used_kb("old"), 8192U);

  heap.host().roots.clear();
  EXPECT_NE(hold(heap, 4096), nullptr);
}

TEST(PlacementTest, TightHeapUsesFromSpaceThenOldAndSkipsTheScavenge) {
  TestHeap heap;
  for (const size_t kilobytes : {4096, 4096, 8100}) {
    hold(heap, kilobytes);
  }
  heap.collect();
  const CollectorFacts before = heap.collector_facts();

  EXPECT_EQ(heap.home(heap.kilobytes(1000)), "from");
  EXPECT_EQ(heap.home(heap.kilobytes(1500)), "old");
  EXPECT_EQ(heap.collector_facts().full_collections, before.full_collections);
  EXPECT_EQ(heap.home(heap.kilobytes(1500)), "old");
  EXPECT_EQ(heap.collector_facts().full_collections, before.full_collections + 1);
  EXPECT_EQ(heap.collector_facts().young_collections, before.young_collections);
}

TEST(PlacementTest, RequestBeyondTheWholeHeapFails) {
  TestHeap heap;
  EXPECT_EQ(heap.array(INT32_MAX), nullptr);
}

TEST(TenuringTest, ObjectAgesInTheSurvivorsUntilItReachesTheThreshold) {
  for (const size_t threshold : {0, 1, 15}) {
    TestHeap heap(with_threshold(threshold));
    Object*& object = hold(heap, 256);
    for (size_t age = 1; age <= threshold; ++age) {
      heap.scavenge();
      ASSERT_EQ(heap.home(object), "from");
      ASSERT_EQ(object->mark().age(), age);
      ASSERT_EQ(heap.collector_facts().ages.at(age), heap.model().size(object));
    }
    heap.scavenge();
    EXPECT_EQ(heap.home(object), "old");
  }
}

TEST(TenuringTest, ThresholdOfSixteenNeverPromotes) {
  TestHeap heap(with_threshold(16));
  Object*& object = heap.root(heap.node());
  for (int count = 0; count < 20; ++count) {
    heap.scavenge();
  }
  EXPECT_EQ(heap.home(object), "from");
  EXPECT_EQ(object->mark().age(), 15U);
}

TEST(TenuringTest, CrowdedSurvivorLowersTheThresholdForTheNextScavenge) {
  TestHeap heap;
  hold(heap, 256);
  hold(heap, 256);

  heap.scavenge();
  EXPECT_EQ(heap.collector_facts().tenuring_threshold, 1U);
  EXPECT_EQ(heap.used_kb("old"), 0U);
  heap.scavenge();
  EXPECT_EQ(heap.collector_facts().tenuring_threshold, 15U);
  EXPECT_EQ(heap.used_kb("old"), 512U);
}

TEST(TenuringTest, PromotionThatExpandsOldIsFollowedByAFullCollection) {
  TestHeap heap(sized(12 * kMiB, 64 * kMiB, 10 * kMiB));
  hold(heap, 3000);
  heap.scavenge();
  EXPECT_EQ(heap.collector_facts().full_collections, 1U);
  EXPECT_EQ(heap.collector_facts().promotion_failures, 0U);
}

TEST(TenuringTest, NearlyFullOldIsCollectedAfterAScavenge) {
  for (const size_t free : {10000, 9992}) {
    TestHeap heap;
    heap.blob(Words::holding(10 * kMiB - free));
    heap.scavenge();
    EXPECT_EQ(heap.collector_facts().full_collections, free < 10000 ? 1U : 0U);
  }
}

// Four nodes: one hashed, one biased, one stack-locked, one with a monitor.
class MarkWordTest : public testing::Test {
 protected:
  MarkWordTest() {
    hashed_->set_mark(MarkWord().with_hash(MarkStyle::kStackLocking, 77));
    biased_->set_mark(kBiasedMark);
    locked_->set_mark(locked_mark_);
    inflated_->set_mark(inflated_mark_);
    heap_.store(hashed_, TestHeap::kLeft, inflated_);
  }

  void expect_marks_kept(std::string_view home, unsigned age) {
    EXPECT_EQ(heap_.home(locked_), home);
    EXPECT_EQ(hashed_->mark(), MarkWord().with_hash(MarkStyle::kStackLocking, 77).with_age(age));
    EXPECT_EQ(biased_->mark(), kBiasedMark.with_age(age));
    EXPECT_EQ(locked_->mark(), locked_mark_);
    EXPECT_EQ(inflated_->mark(), inflated_mark_);
    EXPECT_EQ(lock_record_, MarkWord().with_age(age));
    EXPECT_EQ(monitor_, MarkWord().with_hash(MarkStyle::kStackLocking, 99).with_age(age));
    EXPECT_EQ(heap_.load(hashed_, TestHeap::kLeft), inflated_);
  }

  static constexpr MarkWord kBiasedMark{0x7f00'1234'5705};

  TestHeap heap_{with_threshold(2)};
  MarkWord lock_record_;
  MarkWord monitor_ = MarkWord().with_hash(MarkStyle::kStackLocking, 99);
  const MarkWord locked_mark_ = MarkWord::pointing_to(&lock_record_, MarkWord::State::kStackLocked);
  const MarkWord inflated_mark_ = MarkWord::pointing_to(&monitor_, MarkWord::State::kInflated);
  Object*& first_ = heap_.root(nullptr);
  Object*& hashed_ = heap_.root(heap_.node());
  Object*& biased_ = heap_.root(heap_.node());
  Object*& locked_ = heap_.root(heap_.node());
  Object*& inflated_ = heap_.root(heap_.node());
};

TEST_F(MarkWordTest, DisplacedMarksHoldTheAgeThroughScavenges) {
  heap_.scavenge();
  expect_marks_kept("from", 1);
  heap_.scavenge();
  heap_.scavenge();
  expect_marks_kept("old", 2);
}

TEST_F(MarkWordTest, SurviveCompaction) {
  heap_.collect();
  expect_marks_kept("old", 0);
}

TEST_F(MarkWordTest, SurvivePromotionFailure) {
  heap_.kilobytes(10240);          // Garbage fills old,
  first_ = heap_.kilobytes(1024);  // and the first root fills to-space.

  heap_.scavenge();

  EXPECT_EQ(heap_.collector_facts().promotion_failures, 1U);
  EXPECT_EQ(heap_.collector_facts().full_collections, 1U);
  expect_marks_kept("old", 0);
}

TEST(CardTest, YoungObjectsInALargeOldArraySurviveRepeatedScavenges) {
  constexpr int32_t kLength = 2200000;
  TestHeap heap;
  Object* array = heap.root(heap.array(kLength));
  ASSERT_EQ(heap.home(array), "old");
  const std::vector<int32_t> indices{0, 123, 124, 1000000, kLength - 1};
  for (const int32_t index : indices) {
    heap.store(array, heap.model().reference_element_offset(index), heap.node(index));
  }

  heap.scavenge();
  heap.scavenge();

  for (const int32_t index : indices) {
    Object* node = heap.load(array, heap.model().reference_element_offset(index));
    EXPECT_EQ(heap.home(node), "from");
    EXPECT_EQ(TestHeap::id(node), index);
  }
}

TEST(CardTest, FullCollectionThatLeavesObjectsYoungRemembersReferencesToThem) {
  TestHeap heap;
  Object*& holder = heap.root(heap.node());
  hold(heap, 10220);
  heap.store(holder, TestHeap::kLeft, heap.kilobytes(100));

  heap.collect();
  ASSERT_EQ(heap.home(holder), "old");
  ASSERT_EQ(heap.home(heap.load(holder, TestHeap::kLeft)), "eden");
  heap.scavenge();

  EXPECT_EQ(heap.home(heap.load(holder, TestHeap::kLeft)), "from");
}

TEST(CompactionTest, SmallDeadRunsAtTheBottomStayAsFillersExceptEveryFourthTime) {
  TestHeap heap;
  Object*& small = hold(heap, 500);  // The allowance is 512K.
  Object*& low = heap.root(heap.node());
  Object*& excess = hold(heap, 20);
  Object*& high = heap.root(heap.node());
  heap.scavenge();  // Copying orders them as the roots are.
  heap.collect();
  Object* const bottom = small;
  small = excess = nullptr;

  heap.collect();
  heap.collect();
  EXPECT_TRUE(heap.is_filler(bottom));
  EXPECT_EQ(high->start(), low->start() + TestHeap::kNodeSize);
  heap.collect();
  EXPECT_EQ(low, bottom);
}

TEST(CompactionTest, LongListNeedsNoRecursion) {
  constexpr int64_t kLength = 200000;
  TestHeap heap;
  Object*& list = heap.root(nullptr);
  for (int64_t id = 0; id < kLength; ++id) {
    Object* node = heap.node(id);
    heap.store(node, TestHeap::kLeft, list);
    list = node;
  }
  heap.scavenge();
  heap.collect();
  EXPECT_EQ(heap.usage().used, kLength * TestHeap::kNodeSize.bytes());
}

// The capacities are from HotSpot's log of the same steps under -Xms20m -Xmx200m.
TEST(ResizingTest, GenerationsGrowAtOnceAndShrinkInSteps) {
  HeapOptions options = sized(20 * kMiB, 200 * kMiB, 0);
  options.verify_heap = false;
  TestHeap heap(options);
  Object*& ballast = heap.root(heap.kilobytes(41408));
  heap.collect();
  EXPECT_EQ(heap.capacity_kb("old"), 69016U);
  Word* const peak_top = heap.space("old").top;
  ballast = nullptr;

  const std::vector<std::pair<size_t, size_t>> steps{
      {69016, 27648}, {63488, 25536}, {43572, 17472}, {13700, 5632}};
  for (const auto& [old_kb, eden_kb] : steps) {
    heap.collect();
    EXPECT_EQ(heap.capacity_kb("old"), old_kb);
    EXPECT_EQ(heap.capacity_kb("eden"), eden_kb);
  }
  EXPECT_EQ(resident_bytes(heap.space("old").end, peak_top), 0U);
}

TEST(BootSpaceTest, MainStartsOnAnEmptyHeap) {
  TestHeap heap(textbook_options(), Boot::kInProgress);
  EXPECT_EQ(heap.home(heap.node()), "boot");
  EXPECT_EQ(heap.home(heap.kilobytes(9000)), "boot");

  heap.end_boot();

  EXPECT_EQ(heap.usage().used, 0U);
  EXPECT_EQ(heap.tlab.desired_size(), Words(20971));
  EXPECT_EQ(heap.tlab.statistics().refills, 0U);
  EXPECT_EQ(heap.home(heap.node()), "eden");
}

TEST(BootSpaceTest, ObjectsNeverMoveAndKeepOthersAliveOnlyWhileReachable) {
  TestHeap heap(textbook_options(), Boot::kInProgress);
  heap.node();
  Object*& root = heap.root(heap.node());
  Object* const holder = root;
  heap.end_boot();
  Object*& child = heap.weak_root(heap.node());
  heap.store(holder, TestHeap::kLeft, child);

  heap.scavenge();
  heap.collect();
  EXPECT_EQ(root, holder);
  EXPECT_EQ(heap.home(child), "old");
  EXPECT_EQ(heap.load(holder, TestHeap::kLeft), child);

  root = nullptr;
  heap.collect();
  EXPECT_EQ(child, nullptr);
  Object* filler = Object::at(heap.space("boot").bottom);
  EXPECT_TRUE(heap.is_filler(filler));
  EXPECT_EQ(heap.model().size(filler).bytes(), heap.space("boot").used());
}

TEST(BootSpaceTest, OverflowGoesOnInTheGenerations) {
  TestHeap heap(textbook_options(), Boot::kInProgress);
  EXPECT_EQ(heap.home(heap.kilobytes(31 * 1024)), "boot");
  EXPECT_EQ(heap.home(heap.kilobytes(2048)), "eden");
}

TEST(LargeHeapTest, WorksBeyondFourGigabytesAndBeyondCompressedReach) {
  for (const size_t size : {12 * kGiB, 40 * kGiB}) {
    TestHeap heap(sized(size, size, 64 * kMiB));
    EXPECT_EQ(heap.model().compressed_references(), size < 32 * kGiB);
    Object*& holder = heap.root(heap.node());
    heap.collect();
    heap.store(holder, TestHeap::kLeft, heap.node(7));

    heap.scavenge();
    Object* child = heap.load(holder, TestHeap::kLeft);
    EXPECT_GT(Words::between(holder->start(), child->start()).bytes(), size - kGiB);
    heap.collect();

    EXPECT_EQ(TestHeap::id(heap.load(holder, TestHeap::kLeft)), 7);
    EXPECT_LE(resident_bytes(heap.space("old").bottom, heap.space("to").end), 16 * kMiB);
  }
}

}  // namespace
}  // namespace edenvm::heap
