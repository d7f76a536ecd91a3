// -XX:+UseHandles. random_graph_test.cpp also takes handles through every kind of collection.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <thread>

#include "heap/sizing.hpp"
#include "tests/heap/test_heap.hpp"

namespace edenvm::heap {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

HeapOptions with_handles(HeapOptions options = textbook_options()) {
  options.use_handles = true;
  return options;
}

class HandleTest : public testing::Test {
 protected:
  Handle& handle_of(Object* object) const { return heap_.model().handle_of(object); }
  static Handle*& stored(Object* holder, size_t offset) { return holder->field<Handle*>(offset); }

  TestHeap heap_{with_handles()};
};

TEST_F(HandleTest, AReferenceNamesAnEntryWithTheObjectAndItsClass) {
  Object* holder = heap_.node();
  Object* target = heap_.array(1);
  heap_.store(holder, TestHeap::kLeft, target);

  EXPECT_EQ(stored(holder, TestHeap::kLeft)->object, target);
  EXPECT_EQ(stored(holder, TestHeap::kLeft)->klass, &heap_.array_klass);
  EXPECT_EQ(heap_.load(holder, TestHeap::kLeft), target);
  EXPECT_EQ(heap_.load(holder, TestHeap::kRight), nullptr);
}

TEST_F(HandleTest, CollectionsChangeTheEntryAndNotTheReference) {
  Object*& holder = heap_.root(heap_.node());
  heap_.store(holder, TestHeap::kLeft, heap_.node(7));
  const Handle* const handle = stored(holder, TestHeap::kLeft);

  for (const CollectionKind kind : {CollectionKind::kYoung, CollectionKind::kYoung, CollectionKind::kFull}) {
    Object* before = handle->object;
    heap_.collect(kind);
    EXPECT_EQ(stored(holder, TestHeap::kLeft), handle);
    EXPECT_NE(handle->object, before);
    EXPECT_EQ(TestHeap::id(handle->object), 7);
  }
}

TEST_F(HandleTest, CompareAndExchangeWorksOnHandles) {
  Object* holder = heap_.node();
  Object* target = heap_.node();
  EXPECT_EQ(heap_.model().compare_and_exchange(holder, TestHeap::kLeft, nullptr, target), nullptr);
  EXPECT_EQ(heap_.model().compare_and_exchange(holder, TestHeap::kLeft, holder, nullptr), target);
  EXPECT_EQ(stored(holder, TestHeap::kLeft), &handle_of(target));
}

TEST_F(HandleTest, EachCollectionFreesTheEntriesOfWhatItFindsDead) {
  Object*& tenured = heap_.root(heap_.node());
  heap_.collect();
  tenured = nullptr;
  heap_.root(heap_.node());
  heap_.node();
  EXPECT_EQ(heap_.handles_in_use(), 3U);
  heap_.scavenge();
  EXPECT_EQ(heap_.handles_in_use(), 2U);
  heap_.collect();
  EXPECT_EQ(heap_.handles_in_use(), 1U);
}

TEST_F(HandleTest, FreedEntriesAreUsedAgain) {
  uint32_t highest = 0;
  for (int count = 1; count <= 10'000; ++count) {
    highest = std::max(highest, ObjectModel::handle_number(heap_.node()));
    if (count % 1000 == 0) {
      heap_.scavenge();
    }
  }
  EXPECT_LT(highest, 1300U);
}

TEST_F(HandleTest, AThreadThatEndsLeavesItsBatchToTheNext) {
  for (uint32_t number = 0; number < 3; ++number) {
    Tlab tlab;
    heap_.attach(tlab);
    Object* object =
        allocate(heap_, heap_.model(), tlab, {heap_.node_klass, TestHeap::kNodeSize, Creator::kNew});
    EXPECT_EQ(ObjectModel::handle_number(object), number);
    heap_.detach(tlab);
  }
}

TEST_F(HandleTest, TheTlabOnlyAllocatorMissesWhenTheBatchIsEmpty) {
  const Request request{heap_.node_klass, TestHeap::kNodeSize, Creator::kNew};
  heap_.node();
  while (allocate_in_tlab(heap_.model(), heap_.tlab, request) != nullptr) {
  }
  EXPECT_TRUE(heap_.tlab.fits(request.size));
  EXPECT_EQ(heap_.handles_in_use() * request.size.bytes(), heap_.tlab.allocated_bytes());
}

TEST_F(HandleTest, ReferencesFollowLiveReferentsAndReviveFinalizableOnes) {
  for (const CollectionKind kind : {CollectionKind::kYoung, CollectionKind::kFull}) {
    const auto referent = [&](Object* reference) {
      return heap_.load(reference, TestHeap::kReference.referent);
    };
    Object*& live = heap_.root(heap_.node());
    Object*& kept = heap_.root(heap_.reference(ReferenceStrength::kWeak, live));
    Object*& cleared = heap_.root(heap_.reference(ReferenceStrength::kWeak, heap_.node()));
    // Reviving the first referent moves the second.
    Object* outer = heap_.node(1);
    Object* inner = heap_.node(2);
    heap_.store(outer, TestHeap::kLeft, inner);
    Object*& first = heap_.root(heap_.reference(ReferenceStrength::kFinal, outer));
    Object*& second = heap_.root(heap_.reference(ReferenceStrength::kFinal, inner));

    heap_.collect(kind);
    EXPECT_EQ(referent(kept), live);
    EXPECT_EQ(referent(cleared), nullptr);
    EXPECT_EQ(TestHeap::id(referent(second)), 2);
    EXPECT_EQ(heap_.load(referent(first), TestHeap::kLeft), referent(second));
  }
}

TEST_F(HandleTest, ThreadsNeverShareAnEntry) {
  constexpr size_t kEach = 20'000;
  const auto work = [&] {
    Tlab tlab;
    heap_.attach(tlab);
    for (size_t count = 0; count < kEach; ++count) {
      allocate(heap_, heap_.model(), tlab, {heap_.node_klass, TestHeap::kNodeSize, Creator::kNew});
    }
    heap_.detach(tlab);
  };
  std::thread other(work);
  work();
  other.join();
  EXPECT_EQ(heap_.handles_in_use(), 2 * kEach);
  heap_.scavenge();  // Verifies them.
}

TEST_F(HandleTest, VerifyHeapChecksThePool) {
  Object*& holder = heap_.root(heap_.node());
  const auto collect_after = [&](auto damage) {
    damage();
    heap_.scavenge();
  };
  Handle& free_entry = *(&handle_of(holder) + 1);
  EXPECT_DEATH(collect_after([&] { handle_of(holder).klass = &heap_.array_klass; }),
               "a handle that does not name it");
  EXPECT_DEATH(collect_after([&] { free_entry = handle_of(holder); }),
               "bad handle: number 1, listed as recent");
  EXPECT_DEATH(collect_after([&] { stored(holder, TestHeap::kLeft) = &free_entry; }),
               "which is a free handle");
  EXPECT_DEATH(collect_after([&] { holder->field<Object*>(TestHeap::kLeft) = holder; }),
               "which is no handle");
}

TEST(HandleOptionsTest, EpsilonHasHandlesToo) {
  TestHeap heap(with_handles(under(CollectorKind::kEpsilon)));
  Object* node = heap.node();
  heap.store(node, TestHeap::kLeft, node);
  EXPECT_EQ(node->field<Handle*>(TestHeap::kLeft)->object, node);
}

TEST(HandleOptionsTest, RefusesCollectorsWithWorkersAndHugeHeaps) {
  for (const CollectorKind collector : {CollectorKind::kParallel, CollectorKind::kConcMarkSweep}) {
    EXPECT_THAT([&] { resolve_options(with_handles(under(collector)), kGiB); },
                ThrowsMessage<SetupError>(HasSubstr("only with the Serial and Epsilon collectors")));
  }
  EXPECT_THAT([] { resolve_options(with_handles(sized(0, 61 * kGiB, 0)), kGiB); },
              ThrowsMessage<SetupError>(HasSubstr("at most 60 GB")));
}

}  // namespace
}  // namespace edenvm::heap
