// Roots, locks, hashes and safepoints, on real threads and a collector that moves objects.

#include <gtest/gtest.h>

#include "runtime/objects/access.hpp"
#include "runtime/objects/creation.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/synchronization.hpp"
#include "runtime/threads/thread_list.hpp"
#include "tests/bare_vm/bare_vm.hpp"

namespace edenvm::runtime {
namespace {

using State = heap::MarkWord::State;
using tests::main_thread;
using tests::thrown_by;

class ThreadsTest : public testing::Test {
 protected:
  static void collect() { the_runtime().heap().collect(); }
  int32_t& counter() { return array_elements<int32_t>(object_)[0]; }

  Thread& thread_ = main_thread();
  Root object_{thread_, allocate_array(thread_, BasicType::kInt, 1)};
};

TEST_F(ThreadsTest, ARootFollowsItsObject) {
  const Object* before = object_;
  counter() = 42;
  collect();
  EXPECT_NE(object_, before);
  EXPECT_EQ(counter(), 42);
}

TEST_F(ThreadsTest, AWeakRootIsClearedWhenItsObjectDies) {
  Object** kept = the_runtime().weak_roots().add(object_);
  Object** dropped = the_runtime().weak_roots().add(allocate_array(thread_, BasicType::kInt, 1));
  collect();
  EXPECT_EQ(*kept, object_);
  EXPECT_EQ(*dropped, nullptr);
}

TEST_F(ThreadsTest, AnUncontendedLockStaysOnTheStackAndRestoresTheMark) {
  const uint32_t hash = identity_hash(thread_, object_);
  {
    const ObjectLock outer(thread_, object_);
    const ObjectLock inner(thread_, object_);
    collect();
    EXPECT_EQ(object_->mark().state(), State::kStackLocked);
    EXPECT_TRUE(holds_lock(thread_, object_));
    EXPECT_EQ(identity_hash(thread_, object_), hash);
  }
  EXPECT_EQ(object_->mark().state(), State::kUnlocked);
  EXPECT_EQ(object_->mark().hash(heap::MarkStyle::kStackLocking), hash);
}

TEST_F(ThreadsTest, HashingALockedObjectInflatesItUntilItIsIdleAtACollection) {
  uint32_t hash = 0;
  {
    const ObjectLock lock(thread_, object_);
    hash = identity_hash(thread_, object_);
    collect();
    EXPECT_EQ(object_->mark().state(), State::kInflated);
    EXPECT_TRUE(holds_lock(thread_, object_));
  }
  collect();
  EXPECT_EQ(object_->mark().state(), State::kUnlocked);
  EXPECT_EQ(object_->mark().hash(heap::MarkStyle::kStackLocking), hash);
}

TEST_F(ThreadsTest, OnlyTheOwnerMayNotify) {
  EXPECT_EQ(thrown_by([&] { notify(thread_, object_, /*all=*/false); }),
            "java.lang.IllegalMonitorStateException: current thread is not owner");
}

TEST_F(ThreadsTest, ALockExcludesOthersWhileItsHolderCollects) {
  constexpr int kTurns = 3000;
  const auto increment = [&](Thread& thread) {
    for (int turn = 0; turn < kTurns; ++turn) {
      const ObjectLock lock(thread, object_);
      const int32_t seen = counter();
      allocate_array(thread, BasicType::kByte, 1000);
      counter() = seen + 1;
    }
  };
  tests::run_on_threads({increment, increment, increment});
  EXPECT_EQ(counter(), 3 * kTurns);
}

TEST_F(ThreadsTest, WaitGivesUpEveryLevelOfTheLockAndTakesThemBack) {
  constexpr int kTurns = 500;
  const auto player = [&](int parity) {
    return [&, parity](Thread& thread) {
      const ObjectLock outer(thread, object_);
      for (int turn = 0; turn < kTurns; ++turn) {
        const ObjectLock inner(thread, object_);
        while (counter() % 2 != parity) {
          wait(thread, object_, std::nullopt);
        }
        ++counter();
        notify(thread, object_, /*all=*/false);
      }
    };
  };
  tests::run_on_threads({player(0), player(1)});
  EXPECT_EQ(counter(), 2 * kTurns);
}

TEST_F(ThreadsTest, NoThreadRunsDuringASafepoint) {
  std::atomic<bool> is_over = false;
  std::atomic<int64_t> progress = 0;
  const auto spin = [&](Thread& thread) {
    while (!is_over) {
      ++progress;
      thread.poll();
    }
  };
  const auto stop_repeatedly = [&](Thread& thread) {
    for (int round = 0; round < 20; ++round) {
      for (const int64_t seen = progress; progress == seen;) {
        thread.poll();
      }
      the_runtime().threads().stop_the_world("Test", [&] {
        const int64_t seen = progress;
        Event().wait(deadline_after(200, std::chrono::microseconds(1)));
        EXPECT_EQ(progress, seen);
      });
    }
    is_over = true;
  };
  tests::run_on_threads({spin, stop_repeatedly});
}

}  // namespace
}  // namespace edenvm::runtime
