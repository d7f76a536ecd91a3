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

  Thread& thread;
  LocalHandles handles;
};

}  // namespace edenvm::vm::jni
