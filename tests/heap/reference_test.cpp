// Soft, weak, final and phantom references and weak roots, in both kinds of collection; and the verifier.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <vector>

#include "tests/heap/test_heap.hpp"

namespace edenvm::heap {
namespace {

using enum ReferenceStrength;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

constexpr ReferenceFields kFields = TestHeap::kReference;

struct CollectionCase {
  const char* name;
  CollectorKind collector;
  CollectionKind kind;
};

void PrintTo(const CollectionCase& collection, std::ostream* out) {
  *out << collection.name;
}

class ReferenceTest : public testing::TestWithParam<CollectionCase> {
 protected:
  Object*& rooted(ReferenceStrength strength, Object* referent) {
    return heap_.root(heap_.reference(strength, referent));
  }

  Object* referent(Object* reference) { return heap_.load(reference, kFields.referent); }
  void collect() { heap_.collect(GetParam().kind); }

  // Empties the pending list as the reference handler thread does.
  std::vector<Object*> take_pending() {
    std::vector<Object*> references;
    for (Object* next = heap_.take_pending_references(); next != nullptr;) {
      references.push_back(next);
      next = heap_.load(next, kFields.discovered);
      heap_.store(references.back(), kFields.discovered, nullptr);
    }
    return references;
  }

  TestHeap heap_{under(GetParam().collector)};
};

TEST_P(ReferenceTest, FollowsAReferentThatIsStronglyReachable) {
  Object*& node = heap_.root(heap_.node());
  const std::vector<Object**> references{&rooted(kSoft, node), &rooted(kWeak, node), &rooted(kFinal, node),
                                         &rooted(kPhantom, node)};
  Object*& weak_root = heap_.weak_root(node);

  collect();

  EXPECT_NE(heap_.home(node), "eden");
  EXPECT_EQ(weak_root, node);
  for (Object** reference : references) {
    EXPECT_EQ(referent(*reference), node);
  }
  EXPECT_FALSE(heap_.has_pending_references());
}

TEST_P(ReferenceTest, ClearsAndReportsWeakAndPhantomReferencesOnce) {
  Object*& weak = rooted(kWeak, heap_.node());
  Object*& phantom = rooted(kPhantom, heap_.node());

  collect();

  EXPECT_EQ(referent(weak), nullptr);
  EXPECT_EQ(referent(phantom), nullptr);
  EXPECT_THAT(take_pending(), UnorderedElementsAre(weak, phantom));
  collect();
  EXPECT_THAT(take_pending(), IsEmpty());
}

TEST_P(ReferenceTest, IgnoresAReferenceThatIsItselfDead) {
  heap_.reference(kWeak, heap_.node());
  collect();
  EXPECT_FALSE(heap_.has_pending_references());
}

TEST_P(ReferenceTest, PendingListIsARootAndGrowsAcrossCollections) {
  Object*& first = rooted(kWeak, heap_.node());
  Object*& watched = heap_.weak_root(first);
  collect();
  first = nullptr;
  Object*& second = rooted(kWeak, heap_.node());
  collect();
  heap_.scavenge();

  EXPECT_THAT(take_pending(), ElementsAre(second, watched));
}

TEST_P(ReferenceTest, FinalizableObjectOutlivesWeakReferencesButNotPhantomOnes) {
  Object* object = heap_.node(1);
  Object* child = heap_.node(2);
  heap_.store(object, TestHeap::kLeft, child);
  Object*& final = rooted(kFinal, object);
  Object*& childs_final = rooted(kFinal, child);
  Object*& weak = rooted(kWeak, child);
  Object*& phantom = rooted(kPhantom, child);
  Object*& weak_root = heap_.weak_root(child);

  collect();
  EXPECT_THAT(take_pending(), UnorderedElementsAre(weak, final, childs_final));
  EXPECT_EQ(heap_.load(final, kFields.next), final);

  // Until the finalizer has run, the FinalReference is a strong one.
  collect();
  EXPECT_THAT(take_pending(), IsEmpty());
  EXPECT_EQ(TestHeap::id(weak_root), 2);
  EXPECT_EQ(heap_.load(referent(final), TestHeap::kLeft), weak_root);
  EXPECT_EQ(referent(phantom), weak_root);

  final = childs_final = nullptr;
  collect();
  EXPECT_THAT(take_pending(), ElementsAre(phantom));
  EXPECT_EQ(weak_root, nullptr);
}

TEST_P(ReferenceTest, SoftReferenceLastsASecondForEachFreeMegabyte) {
  Object* node = heap_.node();
  Object*& soft = rooted(kSoft, node);
  Object*& weak = rooted(kWeak, node);
  collect();

  heap_.host().clock = 19000;  // Just under 20 MB are free.
  collect();
  EXPECT_NE(referent(weak), nullptr);

  heap_.host().clock = 19001;
  collect();
  EXPECT_THAT(take_pending(), UnorderedElementsAre(soft, weak));
}

INSTANTIATE_TEST_SUITE_P(
    Collections, ReferenceTest,
    testing::Values(CollectionCase{"Young", CollectorKind::kSerial, CollectionKind::kYoung},
                    CollectionCase{"Full", CollectorKind::kSerial, CollectionKind::kFull},
                    CollectionCase{"ParallelYoung", CollectorKind::kParallel, CollectionKind::kYoung},
                    CollectionCase{"ParallelFull", CollectorKind::kParallel, CollectionKind::kFull},
                    CollectionCase{"CmsYoung", CollectorKind::kConcMarkSweep, CollectionKind::kYoung},
                    CollectionCase{"CmsFull", CollectorKind::kConcMarkSweep, CollectionKind::kFull}),
    testing::PrintToStringParamName());

TEST(SoftReferenceTest, AllAreClearedBeforeAnAllocationFails) {
  for (const CollectorKind collector :
       {CollectorKind::kSerial, CollectorKind::kParallel, CollectorKind::kConcMarkSweep}) {
    TestHeap heap(under(collector));
    Object*& in_old = heap.root(heap.reference(kSoft, heap.kilobytes(9000)));
    Object*& small = heap.root(heap.reference(kSoft, heap.node()));

    EXPECT_NE(heap.kilobytes(9000), nullptr);
    EXPECT_EQ(heap.load(in_old, kFields.referent), nullptr);
    EXPECT_EQ(heap.load(small, kFields.referent), nullptr);
  }
}

TEST(YoungReferenceTest, ScavengeLeavesAnOldReferentAlone) {
  TestHeap heap;
  Object*& weak = heap.root(heap.reference(kWeak, heap.kilobytes(9000)));
  heap.scavenge();
  EXPECT_EQ(heap.home(heap.load(weak, kFields.referent)), "old");
}

TEST(YoungReferenceTest, PromotedReferenceFollowsAReferentThatStaysYoung) {
  TestHeap heap;
  Object*& node = heap.root(heap.node());
  heap.root(heap.blob(Words::holding(kMiB) - TestHeap::kNodeSize));  // The rest of to-space.
  Object*& weak = heap.root(heap.reference(kWeak, node));

  heap.scavenge();
  ASSERT_EQ(heap.home(weak), "old");
  ASSERT_EQ(heap.home(node), "from");
  heap.scavenge();

  EXPECT_EQ(heap.load(weak, kFields.referent), node);
}

TEST(VerifierDeathTest, NamesARootThatWasNotUpdated) {
  TestHeap heap;
  Object* stale = heap.node();
  heap.scavenge();
  heap.root(stale);
  EXPECT_DEATH(heap.scavenge(), "before a young collection: bad root: number 1.*eden\\+0.*free memory");
}

TEST(VerifierDeathTest, NamesAWeakRootOutsideTheHeap) {
  TestHeap heap;
  Word outside = 0;
  heap.weak_root(Object::at(&outside));
  EXPECT_DEATH(heap.collect(), "before a full collection: bad weak root.*in no space");
}

TEST(VerifierDeathTest, NamesAReferenceIntoTheMiddleOfAnObject) {
  TestHeap heap;
  Object* node = heap.node();
  heap.store(node, TestHeap::kRight, Object::at(node->start() + 2));
  EXPECT_DEATH(heap.scavenge(), "bad reference: offset 32 of .*eden\\+0.*eden\\+16.*inside the object");
}

TEST(VerifierDeathTest, NamesAStoreThatSkippedTheCardMark) {
  TestHeap heap;
  Object*& holder = heap.root(heap.node());
  heap.collect();
  heap.model().store_without_card_mark(holder, TestHeap::kLeft, heap.node());
  EXPECT_DEATH(heap.scavenge(), "clean card: offset 24 of .*old\\+0");
}

TEST(VerifierDeathTest, NamesADamagedHeaderAndTheObjectBeforeIt) {
  TestHeap heap;
  heap.node();
  Object* array = heap.array(4);

  heap.model().set_length(array, INT32_MAX);
  EXPECT_DEATH(heap.scavenge(), "eden\\+40.* has an impossible size.*follows the object .*eden\\+0");
  array->set_mark(MarkWord(0b11));
  EXPECT_DEATH(heap.scavenge(), "has a bad mark word");
  array->field<uint32_t>(kKlassOffset) += 16;
  EXPECT_DEATH(heap.scavenge(), "has no valid klass");
}

}  // namespace
}  // namespace edenvm::heap
