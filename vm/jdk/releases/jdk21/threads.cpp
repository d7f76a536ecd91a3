#include "vm/jdk/releases/jdk21/threads.hpp"

#include "runtime/classes/class_loader.hpp"
#include "runtime/runtime.hpp"
#include "runtime/stack/stack_walk.hpp"
#include "runtime/threads/blocking.hpp"
#include "runtime/threads/thread.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/releases/jdk21/jdk21.hpp"

namespace edenvm::vm::jdk::jdk21 {

constinit JdkClass virtual_thread_class("java/lang/VirtualThread");

namespace {

// The library counts the ids up here, through Unsafe. The main thread has one of its own, of at most 3.
constinit int64_t next_thread_id = 4;

int64_t address_of_next_id(Thread& /*thread*/) {
  return reinterpret_cast<int64_t>(&next_thread_id);
}

Object* current_carrier(Thread& thread) {
  return thread.java_thread;
}

void set_current_thread(Thread& thread, Object* /*carrier*/, Object* current) {
  thread.virtual_thread = current == thread.java_thread ? nullptr : current;
  runtime::the_runtime().listeners().tell(&runtime::Listener::thread_renamed, thread);
}

Object* scoped_value_cache(Thread& thread) {
  return thread.scoped_value_cache;
}

void set_scoped_value_cache(Thread& thread, Object* cache) {
  thread.scoped_value_cache = cache;
}

// After an error of the VM the library no longer trusts its own note of the bindings. Each method `runWith`
// has those that it set as its first argument, and keeps that alive to its end.
Object* find_scoped_value_bindings(Thread& thread) {
  for (runtime::Frame* frame = thread.top_frame; frame != nullptr; frame = runtime::caller_of(*frame)) {
    if (!frame->is_entry() && frame->method->name == "runWith" && frame->method->owner->loader->is_boot()) {
      return frame->locals()[1].as<Object*>();
    }
  }
  return nullptr;
}

constexpr Binding kThread[] = {
    intrinsic<address_of_next_id>("getNextThreadIdOffset"),
    intrinsic<current_carrier>("currentCarrierThread"),
    native<set_current_thread>("setCurrentThread"),
    intrinsic<scoped_value_cache>("scopedValueCache"),
    intrinsic<set_scoped_value_cache>("setScopedValueCache"),
    native<find_scoped_value_bindings>("findScopedValueBindings"),
    intrinsic<do_nothing>("ensureMaterializedForStackWalk"),  // Its argument escapes, which is all it is for.
};

// No agent of edenvm's follows virtual threads.
constexpr Binding kVirtualThread[] = {
    intrinsic<nothing_to_register>("registerNatives"), intrinsic<do_nothing>("notifyJvmtiStart"),
    intrinsic<do_nothing>("notifyJvmtiEnd"),           intrinsic<do_nothing>("notifyJvmtiMount"),
    intrinsic<do_nothing>("notifyJvmtiUnmount"),
};

constexpr ClassBindings kClasses[] = {{"java/lang/Thread", kThread},
                                      {"java/lang/VirtualThread", kVirtualThread}};

}  // namespace

void sleep_for_nanoseconds(Thread& thread, int64_t nanoseconds) {
  if (nanoseconds < 0) {
    runtime::throw_java(thread, errors::kIllegalArgument, "nanosecond timeout value out of range");
  }
  runtime::sleep(thread, runtime::deadline_after(nanoseconds, std::chrono::nanoseconds(1)));
}

std::span<const ClassBindings> thread_bindings() {
  return kClasses;
}

}  // namespace edenvm::vm::jdk::jdk21
