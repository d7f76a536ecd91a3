// Every event of the VM that is not on a hot path: the heap's, which the base class has, and the runtime's.
// The logs, the trace, the stepper and the management beans all subscribe with Runtime::add_listener.
#pragma once

#include <chrono>
#include <string_view>

#include "heap/listener.hpp"
#include "runtime/types.hpp"

namespace edenvm::runtime {

// One stop of the world, in real time.
struct Safepoint {
  std::string_view operation;
  std::chrono::nanoseconds since_last;
  std::chrono::nanoseconds reaching;  // Until the last thread had stopped.
  std::chrono::nanoseconds stopped;
};

// No hook may collect, throw or run Java code. Several threads may be in hooks at once.
class Listener : public heap::Listener {
 public:
  // `source` says where its class file came from.
  virtual void class_loaded(Klass& /*klass*/, std::string_view /*source*/) {}
  // Before the class's initialiser runs, and after those of its supertypes.
  virtual void class_initializing(Thread& /*thread*/, Klass& /*klass*/) {}

  // In a full collection, once it has marked. The class is about to be freed, with its methods and fields,
  // and another may get its address. All the classes that die together are told before any is freed.
  virtual void class_unloading(Klass& /*klass*/) {}
  // The world is stopped, and translations or the classes that are unloading are about to be freed. Whoever
  // remembers the address of an op, or of such a class or its methods, must forget it now.
  virtual void metadata_outdated() {}

  // The method has got its native function, from RegisterNatives or by a search for its name.
  virtual void native_method_bound(const Method& /*method*/, bool /*is_registered*/) {}
  // Before Method.invoke calls it.
  virtual void method_reflected(const Method& /*method*/) {}

  // On the thread `starter`, before the other has begun to run.
  virtual void thread_starting(Thread& /*starter*/, Thread& /*thread*/) {}
  virtual void thread_renamed(Thread& /*thread*/) {}
  // While the thread still has its TLAB.
  virtual void thread_leaving(Thread& /*thread*/) {}
  virtual void safepoint_ended(const Safepoint& /*safepoint*/) {}

  // Boot is over. `main_class` is null in an embedded VM.
  virtual void program_starting(const Klass* /*main_class*/) {}

  // These two may stop the world.

  // The thread is about to get an OutOfMemoryError, since no collection could make room.
  virtual void heap_exhausted(Thread& /*thread*/) {}
  // Daemon threads may still be running. This may come more than once, and the first status counts.
  virtual void vm_exiting(int /*status*/) {}

 protected:
  ~Listener() = default;
};

}  // namespace edenvm::runtime
