// Mutates an object graph at random, through every kind of collection, and compares it with a copy kept in
// ordinary memory. The heap verifies itself throughout.
#include <gtest/gtest.h>

#include <optional>
#include <random>
#include <string>
#include <unordered_map>
#include <vector>

#include "tests/heap/test_heap.hpp"

namespace edenvm::heap {
namespace {

// Each object's identity hash is its number in the copy, which also proves that mark words survive.
class RandomGraph {
 public:
  RandomGraph(TestHeap& heap, unsigned seed) : heap_(heap), random_(seed) {
    heap.host().roots.resize(kRoots);
  }

  // Returns false if the heap was exhausted, after dropping most roots to make room.
  bool step(size_t largest_blob_words) {
    Object* object = create(largest_blob_words);
    if (object == nullptr) {
      drop_roots();
      return false;
    }
    if (below(4) == 0) {
      link(object, wander());
    }
    Object* parent = wander();
    if (parent == nullptr || below(50) == 0) {
      set_root(below(kRoots), object);
    } else {
      link(parent, object);
    }
    if (below(16) == 0) {
      link(wander(), wander());
    }
    return true;
  }

  void drop_roots() {
    for (size_t count = 0; count < 2 * kRoots; ++count) {
      set_root(below(kRoots), nullptr);
    }
  }

  void check() {
    std::unordered_map<uint32_t, Object*> seen;
    std::vector<Object*> unchecked;
    const auto expect = [&](Object* object, uint32_t expected) {
      ASSERT_EQ(number(object), expected);
      const auto [entry, is_new] = seen.emplace(expected, object);
      ASSERT_EQ(entry->second, object) << "object " << expected << " exists twice";
      if (is_new && object != nullptr) {
        unchecked.push_back(object);
      }
    };
    for (size_t index = 0; index < kRoots; ++index) {
      expect(heap_.host().roots[index], root_numbers_[index]);
    }
    while (!unchecked.empty() && !testing::Test::HasFailure()) {
      Object* object = unchecked.back();
      unchecked.pop_back();
      const Copy& copy = copies_.at(number(object));
      ASSERT_EQ(heap_.model().size(object), copy.size);
      for (size_t index = 0; index < copy.targets.size(); ++index) {
        expect(heap_.load(object, slot_offset(object, index)), copy.targets[index]);
      }
      if (is_blob(object)) {
        ASSERT_EQ(last_word(object), number(object));
      }
    }
  }

 private:
  static constexpr size_t kRoots = 200;

  struct Copy {
    Words size;
    std::vector<uint32_t> targets;
  };

  static uint32_t number(Object* object) {
    return object == nullptr ? 0 : object->mark().hash(MarkStyle::kStackLocking);
  }
  size_t below(size_t bound) { return random_() % bound; }
  bool is_blob(Object* object) const { return &heap_.model().klass(object) == &heap_.byte_array_klass; }
  Word& last_word(Object* object) const { return *(object->start() + heap_.model().size(object) - Words(1)); }

  Object* create(size_t largest_blob_words) {
    const size_t choice = below(100);
    size_t slots = 2;
    Object* object = nullptr;
    if (choice < 60) {
      object = heap_.node();
    } else if (choice < 65) {
      slots += below(6);
      object = heap_.mirror(slots - 2);
    } else if (choice < 80) {
      slots = below(choice == 65 ? 2500 : 12);
      object = heap_.array(static_cast<int32_t>(slots));
    } else {
      slots = 0;
      object = heap_.blob(Words(4 + below(choice < 90 ? largest_blob_words : 10)));
    }
    if (object != nullptr) {
      object->set_mark(object->mark().with_hash(MarkStyle::kStackLocking, copies_.size()));
      copies_.push_back({heap_.model().size(object), std::vector<uint32_t>(slots)});
      if (is_blob(object)) {
        last_word(object) = number(object);
      }
    }
    return object;
  }

  size_t slot_offset(Object* object, size_t index) const {
    if (&heap_.model().klass(object) == &heap_.array_klass) {
      return heap_.model().reference_element_offset(index);
    }
    return index < 2 ? TestHeap::kLeft + index * kWordBytes : heap_.static_offset(index - 2);
  }

  std::optional<size_t> any_slot(Object* object) {
    const size_t slots = copies_[number(object)].targets.size();
    return slots == 0 ? std::nullopt : std::optional(below(slots));
  }

  // Follows a few references from a root.
  Object* wander() {
    Object* object = heap_.host().roots[below(kRoots)];
    for (size_t steps = below(8); steps > 0; --steps) {
      const std::optional<size_t> slot = any_slot(object);
      if (Object* next = slot ? heap_.load(object, slot_offset(object, *slot)) : nullptr) {
        object = next;
      }
    }
    return object;
  }

  void link(Object* holder, Object* target) {
    if (const std::optional<size_t> slot = any_slot(holder)) {
      heap_.store(holder, slot_offset(holder, *slot), target);
      copies_[number(holder)].targets[*slot] = number(target);
    }
  }

  void set_root(size_t index, Object* object) {
    heap_.host().roots[index] = object;
    root_numbers_[index] = number(object);
  }

  TestHeap& heap_;
  std::mt19937 random_;
  std::vector<Copy> copies_{1};  // Number 0 is null.
  std::vector<uint32_t> root_numbers_ = std::vector<uint32_t>(kRoots);
};

struct EncodingCase {
  const char* name;
  bool compressed_references;
  bool compressed_klasses;
  bool based;
  CollectorKind collector = CollectorKind::kSerial;
  bool handles = false;
};

void PrintTo(const EncodingCase& encoding, std::ostream* out) {
  *out << encoding.name;
}

class RandomGraphTest : public testing::TestWithParam<EncodingCase> {
 protected:
  TestHeap& make_heap(HeapOptions options, Boot boot = Boot::kEnded) {
    if (GetParam().based) {
      // Other heaps take the low addresses, until one is left with a base.
      while (neighbours_.empty() || neighbours_.back().model().encoding().reference_base == 0) {
        const size_t size = neighbours_.size() < 3 ? 9 * kGiB : 8 * kMiB;
        neighbours_.emplace_back(sized(size, size, kMiB));
      }
    }
    options.use_compressed_oops = GetParam().compressed_references;
    options.use_compressed_class_pointers = GetParam().compressed_klasses;
    options.use_handles = GetParam().handles;
    heap_.emplace(under(GetParam().collector, options), boot);
    if (GetParam().based) {
      EXPECT_NE(heap_->model().encoding().reference_base, 0U);
    }
    return *heap_;
  }

  // Checks after every collection. Returns how often the heap was exhausted.
  size_t mutate(RandomGraph& graph, size_t steps, size_t largest_blob_words) {
    size_t exhaustions = 0;
    size_t checked = 0;
    for (size_t step = 0; step < steps && !HasFailure(); ++step) {
      exhaustions += graph.step(largest_blob_words) ? 0 : 1;
      const CollectorFacts facts = heap_->collector_facts();
      if (facts.young_collections + facts.full_collections > checked) {
        checked = facts.young_collections + facts.full_collections;
        graph.check();
      }
    }
    return exhaustions;
  }

 private:
  std::deque<TestHeap> neighbours_;
  std::optional<TestHeap> heap_;
};

TEST_P(RandomGraphTest, SurvivesInAGrowingHeapThatBeganInTheBootSpace) {
  HeapOptions options = sized(2 * kMiB, 64 * kMiB, 0);
  options.max_tenuring_threshold = 2;
  options.pretenure_size_threshold = 15 * kKiB;
  TestHeap& heap = make_heap(options, Boot::kInProgress);
  RandomGraph graph(heap, 1);
  mutate(graph, 2000, 100);
  heap.collect();
  mutate(graph, 1000, 100);
  heap.end_boot();

  EXPECT_EQ(mutate(graph, 30000, 2000), 0U);
  EXPECT_GT(heap.collector_facts().young_collections, 10U);
  EXPECT_GT(heap.collector_facts().full_collections, 3U);
  EXPECT_GT(heap.usage().capacity, 2 * kMiB);
}

TEST_P(RandomGraphTest, SurvivesPromotionFailureAndExhaustion) {
  TestHeap& heap = make_heap(sized(8 * kMiB, 8 * kMiB, 2 * kMiB));
  RandomGraph graph(heap, 2);
  size_t exhaustions = 0;
  for (int round = 0; round < 3; ++round) {
    // Ballast fills old, and idle scavenges lower the promotion estimate until the next real one overruns it.
    heap.collect();
    Object*& ballast = heap.root(heap.blob(Words::holding(heap.space("old").capacity() - 600 * kKiB)));
    for (int count = 0; count < 60; ++count) {
      heap.scavenge();
    }
    exhaustions += mutate(graph, 2500, 8000);
    ballast = nullptr;
    graph.drop_roots();
  }

  EXPECT_GT(exhaustions, 0U);
  EXPECT_GT(heap.collector_facts().promotion_failures, 0U);
}

TEST_P(RandomGraphTest, SurvivesCollectEvery) {
  HeapOptions options = sized(8 * kMiB, 8 * kMiB, kMiB);
  options.collect_every = 50;
  options.tlab.zero_tlab = true;
  TestHeap& heap = make_heap(options);
  RandomGraph graph(heap, 3);

  EXPECT_EQ(mutate(graph, 4000, 100), 0U);
  // Each sweep brings a scavenge with it, and so does each of Parallel's full collections.
  const bool is_parallel = heap.options().collector == CollectorKind::kParallel;
  EXPECT_EQ(heap.collector_facts().young_collections,
            75U + (is_parallel ? 5U : heap.collector_facts().sweeps));
  EXPECT_EQ(heap.collector_facts().full_collections, 5U);
}

INSTANTIATE_TEST_SUITE_P(
    Encodings, RandomGraphTest,
    testing::Values(EncodingCase{"Default", true, true, false}, EncodingCase{"Based", true, true, true},
                    EncodingCase{"WideReferences", false, true, false},
                    EncodingCase{"WideKlasses", true, false, false},
                    EncodingCase{"AllWide", false, false, false},
                    EncodingCase{"Handles", false, false, false, CollectorKind::kSerial, true},
                    EncodingCase{"Parallel", true, true, false, CollectorKind::kParallel},
                    EncodingCase{"ParallelAllWide", false, false, false, CollectorKind::kParallel},
                    EncodingCase{"Cms", true, true, false, CollectorKind::kConcMarkSweep},
                    EncodingCase{"CmsAllWide", false, false, false, CollectorKind::kConcMarkSweep}),
    testing::PrintToStringParamName());

}  // namespace
}  // namespace edenvm::heap
