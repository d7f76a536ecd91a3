// In a repeatable run the turn alone keeps threads apart, also when the watchdog takes it away.

#include <unistd.h>

#include <array>

#include "runtime/threads/blocking.hpp"
#include "runtime/threads/scheduler.hpp"
#include "tests/races/race_fixture.hpp"

namespace edenvm::runtime {
namespace {

using namespace std::chrono_literals;

class SchedulerTest : public RaceFixture {
 protected:
  void SetUp() override {
    ASSERT_NE(RepeatableScheduler::get(), nullptr) << "These tests need --repeatable.";
  }

  // Until all the threads of a race have started.
  void meet(Thread& thread) {
    for (++arrivals_; arrivals_ < kThreads;) {
      give_way(thread);
    }
  }

 private:
  int arrivals_ = 0;
};

TEST_F(SchedulerTest, OneThreadRunsAtATime) {
  constexpr int kTurns = 500;
  int counter = 0;
  race([&](Thread& thread) {
    meet(thread);
    for (int turn = 0; turn < kTurns; ++turn) {
      ++counter;
      make_garbage(thread);  // The turn may end in the middle of the allocation.
      RepeatableScheduler::get()->end_slice(thread);
    }
  });
  EXPECT_EQ(counter, kThreads * kTurns);
}

// The main thread waits for the others in a blocking call, so the clock moves at its real speed.
TEST_F(SchedulerTest, SleepersWakeNoSoonerThanTheirDeadlines) {
  int wakings = 0;
  race([&](Thread& thread) {
    for (int nap = 1; nap <= 30; ++nap) {
      const Deadline deadline = deadline_after(nap, 20us);
      sleep(thread, deadline);
      EXPECT_GE(scheduler().now(), *deadline);
      ++wakings;
    }
  });
  EXPECT_EQ(wakings, kThreads * 30);
}

TEST_F(SchedulerTest, ALentTurnComesStraightBack) {
  Thread* lender = nullptr;
  Thread* last_to_run = nullptr;
  int loans = 0;
  race([&](Thread& thread) {
    meet(thread);
    lender = lender == nullptr ? &thread : lender;
    while (loans < 100) {
      if (&thread == lender) {
        Thread& borrower = *RepeatableScheduler::get()->ready_threads().at(loans % 2);
        EXPECT_TRUE(
            RepeatableScheduler::get()->lend_turn(thread, borrower, RepeatableScheduler::Loan::kOneSlice));
        EXPECT_EQ(last_to_run, &borrower);
        ++loans;
      } else {
        last_to_run = &thread;
        give_way(thread);
      }
    }
  });
}

TEST_F(SchedulerTest, AThreadThatBlocksInNativeCodeLosesItsTurnAndWaitsForAnother) {
  constexpr int kMessages = 20;
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  int requests = 0;
  int activity = 0;
  const auto receive = [&](Thread& thread) {
    for (char message = 0; ++requests <= kMessages; ++activity) {
      const SafeRegion native_code(thread);
      EXPECT_EQ(read(ends[0], &message, 1), 1);
    }
  };
  const auto send = [&](Thread& thread) {
    int sent = 0;
    while (requests <= kMessages) {
      if (sent < requests) {
        sent += static_cast<int>(write(ends[1], "!", 1));
        ++activity;  // After the write, so that the pipe does not order it.
      }
      give_way(thread);
    }
  };
  tests::run_on_threads({receive, send});
  EXPECT_EQ(activity, 2 * kMessages);
  close(ends[0]);
  close(ends[1]);
}

}  // namespace
}  // namespace edenvm::runtime
