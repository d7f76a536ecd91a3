// Where Parallel and CMS depart from Serial: sizes, placement, PLABs and free lists.
#include <gtest/gtest.h>

#include <utility>
#include <vector>

#include "heap/collector/cms/free_lists.hpp"
#include "heap/sizing.hpp"
#include "tests/heap/test_heap.hpp"

namespace edenvm::heap {
namespace {

HeapOptions parallel_options() {
  return under(CollectorKind::kParallel, sized(256 * kMiB, 4 * kGiB, 0));
}

TEST(ParallelTest, HasHotSpotsCapacitiesAndOrder) {
  TestHeap heap(parallel_options());
  EXPECT_EQ(heap.capacity_kb("eden"), 65536U);
  EXPECT_EQ(heap.capacity_kb("from"), 10752U);
  EXPECT_EQ(heap.capacity_kb("old"), 175104U);
  EXPECT_LT(heap.space("to").bottom, heap.space("from").bottom);
  EXPECT_EQ(heap.collector_facts().tenuring_threshold, 7U);
}

TEST(ParallelTest, ScavengesBeforeAFullCollectionThatIsAskedFor) {
  TestHeap heap(under(CollectorKind::kParallel));
  heap.collect(CollectionKind::kFull);
  EXPECT_EQ(heap.collector_facts().young_collections, 1U);
  EXPECT_EQ(heap.collector_facts().full_collections, 1U);
}

TEST(ParallelTest, YoungKeepsItsSizeUntilOldGrows) {
  HeapOptions small_young = parallel_options();
  small_young.new_size = 16 * kMiB;
  for (const HeapOptions& options : {parallel_options(), small_young}) {
    TestHeap heap(options);
    const size_t eden = heap.capacity_kb("eden");
    heap.scavenge();
    heap.collect(CollectionKind::kFull);
    EXPECT_EQ(heap.capacity_kb("eden"), eden);

    heap.root(heap.kilobytes(170000));
    heap.collect(CollectionKind::kFull);
    EXPECT_GT(heap.capacity_kb("eden"), eden);
  }
}

TEST(ParallelTest, HalfOfEdenGoesToOldOnlyWhenEdenLacksRoom) {
  HeapOptions options = under(CollectorKind::kParallel);  // Eden has 8192K.
  options.pretenure_size_threshold = kMiB;
  TestHeap heap(options);

  EXPECT_EQ(heap.home(heap.kilobytes(5000)), "eden");
  EXPECT_EQ(heap.home(heap.kilobytes(4096)), "old");
  EXPECT_EQ(heap.collector_facts().young_collections, 0U);
  EXPECT_EQ(heap.home(heap.kilobytes(4095)), "eden");
  EXPECT_EQ(heap.collector_facts().young_collections, 1U);
}

TEST(ParallelTest, ObjectOfOverHalfAPlabBypassesItAndASmallerOneRetiresIt) {
  HeapOptions options = under(CollectorKind::kParallel);
  options.parallel.young_plab_size = 1000;
  TestHeap heap(options);
  for (const size_t words : {400, 400, 501, 100, 300}) {
    heap.root(heap.blob(Words(words)));
  }

  heap.scavenge();

  Word* const bottom = heap.space("from").bottom;
  std::vector<ptrdiff_t> offsets;
  for (Object* object : heap.host().roots) {
    offsets.push_back(object->start() - bottom);
  }
  EXPECT_EQ(offsets, (std::vector<ptrdiff_t>{0, 400, 1000, 800, 1501}));
  EXPECT_TRUE(heap.is_filler(Object::at(bottom + 900)));
  EXPECT_EQ(heap.space("from").top, bottom + 1801);
}

TEST(ParallelScavengeTest, BiasedAndInflatedMarksAgeAndSurvive) {
  constexpr MarkWord kBiased{0x7f00'1234'5705};
  for (const CollectorKind collector : {CollectorKind::kParallel, CollectorKind::kConcMarkSweep}) {
    TestHeap heap(under(collector));
    MarkWord monitor = MarkWord().with_hash(MarkStyle::kStackLocking, 99);
    const MarkWord inflated_mark = MarkWord::pointing_to(&monitor, MarkWord::State::kInflated);
    Object*& biased = heap.root(heap.node());
    Object*& inflated = heap.root(heap.node());
    biased->set_mark(kBiased);
    inflated->set_mark(inflated_mark);

    heap.scavenge();
    heap.collect();

    const unsigned age = heap.collector_facts().young_collections;
    EXPECT_EQ(biased->mark(), kBiased.with_age(age));
    EXPECT_EQ(inflated->mark(), inflated_mark);
    EXPECT_EQ(monitor, MarkWord().with_hash(MarkStyle::kStackLocking, 99).with_age(age));
  }
}

TEST(CmsSizingTest, YoungGenerationIsLimitedByTheNumberOfWorkers) {
  HeapOptions options = under(CollectorKind::kConcMarkSweep, sized(256 * kMiB, 4 * kGiB, 0));
  options.parallel.gc_threads = 2;
  EXPECT_EQ(resolve_options(options, 16 * kGiB).max_new_size, 170368 * kKiB);
}

// Every object here goes straight to old.
class FreeListTest : public testing::Test {
 protected:
  static constexpr Words kPinSize{4};

  static HeapOptions options() {
    HeapOptions options = under(CollectorKind::kConcMarkSweep);
    options.tlab.use_tlab = false;
    options.pretenure_size_threshold = kWordBytes;
    return options;
  }

  // Leaves a chunk of each size, with a live object after it.
  std::vector<Word*> make_holes(const std::vector<size_t>& sizes) {
    std::vector<Word*> holes;
    for (const size_t words : sizes) {
      holes.push_back(heap_.blob(Words(words))->start());
      place(kPinSize.count());
    }
    heap_.collect();
    return holes;
  }

  Word* place(size_t words) { return heap_.root(heap_.blob(Words(words)))->start(); }
  size_t compactions() const {
    return heap_.collector_facts().full_collections - heap_.collector_facts().sweeps;
  }

  TestHeap heap_{options()};
};

TEST_F(FreeListTest, SweepLeavesMarkedChunksAndMovesNothing) {
  const std::vector<Word*> holes = make_holes({10, 1000});

  EXPECT_EQ(Object::at(holes[0])->mark().bits(), 10 * 256 + 0x81U);
  EXPECT_EQ(Object::at(holes[1])->mark(), free_chunk_mark(Words(1000)));
  EXPECT_EQ(heap_.host().roots[1]->start(), holes[1] + 1000);
  EXPECT_EQ(heap_.space("old").used(), 2 * kPinSize.bytes());
}

TEST_F(FreeListTest, TakesAnExactFitOrSplitsTheSmallestThatLeavesAHeader) {
  const std::vector<Word*> holes = make_holes({2000, 30, 11, 10, 1000, 501});

  EXPECT_EQ(place(10), holes[3]);
  EXPECT_EQ(place(10), holes[1] + 20);
  EXPECT_EQ(Object::at(holes[1])->mark(), free_chunk_mark(Words(20)));
  EXPECT_EQ(place(20), holes[1]);
  EXPECT_EQ(place(500), holes[4] + 500);
  EXPECT_EQ(place(501), holes[5]);
  Word* const top = heap_.space("old").top;
  EXPECT_EQ(place(3000), top);
  heap_.collect();  // Verifies the heap.
}

TEST_F(FreeListTest, SweepJoinsNeighbouringChunks) {
  const std::vector<Word*> holes = make_holes({100, 200});
  heap_.host().roots[0] = nullptr;
  heap_.collect();
  EXPECT_EQ(place(300 + kPinSize.count()), holes[0]);
}

TEST_F(FreeListTest, CompactsOnlyWhenNoChunkFits) {
  const std::vector<Word*> holes = make_holes(std::vector<size_t>(9, kMiB / kWordBytes));

  EXPECT_NE(heap_.kilobytes(1024), nullptr);
  EXPECT_EQ(compactions(), 0U);
  EXPECT_NE(heap_.kilobytes(2048), nullptr);
  EXPECT_EQ(compactions(), 1U);
  EXPECT_EQ(heap_.host().roots[0]->start(), holes[0]);
  EXPECT_EQ(heap_.space("old").free_chunk_bytes, 0U);
}

TEST(CmsTest, PromotionFillsChunksAndOccupancyStartsASweep) {
  HeapOptions options = under(CollectorKind::kConcMarkSweep);
  options.max_tenuring_threshold = 0;
  options.parallel.cms_initiating_occupancy_fraction = 50;
  TestHeap heap(options);
  Object*& first = heap.root(heap.kilobytes(3000));
  heap.root(heap.kilobytes(2000));
  heap.scavenge();
  EXPECT_EQ(heap.collector_facts().sweeps, 0U);

  Word* const hole = std::exchange(first, nullptr)->start();
  heap.root(heap.kilobytes(200));
  heap.scavenge();
  EXPECT_EQ(heap.collector_facts().sweeps, 1U);
  EXPECT_EQ(heap.used_kb("old"), 2200U);

  Object*& node = heap.root(heap.node());
  heap.scavenge();
  EXPECT_GE(node->start(), hole);
  EXPECT_LT(node->start(), hole + Words::holding(3000 * kKiB));
  // The worker has handed back the blocks that it did not use.
  EXPECT_EQ(heap.space("old").used(), 2200 * kKiB + TestHeap::kNodeSize.bytes());
}

}  // namespace
}  // namespace edenvm::heap
