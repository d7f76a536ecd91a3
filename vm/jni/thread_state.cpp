// Ties each thread to its JNIEnv.
#include "vm/jni/thread_state.hpp"

#include "vm/jni/function_table.hpp"

namespace edenvm::vm::jni {

ThreadState::ThreadState(Thread& owner) : JNIEnv{&function_table()}, thread(owner) {}

ThreadState& ThreadState::of(Thread& thread) {
  if (thread.jni_environment == nullptr) [[unlikely]] {
    thread.jni_environment = std::make_unique<ThreadState>(thread);
  }
  return static_cast<ThreadState&>(*thread.jni_environment);
}

JNIEnv* environment_of(Thread& thread) {
  const VmEntry entry(thread);  // A collection may be looking at thread.jni_environment.
  return &ThreadState::of(thread);
}

Thread& thread_of(JNIEnv* env) {
  return ThreadState::of(env).thread;
}

}  // namespace edenvm::vm::jni
