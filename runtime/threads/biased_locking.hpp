// Biased locking (-XX:+UseBiasedLocking), as in HotSpot 17. Most objects are only ever locked by one thread.
// So the first lock writes that thread into the mark word, and its later locks and unlocks only push and pop
// lock records. Anyone who needs the mark word for something else must *revoke* the bias, for good.
//
// A bias is *valid* if it names a thread and has the epoch of its class's prototype mark. Only an object with
// a valid bias can be held, and only its owner or a safepoint may change that mark. Any other bias yields to
// a CAS.
#pragma once

#include <mutex>
#include <vector>

#include "runtime/threads/thread.hpp"

namespace edenvm::runtime {

// Decides when classes begin to give their new objects a bias.
class BiasedLocking {
 public:
  // For each new class, before it has instances.
  void adopt(Klass& klass);
  void forget_unloaded_classes();
  // Biasing begins once the class library is up or, with a BiasedLockingStartupDelay, that long after the
  // program has begun.
  void class_library_started();
  void program_started();

 private:
  void enable();
  void enable_at(Thread& timer, Deadline deadline);

  bool is_enabled_ = false;  // Changes only while the world is stopped.
  std::mutex mutex_;
  std::vector<Klass*> early_classes_;  // Defined before that.
};

// Locks an object that was biased a moment ago, unless another thread has a valid claim. There must be room
// for a lock record. Never blocks.
bool try_lock_biased(Thread& thread, Frame* frame, Object* object);

// Leaves the object unlocked, or stack-locked by the thread that held it. This may stop the world and so let
// a collection happen; the result is the object's address afterwards.
[[nodiscard]] Object* revoke_bias(Thread& thread, Object* object);

[[nodiscard]] inline Object* without_bias(Thread& thread, Object* object) {
  return object->mark().is(heap::MarkWord::State::kBiased) ? revoke_bias(thread, object) : object;
}

}  // namespace edenvm::runtime
