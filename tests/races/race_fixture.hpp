// What the tests of racing threads share. Their counters are plain variables on purpose: ThreadSanitizer
// reports any two accesses to one that the runtime has not put in order.
#pragma once

#include <gtest/gtest.h>

#include <thread>

#include "runtime/objects/creation.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/repeatable/repeatable_scheduler.hpp"
#include "runtime/threads/thread_list.hpp"
#include "tests/bare_vm/bare_vm.hpp"

namespace edenvm::runtime {

class RaceFixture : public testing::Test {
 protected:
  static constexpr int kThreads = 3;

  static void race(const std::function<void(Thread&)>& body) {
    tests::run_on_threads(std::vector(kThreads, body));
  }

  // Lets the other threads run, and answers a safepoint.
  static void give_way(Thread& thread) {
    if (RepeatableScheduler* scheduler = RepeatableScheduler::get()) {
      scheduler->yield(thread);
    } else {
      std::this_thread::yield();
    }
    if (thread.should_poll()) {
      thread.poll();
    }
  }

  // A few hundred of these fill eden.
  static void make_garbage(Thread& thread) { allocate_array(thread, BasicType::kByte, 2000); }

  Thread& main_ = tests::main_thread();
};

}  // namespace edenvm::runtime
