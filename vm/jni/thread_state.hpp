// What JNI keeps for each thread. A JNIEnv* points into one of these.
#pragma once

#include "vm/jni/environment.hpp"
#include "vm/jni/local_handles.hpp"

namespace edenvm::vm::jni {

struct ThreadState final : runtime::RootSource, JNIEnv {
  explicit ThreadState(Thread& owner);

  static ThreadState& of(JNIEnv* env) { return *static_cast<ThreadState*>(env); }
  // Made at first use. The thread must be running.
  static ThreadState& of(Thread& thread);

  void visit_roots(heap::RootVisitor& visitor) override { handles.visit(visitor); }

  // A critical section keeps the thread running, so that no collection can begin and nothing moves.
  void enter_critical_section();
  void leave_critical_section();

  struct CriticalSections {
    int depth = 0;
    bool began_safe = false;
  };

  Thread& thread;
  LocalHandles handles;
  CriticalSections critical;
};

}  // namespace edenvm::vm::jni
