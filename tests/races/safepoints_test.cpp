// A safepoint's operation reads and writes what running threads do, and only the handshake keeps them apart.

#include <array>
#include <numeric>

#include "tests/races/race_fixture.hpp"

namespace edenvm::runtime {
namespace {

class SafepointsTest : public RaceFixture {
 protected:
  static constexpr int kTurns = 600;

  static void stop_the_world(const std::function<void()>& operation) {
    the_runtime().threads().stop_the_world("Test", operation);
  }

  // Each thread counts its turns, and at times stops the others to gather their counts.
  void expect_no_turn_lost(const std::function<void(Thread&)>& between_turns) {
    std::array<int, kThreads> counts{};
    int gathered = 0;
    const auto gather = [&] {
      gathered = std::accumulate(counts.begin(), counts.end(), gathered);
      counts = {};
    };
    std::atomic<int> seats = 0;
    race([&](Thread& thread) {
      int& count = counts[seats++];
      for (int turn = 1; turn <= kTurns; ++turn) {
        ++count;
        between_turns(thread);
        if (turn % 20 == 0) {
          stop_the_world(gather);
        }
      }
    });
    EXPECT_EQ(gathered, kThreads * kTurns);
  }
};

TEST_F(SafepointsTest, StopThreadsThatPoll) {
  expect_no_turn_lost(give_way);
}

TEST_F(SafepointsTest, HoldBackThreadsThatReturnFromNativeCode) {
  expect_no_turn_lost([](Thread& thread) {
    const SafeRegion native_code(thread);
    std::this_thread::yield();
  });
}

TEST_F(SafepointsTest, AlternateWithCollections) {
  expect_no_turn_lost(make_garbage);
}

TEST_F(SafepointsTest, MissNoThreadThatComesOrGoes) {
  constexpr int kVisitors = 24;
  std::array<int, kVisitors> marks{};
  std::vector<std::function<void(Thread&)>> bodies{[&](Thread& thread) {
    for (int seen = 0; seen < kVisitors; give_way(thread)) {
      stop_the_world([&] { seen = std::accumulate(marks.begin(), marks.end(), 0); });
    }
  }};
  for (int& mark : marks) {
    bodies.emplace_back([&mark](Thread& thread) {
      make_garbage(thread);
      mark = 1;
    });
  }
  tests::run_on_threads(bodies);
  stop_the_world([] { EXPECT_EQ(the_runtime().threads().all().size(), 1U); });
}

TEST_F(SafepointsTest, ASuspendedThreadStaysStoppedAfterwards) {
  std::atomic<Thread*> worker = nullptr;
  int64_t progress = 0;
  bool is_over = false;
  const auto work = [&](Thread& thread) {
    worker = &thread;
    while (!is_over) {
      ++progress;
      give_way(thread);
    }
  };
  const auto suspend_repeatedly = [&](Thread& thread) {
    while (worker == nullptr) {
      give_way(thread);
    }
    for (int round = 1; round <= 50; ++round) {
      stop_the_world([&] { worker.load()->requests |= Thread::kSuspend; });
      progress = 0;
      give_way(thread);
      EXPECT_EQ(progress, 0);
      is_over = round == 50;
      the_runtime().threads().withdraw(*worker, Thread::kSuspend);
      give_way(thread);
    }
  };
  tests::run_on_threads({work, suspend_repeatedly});
}

}  // namespace
}  // namespace edenvm::runtime
