// Sleeping, parking and interruption.
#pragma once

#include "runtime/class_library.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::runtime {

// Shows a status to Thread.getState for as long as it lives.
class StatusScope {
 public:
  StatusScope(Thread& thread, ThreadStatus status);
  ~StatusScope();
  StatusScope(const StatusScope&) = delete;

 private:
  Thread& thread_;
};

// Throws InterruptedException.
void sleep(Thread& thread, Deadline deadline);

void park(Thread& thread, Deadline deadline);

// Wakes `target` from sleep, wait and park, so that it sees its interrupt flag or its requests.
void wake(Thread& target);

}  // namespace edenvm::runtime
