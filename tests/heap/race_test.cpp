// Real threads allocating at once, and collecting at once. These tests also run under ThreadSanitizer.
#include <gtest/gtest.h>

#include <algorithm>
#include <barrier>
#include <deque>
#include <thread>
#include <vector>

#include "heap/collector/evacuation.hpp"
#include "tests/heap/test_heap.hpp"

namespace edenvm::heap {
namespace {

constexpr size_t kThreads = 4;

// Runs `body(index, tlab)` on each of kThreads threads, which start together.
template <class Body>
void race(TestHeap& heap, Body body) {
  std::barrier start(kThreads);
  std::vector<std::jthread> threads;
  threads.reserve(kThreads);
  heap.host().leave();
  for (size_t index = 0; index < kThreads; ++index) {
    threads.emplace_back([&, index] {
      start.arrive_and_wait();
      Tlab tlab;
      heap.host().enter();
      heap.attach(tlab);
      body(index, tlab);
      heap.detach(tlab);
      heap.host().leave();
    });
  }
  threads.clear();
  heap.host().enter();
}

template <class Observers = NoSubscribers>
Object* new_node(TestHeap& heap, Tlab& tlab, const Observers& observers = {}) {
  return allocate(heap, heap.model(), tlab, {heap.node_klass, TestHeap::kNodeSize, Creator::kNew}, observers);
}

HeapOptions without_tlabs() {
  HeapOptions options = textbook_options();
  options.tlab.use_tlab = false;
  return options;
}

TEST(RaceTest, ThreadsThatLoadTheSameTopAllLoseButOne) {
  // Holds every thread between its first load and its CAS, until all have loaded.
  struct Rendezvous final : Observer {
    void top_loaded(Word* /*top*/, Words /*size*/) override {
      if (losses == 0) {
        all_loaded->arrive_and_wait();
      }
    }
    void cas_lost(Word* /*found_top*/) override { ++losses; }

    std::barrier<>* all_loaded = nullptr;
    size_t losses = 0;
  };
  TestHeap heap(without_tlabs());
  std::barrier all_loaded(kThreads);
  std::atomic<size_t> losers = 0;

  race(heap, [&](size_t /*index*/, Tlab& tlab) {
    Rendezvous observer;
    observer.all_loaded = &all_loaded;
    new_node(heap, tlab, only(observer));
    losers += observer.losses > 0 ? 1 : 0;
  });

  EXPECT_EQ(losers, kThreads - 1);
  EXPECT_EQ(heap.space("eden").used(), kThreads * TestHeap::kNodeSize.bytes());
}

TEST(RaceTest, ObjectsTakenByCasTileEdenWithoutGapOrOverlap) {
  constexpr size_t kEach = 20000;
  TestHeap heap(without_tlabs());
  std::vector<Object*> objects(kThreads * kEach);

  race(heap, [&](size_t index, Tlab& tlab) {
    for (size_t count = 0; count < kEach; ++count) {
      objects[index * kEach + count] = new_node(heap, tlab);
    }
  });

  std::sort(objects.begin(), objects.end());
  Word* expected = heap.space("eden").bottom;
  for (Object* object : objects) {
    ASSERT_EQ(object->start(), expected);
    expected = expected + TestHeap::kNodeSize;
  }
  EXPECT_EQ(heap.space("eden").top, expected);
}

// Each thread keeps every hundredth node in a list of its own, and now and then makes a large array.
void build_lists_through_collections(const HeapOptions& options) {
  constexpr int64_t kKept = 200;
  TestHeap heap(options);
  heap.host().roots.resize(kThreads);

  race(heap, [&](size_t index, Tlab& tlab) {
    Object*& list = heap.host().roots[index];
    for (int64_t count = 0; count < kKept * 100; ++count) {
      heap.host().poll();
      Object* node = new_node(heap, tlab);
      if (count % 100 == 0) {
        TestHeap::id(node) = count / 100;
        heap.store(node, TestHeap::kLeft, list);
        list = node;
      } else if (count % 1000 == 1) {
        const Words size = heap.model().array_size(heap.array_klass, 10000);
        allocate(heap, heap.model(), tlab, {heap.array_klass, size, Creator::kRuntime, 10000});
      }
    }
  });

  EXPECT_GT(heap.collector_facts().young_collections, 2U);
  for (Object* node : heap.host().roots) {
    for (int64_t id = kKept - 1; id >= 0; --id) {
      ASSERT_EQ(TestHeap::id(node), id);
      node = heap.load(node, TestHeap::kLeft);
    }
    EXPECT_EQ(node, nullptr);
  }
}

TEST(RaceTest, ThreadsRefillAndCollectTogether) {
  build_lists_through_collections(sized(4 * kMiB, 4 * kMiB, kMiB));
}

TEST(RaceTest, ThreadsShareEdenAndOldWithoutTlabs) {
  HeapOptions options = sized(2 * kMiB, 4 * kMiB, 512 * kKiB);
  options.tlab.use_tlab = false;
  options.pretenure_size_threshold = 10 * kKiB;
  build_lists_through_collections(options);
}

TEST(RaceTest, ThreadsCountTowardsCollectEveryTogether) {
  HeapOptions options = textbook_options();
  options.collect_every = 2000;
  build_lists_through_collections(options);
}

class WorkersTest : public testing::TestWithParam<CollectorKind> {
 protected:
  static constexpr int32_t kNodes = 6000;
  static constexpr size_t kArrays = 8;

  // All arrays hold the same nodes, so workers race for them. Every other node is locked, and each has a
  // weakly held child that only every third keeps alive.
  void share_nodes(TestHeap& heap) {
    for (size_t count = 0; count < kArrays; ++count) {
      heap.root(heap.array(kNodes));
    }
    for (int32_t index = 0; index < kNodes; ++index) {
      Object* node = heap.node(index);
      Object* child = heap.node(-index);
      heap.store(node, TestHeap::kLeft, index % 3 == 0 ? child : nullptr);
      heap.store(node, TestHeap::kRight,
                 index < 300 ? heap.reference(ReferenceStrength::kWeak, child) : nullptr);
      node->set_mark(MarkWord().with_hash(MarkStyle::kStackLocking, index));
      if (index % 2 == 0) {
        node->set_mark(
            MarkWord::pointing_to(&lock_records_.emplace_back(node->mark()), MarkWord::State::kStackLocked));
      }
      for (size_t array = 0; array < kArrays; ++array) {
        heap.store(heap.host().roots[array], heap.model().reference_element_offset(index), node);
      }
    }
  }

  static MarkWord unlocked_mark(Object* node) {
    return node->mark().is_displaced(MarkStyle::kStackLocking) ? *node->mark().address<MarkWord>()
                                                               : node->mark();
  }

  static Object* node_in(TestHeap& heap, size_t array, int32_t index) {
    return heap.load(heap.host().roots[array], heap.model().reference_element_offset(index));
  }

  static void check_nodes(TestHeap& heap) {
    for (int32_t index = 0; index < kNodes; ++index) {
      Object* node = node_in(heap, 0, index);
      ASSERT_EQ(TestHeap::id(node), index);
      ASSERT_EQ(unlocked_mark(node).hash(MarkStyle::kStackLocking), static_cast<uint32_t>(index));
      for (size_t array = 1; array < kArrays; ++array) {
        ASSERT_EQ(node_in(heap, array, index), node);
      }
      if (Object* weak = heap.load(node, TestHeap::kRight)) {
        ASSERT_EQ(heap.load(weak, TestHeap::kReference.referent), heap.load(node, TestHeap::kLeft));
      }
    }
  }

  // Holds worker 0 among the roots, where it copies only the arrays, until the first node has been copied.
  // Only a thief can have done that, so there is a steal however late the system wakes the helpers.
  static void scavenge_with_a_steal(TestHeap& heap) {
    Object* const array = heap.host().roots[0];
    Object* const node = node_in(heap, 0, 0);
    bool is_stolen = false;
    heap.host().after_roots = [&](RootVisitor& visitor) {
      // The verifier visits the roots too, before the array has moved and after the steal.
      while (heap.host().roots[0] != array && !is_stolen) {
        Object* duplicate_root = array;  // At each root, worker 0 offers its tasks to idle helpers.
        visitor.visit(duplicate_root);
        std::this_thread::yield();
        is_stolen = is_forwarded(node->mark());
      }
    };
    heap.scavenge();
    heap.host().after_roots = nullptr;
  }

 private:
  std::deque<MarkWord> lock_records_;
};

TEST_P(WorkersTest, StealWorkAndCopyEachObjectOnce) {
  HeapOptions options = under(GetParam());
  options.max_tenuring_threshold = 3;
  options.target_survivor_ratio = 100;
  TestHeap heap(options);
  for (int round = 0; round < 3; ++round) {
    heap.host().roots.clear();
    heap.collect();
    share_nodes(heap);
    for (unsigned age = 1; age <= 4; ++age) {
      const size_t earlier_steals = heap.collector_facts().steals;
      scavenge_with_a_steal(heap);
      ASSERT_GT(heap.collector_facts().steals, earlier_steals);
      ASSERT_NO_FATAL_FAILURE(check_nodes(heap));
      ASSERT_EQ(unlocked_mark(node_in(heap, 0, 0)).age(), std::min(age, 3U));
      ASSERT_EQ(heap.home(node_in(heap, 0, 0)), age <= 3 ? "from" : "old");
    }
  }
}

TEST_P(WorkersTest, SurviveAPromotionFailure) {
  HeapOptions options = under(GetParam());
  options.max_tenuring_threshold = 0;
  for (int round = 0; round < 5; ++round) {
    TestHeap heap(options);
    heap.weak_root(heap.kilobytes(10000));  // Leaves too little of old for the nodes.
    share_nodes(heap);
    heap.scavenge();
    ASSERT_EQ(heap.collector_facts().promotion_failures, 1U);
    ASSERT_NO_FATAL_FAILURE(check_nodes(heap));
  }
}

TEST_P(WorkersTest, CollectForThreadsThatShareEdenAndOld) {
  HeapOptions options = under(GetParam(), sized(4 * kMiB, 6 * kMiB, 512 * kKiB));
  options.max_tenuring_threshold = 1;
  options.pretenure_size_threshold = 10 * kKiB;
  build_lists_through_collections(options);
}

INSTANTIATE_TEST_SUITE_P(Collectors, WorkersTest,
                         testing::Values(CollectorKind::kParallel, CollectorKind::kConcMarkSweep),
                         [](const auto& test) {
                           return test.param == CollectorKind::kParallel ? "Parallel" : "Cms";
                         });

TEST(RaceTest, KlassesAllocatedAtOnceAreDistinct) {
  constexpr size_t kEach = 1000;
  TestHeap heap;
  std::vector<void*> klasses(kThreads * kEach);

  race(heap, [&](size_t index, Tlab& /*tlab*/) {
    for (size_t count = 0; count < kEach; ++count) {
      klasses[index * kEach + count] = heap.allocate_klass(sizeof(KlassDescriptor));
    }
  });

  std::sort(klasses.begin(), klasses.end());
  EXPECT_EQ(std::adjacent_find(klasses.begin(), klasses.end()), klasses.end());
}

}  // namespace
}  // namespace edenvm::heap
