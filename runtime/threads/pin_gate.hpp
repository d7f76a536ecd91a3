// Keeps collections and pins (heap/pins.hpp) apart; HotSpot calls this the GC locker. Any number of threads
// may hold pins, or else one thread may have locked the gate in order to collect. The two sides take turns,
// so that neither starves: a waiting collector holds back new pins, and those come before the next collector.
#pragma once

#include <condition_variable>
#include <cstdint>
#include <mutex>

namespace edenvm::runtime {

class PinGate {
 public:
  // For the current thread, which is safe and stays so. Pins nest, and only the outermost may wait.
  void pin();
  // Never waits. Does nothing if the thread holds no pin.
  void unpin();
  // Gives up all but `count` of the current thread's pins.
  void unpin_down_to(int count);

  // For a safe thread that holds no pin. Waits until no other holds one.
  void lock();
  void unlock();

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  int pinning_threads_ = 0;
  int threads_held_back_ = 0;
  int collectors_ = 0;  // Those that wait, and the one that has the lock.
  bool is_locked_ = false;
  uint64_t unlockings_ = 0;
};

}  // namespace edenvm::runtime
