// The allocator's steps, and each TLAB rule and flag.
#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "heap/collector/verifier.hpp"
#include "tests/heap/test_heap.hpp"

namespace edenvm::heap {
namespace {

// Writes down the phases that it sees.
struct Recorder : Observer {
  void tlab_hit(const Tlab& /*tlab*/, Word* /*memory*/) override { note("hit"); }
  void tlab_missed(const Tlab& /*tlab*/, const MissDecision& made) override {
    decision = made;
    note("miss");
  }
  void tlab_retired(Word* /*filler*/, Words /*waste*/) override { note("retire"); }
  void top_loaded(Word* /*top*/, Words /*size*/) override { note("load"); }
  void cas_lost(Word* /*found_top*/) override { note("lost"); }
  void cas_won(Word* /*memory*/, Words /*size*/) override { note("won"); }
  void tlab_refilled(const Tlab& /*tlab*/) override { note("refill"); }
  void slow_path_entered(Words /*size*/) override { note("slow"); }
  void zeroed(Object* /*object*/) override { note("zero"); }
  void mark_written(Object* /*object*/) override { note("mark"); }
  void gap_written(Object* /*object*/) override { note("gap"); }
  void klass_written(Object* /*object*/) override { note("klass"); }

  void note(const std::string& phase) { phases += phases.empty() ? phase : " " + phase; }

  std::string phases;
  MissDecision decision{};
};

Recorder record_node(TestHeap& heap, Creator creator = Creator::kNew) {
  Recorder recorder;
  allocate(heap, heap.model(), heap.tlab, {heap.node_klass, TestHeap::kNodeSize, creator}, only(recorder));
  return recorder;
}

Object* node_in_tlab_only(TestHeap& heap) {
  return allocate_in_tlab(heap.model(), heap.tlab, {heap.node_klass, TestHeap::kNodeSize, Creator::kNew});
}

HeapOptions with_tlab(const TlabOptions& tlab) {
  HeapOptions options = textbook_options();
  options.tlab = tlab;
  return options;
}

// Gives the thread a buffer with exactly this much free.
void leave_free(TestHeap& heap, Words free) {
  heap.blob(Words(3));
  heap.blob(heap.tlab.free() - free);
}

// A verifying heap poisons what a collection frees.
void dirty_eden(TestHeap& heap) {
  heap.kilobytes(1024);
  heap.scavenge();
  ASSERT_EQ(*heap.space("eden").bottom, kPoison);
}

void fill_eden_with_kilobyte_arrays(TestHeap& heap) {
  const size_t collections = heap.collector_facts().young_collections;
  while (heap.collector_facts().young_collections == collections) {
    heap.kilobytes(1);
  }
}

TEST(AllocatorTest, HitBumpsTheTlabAndLeavesEdenAlone) {
  TestHeap heap;
  heap.node();
  Word* const top = heap.tlab.top();
  Word* const eden_top = heap.space("eden").top;

  EXPECT_EQ(record_node(heap).phases, "hit zero mark gap klass");
  EXPECT_EQ(heap.tlab.top(), top + TestHeap::kNodeSize);
  EXPECT_EQ(heap.space("eden").top, eden_top);
}

TEST(AllocatorTest, WritesThePrototypeMarkAndClearsTheKlassGap) {
  TestHeap heap;
  dirty_eden(heap);
  heap.node_klass.prototype_mark = MarkWord(0b101);

  Object* node = heap.node();

  EXPECT_EQ(node->mark().bits(), 0b101U);
  EXPECT_EQ(&heap.model().klass(node), &heap.node_klass);
  EXPECT_EQ(node->field<uint32_t>(12), 0U);
}

TEST(AllocatorTest, ZeroesExactlyTheBodyAtEverySizeAndReach) {
  TestHeap heap;
  dirty_eden(heap);
  heap.node();
  const DefaultObjectModel model(heap.model().encoding());
  const auto expect_clean = [&](Object* array, size_t words) {
    EXPECT_EQ(model.size(array), Words(words));
    EXPECT_EQ(std::count(array->start() + 2, array->start() + words, 0), words - 2);
    EXPECT_EQ(array->start()[words], kPoison);
  };

  for (size_t words = 2; words < 40; ++words) {
    const Request request{heap.byte_array_klass, Words(words), Creator::kRuntime,
                          static_cast<int32_t>(words * 8 - 16)};
    expect_clean(allocate_in_tlab(model, heap.tlab, request), words);
    expect_clean(allocate(heap, model, heap.tlab, request), words);
  }
}

TEST(AllocatorTest, MirrorKnowsItsOwnSize) {
  TestHeap heap;
  EXPECT_EQ(heap.model().size(heap.mirror(10)), TestHeap::kNodeSize + Words(1 + 5));
}

TEST(AllocatorTest, TlabOnlyMissChangesNothing) {
  TestHeap heap;
  EXPECT_EQ(node_in_tlab_only(heap), nullptr);
  EXPECT_EQ(heap.space("eden").used(), 0U);

  leave_free(heap, Words(4));
  EXPECT_EQ(node_in_tlab_only(heap), nullptr);
  EXPECT_EQ(heap.tlab.free(), Words(4));
  EXPECT_EQ(heap.tlab.statistics().slow_allocations, 0U);
}

TEST(AllocatorTest, RetriesALostCasFromTheNewTop) {
  struct Overtaken : Recorder {
    void top_loaded(Word* top, Words size) override {
      Recorder::top_loaded(top, size);
      if (rival == nullptr) {
        rival = heap->node();
      }
    }
    TestHeap* heap = nullptr;
    Object* rival = nullptr;
  };
  TestHeap heap(with_tlab({.use_tlab = false}));
  Overtaken observer;
  observer.heap = &heap;

  Object* node =
      allocate(heap, heap.model(), heap.tlab, {heap.node_klass, Words(5), Creator::kNew}, only(observer));

  EXPECT_EQ(observer.phases, "load lost load won zero mark gap klass");
  EXPECT_EQ(node->start(), observer.rival->start() + TestHeap::kNodeSize);
}

TEST(AllocatorTest, FullEdenRetiresTheBufferAndTakesTheSlowPath) {
  TestHeap heap;
  heap.blob(Words::holding(8 * kMiB) - Words(6));
  heap.blob(Words(4));

  const Recorder recorder = record_node(heap);

  EXPECT_EQ(recorder.phases, "miss retire load slow zero mark gap klass");
  EXPECT_EQ(recorder.decision.action, MissAction::kRetire);
  EXPECT_EQ(heap.collector_facts().young_collections, 1U);
  EXPECT_EQ(heap.space("eden").used(), TestHeap::kNodeSize.bytes());
}

// HotSpot logs "desired_size: 20971" and "refill waste: 2616B" for this eden.
TEST(TlabTest, FirstBufferIsAFiftiethOfEdenPlusTheObject) {
  TestHeap heap;
  EXPECT_EQ(heap.tlab.desired_size(), Words(20971));
  EXPECT_EQ(heap.tlab.waste_limit().bytes(), 2616U);

  EXPECT_EQ(record_node(heap).phases, "miss load won refill zero mark gap klass");
  EXPECT_EQ(heap.tlab.start(), heap.space("eden").bottom);
  EXPECT_EQ(heap.space("eden").used(), Words(20971 + 5).bytes());
  EXPECT_EQ(heap.tlab.end() + Tlab::kReserve, heap.space("eden").top);
}

TEST(TlabTest, RetiresBufferIntoAFillerWhenFreeSpaceIsWithinWasteLimit) {
  TestHeap heap;
  leave_free(heap, Words(327));
  Object* remainder = Object::at(heap.tlab.top());

  Object* object = heap.blob(Words(400));

  EXPECT_EQ(object->start(), heap.tlab.start());
  EXPECT_TRUE(heap.is_filler(remainder));
  EXPECT_EQ(remainder->start() + heap.model().size(remainder), object->start());
  EXPECT_EQ(heap.tlab.statistics().refills, 2U);
  EXPECT_EQ(heap.tlab.statistics().refill_waste, Words(327 + 2));
}

TEST(TlabTest, KeepsBufferWhenFreeSpaceExceedsWasteLimit) {
  TestHeap heap;
  leave_free(heap, Words(328));
  Word* const eden_top = heap.space("eden").top;

  EXPECT_EQ(heap.blob(Words(400))->start(), eden_top);
  EXPECT_EQ(heap.tlab.free(), Words(328));
  EXPECT_EQ(heap.tlab.waste_limit(), Words(327 + 4));
  EXPECT_EQ(heap.tlab.statistics().slow_allocations, 1U);

  // The raised limit lets the next miss refill, which resets it.
  Object* object = heap.blob(Words(400));
  EXPECT_EQ(object->start(), heap.tlab.start());
  EXPECT_EQ(heap.tlab.waste_limit(), Words(327));
}

TEST(TlabTest, ObserverSeesTheNumbersBehindTheDecision) {
  TestHeap heap;
  leave_free(heap, Words(4));

  const Recorder recorder = record_node(heap);

  EXPECT_EQ(recorder.phases, "miss retire load won refill zero mark gap klass");
  EXPECT_EQ(recorder.decision.needed, Words(5));
  EXPECT_EQ(recorder.decision.free, Words(4));
  EXPECT_EQ(recorder.decision.waste_limit, Words(327));
  EXPECT_EQ(recorder.decision.new_size, Words(20971 + 5));
}

TEST(TlabTest, LastBufferTakesWhatEdenHasLeftIfThatIsTheMinimum) {
  for (const size_t left : {256, 255}) {
    TestHeap heap;
    leave_free(heap, Words(1000));
    heap.blob(heap.eden().free() - Words(left));
    heap.blob(Words(1000));

    heap.node();

    EXPECT_EQ(heap.tlab.free(), Words(left == 256 ? 256 - 5 - 2 : 0));
    EXPECT_EQ(heap.eden().free(), Words(left == 256 ? 0 : 255 - 5));
  }
}

TEST(TlabTest, ReserveTooSmallForAnArrayHeaderBecomesAPlainObject) {
  HeapOptions options = textbook_options();
  options.use_compressed_class_pointers = false;
  TestHeap heap(options);
  leave_free(heap, Words(0));
  Object* reserve = Object::at(heap.tlab.top());

  heap.node();

  EXPECT_TRUE(heap.is_filler(reserve));
  EXPECT_EQ(heap.model().klass(reserve).kind, ObjectKind::kInstance);
}

TEST(TlabTest, CountsAllocatedBytesOnEveryPath) {
  TestHeap heap;
  heap.node();
  heap.node();
  heap.kilobytes(1000);  // Outside the buffer.
  heap.scavenge();
  heap.kilobytes(9000);  // In old.
  heap.node();

  EXPECT_EQ(heap.tlab.allocated_bytes(), 10000 * kKiB + 3 * TestHeap::kNodeSize.bytes());
}

TEST(TlabTest, CollectionResizesByTheThreadsShareOfEden) {
  TestHeap heap;
  Tlab idle;
  Tlab light;
  heap.attach(idle);
  heap.attach(light);
  allocate(heap, heap.model(), light, {heap.node_klass, TestHeap::kNodeSize, Creator::kNew});

  fill_eden_with_kilobyte_arrays(heap);

  // The first two are in HotSpot's log of the same pattern.
  EXPECT_EQ(idle.desired_size(), Words(20971));
  EXPECT_EQ(light.desired_size(), Words(10485));
  EXPECT_EQ(light.waste_limit(), Words(10485 / 64));
  EXPECT_NEAR(heap.tlab.eden_share(), 0.9876, 0.0005);
  EXPECT_EQ(heap.tlab_totals().allocating_threads, 2U);
  EXPECT_EQ(heap.tlab_totals().sum.refills, 50U);
  EXPECT_EQ(heap.tlab_totals().max.refills, 49U);
  EXPECT_EQ(heap.tlab_totals().max.collection_waste, Words(20971));

  // An average of 1.5 allocating threads rounds to 2.
  heap.detach(idle);
  heap.attach(idle);
  EXPECT_EQ(idle.desired_size(), Words(10485));
  heap.detach(idle);
  heap.detach(light);
}

TEST(TlabTest, CollectionOfAHalfEmptyEdenTakesNoSample) {
  TestHeap heap;
  heap.node();
  heap.scavenge();

  EXPECT_EQ(heap.tlab.desired_size(), Words(20971));
  EXPECT_EQ(heap.tlab.start(), nullptr);
  EXPECT_EQ(heap.tlab.statistics().refills, 0U);
}

TEST(TlabFlagTest, SizeFlagsSetTheDesiredSize) {
  EXPECT_EQ(TestHeap(with_tlab({.tlab_size = 64 * kKiB})).tlab.desired_size(), Words(8192));
  EXPECT_EQ(TestHeap(with_tlab({.tlab_size = 8})).tlab.desired_size(), Words(256 + 2));
  EXPECT_EQ(TestHeap(with_tlab({.min_tlab_size = kMiB})).tlab.desired_size(), Words(131072 + 2));
  EXPECT_EQ(TestHeap(with_tlab({.waste_target_percent = 10})).tlab.desired_size(), Words(1048576 / 5));
  EXPECT_EQ(TestHeap(with_tlab({.waste_target_percent = 100})).tlab.desired_size(), Words(1048576 / 2));
}

TEST(TlabFlagTest, WasteFlagsSetTheLimitAndItsStep) {
  TestHeap heap(with_tlab({.tlab_size = 64 * kKiB, .refill_waste_fraction = 8, .waste_increment = 100}));
  heap.node();
  heap.kilobytes(100);
  EXPECT_EQ(heap.tlab.waste_limit(), Words(1024 + 100));
}

TEST(TlabFlagTest, ResizeTlabAndAllocationWeightGovernResizing) {
  const auto size_after_collection = [](bool resize, size_t weight) {
    TestHeap heap(with_tlab({.resize_tlab = resize, .tlab_size = 8 * kKiB, .allocation_weight = weight}));
    fill_eden_with_kilobyte_arrays(heap);
    return static_cast<double>(heap.tlab.desired_size().count());
  };
  EXPECT_EQ(size_after_collection(false, 35), 1024);
  EXPECT_NEAR(size_after_collection(true, 35), (1024 + 20971) / 2.0, 1200);
  EXPECT_NEAR(size_after_collection(true, 100), 20971, 2400);
}

TEST(TlabFlagTest, TotalsAreKeptOnlyWithTlabStats) {
  TestHeap heap(with_tlab({.tlab_stats = false}));
  fill_eden_with_kilobyte_arrays(heap);
  EXPECT_EQ(heap.tlab_totals().sum.refills, 0U);
}

TEST(TlabFlagTest, WithoutTlabsEveryObjectIsACas) {
  TestHeap heap(with_tlab({.use_tlab = false}));
  EXPECT_EQ(record_node(heap, Creator::kNew).phases, "load won zero mark gap klass");
  EXPECT_EQ(record_node(heap, Creator::kRuntime).phases, "load won zero mark gap klass");
  EXPECT_EQ(heap.space("eden").used(), 2 * TestHeap::kNodeSize.bytes());
}

TEST(TlabFlagTest, ZeroTlabClearsBuffersInsteadOfTheirObjects) {
  TestHeap heap(with_tlab({.zero_tlab = true}));
  dirty_eden(heap);

  EXPECT_EQ(record_node(heap).phases, "miss load won refill mark gap klass");
  EXPECT_EQ(record_node(heap).phases, "hit mark gap klass");
  EXPECT_EQ(std::count(heap.tlab.top(), heap.tlab.end(), 0), heap.tlab.free().count());
  EXPECT_EQ(heap.kilobytes(200)->field<Word>(16), 0U);
}

TEST(TlabFlagTest, InJdk8sOrderOnlyTheRuntimeRefills) {
  TestHeap heap(with_tlab({.refill_tlab_on_new = false}));
  EXPECT_EQ(record_node(heap, Creator::kNew).phases, "load won zero mark gap klass");
  EXPECT_EQ(heap.tlab.statistics().slow_allocations, 0U);
  EXPECT_EQ(record_node(heap, Creator::kRuntime).phases, "miss load won refill zero mark gap klass");
  EXPECT_EQ(record_node(heap, Creator::kNew).phases, "hit zero mark gap klass");
}

TEST(CollectEveryTest, CountsEveryAllocationAfterBootAndStillUsesTheTlab) {
  HeapOptions options = textbook_options();
  options.collect_every = 3;
  TestHeap heap(options, Boot::kInProgress);
  for (int count = 0; count < 10; ++count) {
    heap.node();
  }
  heap.end_boot();

  Object* first = heap.node();
  EXPECT_EQ(node_in_tlab_only(heap), nullptr);
  EXPECT_EQ(heap.node()->start(), first->start() + TestHeap::kNodeSize);
  EXPECT_EQ(heap.collector_facts().young_collections, 0U);
  heap.node();
  EXPECT_EQ(heap.collector_facts().young_collections, 1U);
}

}  // namespace
}  // namespace edenvm::heap
