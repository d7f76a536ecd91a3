// A JVMTI environment: one agent's connection to the VM. libinstrument makes one for each agent, and a second
// for that agent's transformers that can retransform. An environment is never freed.
#pragma once

#include <jvmti.h>

#include <atomic>
#include <string>
#include <vector>

#include "vm/jni/environment.hpp"
#include "vm/jni/thread_state.hpp"

namespace edenvm::vm::agents {

// Whether the class library has started. Until then an agent is in JVMTI's phase OnLoad.
inline constinit std::atomic<bool> is_live = false;

struct Environment : jvmtiEnv {
  static Environment& of(jvmtiEnv* env) { return *static_cast<Environment*>(env); }

  jvmtiCapabilities capabilities{};
  jvmtiEventCallbacks callbacks{};
  std::atomic<bool> wants_vm_init = false;
  std::atomic<bool> wants_class_files = false;
  const void* storage = nullptr;
};

// For JNI's GetEnv.
jint create_environment(void** env, jint version);
// Oldest first.
std::vector<Environment*> environments();

// A call from the VM into an agent's library. The local handles that are made while this lives end with it.
// An exception that was pending is set aside, and one that the library leaves is dropped.
class NativeCall {
 public:
  explicit NativeCall(Thread& thread) : earlier_(thread), state_(jni::ThreadState::of(thread)) {
    state_.handles.push_frame(jni::LocalHandles::FrameKind::kNativeCall);
  }

  ~NativeCall() {
    state_.handles.pop_native_call();
    state_.thread.take_exception();
  }

  NativeCall(const NativeCall&) = delete;

  JNIEnv* env() const { return &state_; }

  template <class Function>
  auto run(Function function) const {
    const runtime::SafeRegion in_native(state_.thread);
    return function();
  }

 private:
  jni::ExceptionSetAside earlier_;
  jni::ThreadState& state_;
};

}  // namespace edenvm::vm::agents
