// Locks of every form, waiting and hashing, while collections move the objects and deflate their monitors.

#include <deque>
#include <set>

#include "runtime/threads/blocking.hpp"
#include "runtime/threads/synchronization.hpp"
#include "tests/races/race_fixture.hpp"

namespace edenvm::runtime {
namespace {

using namespace std::chrono_literals;

class MonitorsTest : public RaceFixture {
 protected:
  static constexpr int kObjects = 100;

  ~MonitorsTest() override {
    while (!objects_.empty()) {
      objects_.pop_back();  // Roots end in the reverse order of their making.
    }
  }

  void make_arrays() {
    while (objects_.size() < kObjects) {
      objects_.emplace_back(main_, allocate_array(main_, BasicType::kInt, 1));
    }
  }

  void make_biased_instances() {
    while (objects_.size() < kObjects) {
      objects_.emplace_back(main_, allocate_instance(main_, *the_runtime().core().object));
    }
    ASSERT_EQ(objects_.back()->mark().state(), heap::MarkWord::State::kBiased);
  }

  // Each object guards a counter. In some turns its holder gives way, so that the others must block.
  void expect_exclusion() {
    constexpr int kTurns = 10;
    std::vector<int> counters(kObjects);
    race([&](Thread& thread) {
      for (int turn = 0; turn < kTurns * kObjects; ++turn) {
        const int index = turn / kTurns;
        const ObjectLock outer(thread, objects_[index]);
        const int seen = counters[index];
        if (turn % 7 == 0) {
          give_way(thread);
        }
        const ObjectLock inner(thread, objects_[index]);
        make_garbage(thread);
        counters[index] = seen + 1;
      }
    });
    EXPECT_EQ(counters, std::vector(kObjects, kThreads * kTurns));
  }

  Root shared_{main_, allocate_array(main_, BasicType::kInt, 1)};
  std::deque<Root> objects_;
};

TEST_F(MonitorsTest, StackLocksExcludeOthersWhileTheyInflate) {
  make_arrays();
  expect_exclusion();
}

// So many revocations pass both thresholds of the class.
TEST_F(MonitorsTest, BiasedLocksExcludeOthersWhileTheyAreRevoked) {
  make_biased_instances();
  expect_exclusion();
}

TEST_F(MonitorsTest, ThreadsAgreeOnTheHashOfAnObjectThatOthersLock) {
  make_arrays();
  std::set<std::vector<uint32_t>> answers;
  race([&](Thread& thread) {
    std::vector<uint32_t> hashes;
    for (const Root& object : objects_) {
      {
        const ObjectLock lock(thread, object);
        give_way(thread);
      }
      hashes.push_back(identity_hash(thread, object));
      make_garbage(thread);
    }
    const ObjectLock lock(thread, shared_);
    answers.insert(hashes);
  });
  EXPECT_EQ(answers.size(), 1U);
}

// Every other wait has a deadline, so that notifications meet waiters that are giving up.
TEST_F(MonitorsTest, WaitersPassATokenRound) {
  constexpr int kRounds = 200;
  int players = 0;
  int token = 0;
  race([&](Thread& thread) {
    const ObjectLock lock(thread, shared_);
    const int seat = players++;
    for (int round = 0; round < kRounds; ++round) {
      while (token % kThreads != seat) {
        wait(thread, shared_, round % 2 == 0 ? std::nullopt : deadline_after(20, 1us));
      }
      ++token;
      make_garbage(thread);
      notify(thread, shared_, /*all=*/true);
    }
  });
  EXPECT_EQ(token, kThreads * kRounds);
}

TEST_F(MonitorsTest, AThreadThatEndsReleasesWhatItLockedThroughJni) {
  int holders = 0;
  race([&](Thread& thread) {
    lock_unstructured(thread, shared_);
    give_way(thread);
    ++holders;
  });
  EXPECT_EQ(holders, kThreads);
}

TEST_F(MonitorsTest, APermitPublishesWhatWasWrittenBeforeIt) {
  constexpr int kRounds = 300;
  int rally = 0;
  const auto answer = [&](Thread& thread) {
    for (int round = 0; round < kRounds; ++round) {
      park(thread, std::nullopt);
      ++rally;
      main_.permit.signal();
    }
  };
  Thread& partner = the_runtime().threads().add(std::make_unique<Thread>(heap::kMiB));
  std::jthread os_thread([&] {
    the_runtime().threads().enter(partner);
    answer(partner);
    the_runtime().threads().leave(partner);
  });
  for (int round = 0; round < kRounds; ++round) {
    ++rally;
    partner.permit.signal();
    park(main_, std::nullopt);
  }
  EXPECT_EQ(rally, 2 * kRounds);
  const SafeRegion safe(main_);
  os_thread.join();
}

}  // namespace
}  // namespace edenvm::runtime
