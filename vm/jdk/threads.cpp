#include "vm/jdk/threads.hpp"

#include <pthread.h>

#include <algorithm>
#include <cstdio>
#include <new>

#include "classfile/modified_utf8.hpp"
#include "runtime/console.hpp"
#include "runtime/objects/creation.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/os_thread_name.hpp"
#include "runtime/threads/synchronization.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/jdk/census.hpp"
#include "vm/jdk/release.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/process/inheritance.hpp"
#include "vm/process/signal_stack.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jdk {

constinit JdkClass thread_class("java/lang/Thread");
constinit JdkClass group_class("java/lang/ThreadGroup");

namespace {

using runtime::JavaException;
using runtime::ThreadStatus;

// The library takes a thread to be alive while this is not zero.
EDENVM_JDK_MEMBER JdkField<Thread*> vm_thread(thread_class, "eetop");
EDENVM_JDK_MEMBER JdkField<int32_t> thread_status(thread_class, "threadStatus");
EDENVM_JDK_MEMBER JdkField<int32_t> thread_priority(thread_class, "priority");
EDENVM_JDK_MEMBER JdkField<bool> thread_daemon(thread_class, "daemon");
EDENVM_JDK_MEMBER JdkField<bool> thread_interrupted(thread_class, "interrupted");
EDENVM_JDK_MEMBER JdkField<int64_t> thread_id(thread_class, "tid");
EDENVM_JDK_MEMBER JdkField<int64_t> thread_stack_size(thread_class, "stackSize");
EDENVM_JDK_MEMBER JdkField<Object*> thread_name(thread_class, "name");
EDENVM_JDK_MEMBER JdkMethod named_constructor(thread_class, "<init>",
                                              "(Ljava/lang/ThreadGroup;Ljava/lang/String;)V");
EDENVM_JDK_MEMBER JdkMethod unnamed_constructor(thread_class, "<init>",
                                                "(Ljava/lang/ThreadGroup;Ljava/lang/Runnable;)V");
EDENVM_JDK_MEMBER JdkMethod thread_run(thread_class, "run", "()V");
EDENVM_JDK_MEMBER JdkMethod thread_exit(thread_class, "exit", "()V");
EDENVM_JDK_MEMBER JdkMethod dispatch_uncaught(thread_class, "dispatchUncaughtException",
                                              "(Ljava/lang/Throwable;)V");

EDENVM_JDK_MEMBER JdkMethod system_group_constructor(group_class, "<init>", "()V");
constinit Object** system_group = nullptr;
constinit Object** main_group = nullptr;

constexpr int32_t kNormalPriority = 5;
constexpr int32_t kSystemPriority = 9;

// The thread states of JVMTI, which Thread.getState decodes.
constexpr int32_t kAlive = 0x1;
constexpr int32_t kTerminated = 0x2;

int32_t status_bits(ThreadStatus status) {
  constexpr int32_t kRunnable = 0x4;
  constexpr int32_t kWaitingForEver = 0x80 | 0x10;
  constexpr int32_t kWaitingTimed = 0x80 | 0x20;
  constexpr int32_t kInSleep = 0x40;
  constexpr int32_t kInWait = 0x100;
  constexpr int32_t kInPark = 0x200;
  constexpr int32_t kOnMonitor = 0x400;
  switch (status) {
    case ThreadStatus::kBlocked: return kAlive | kOnMonitor;
    case ThreadStatus::kWaiting: return kAlive | kWaitingForEver | kInWait;
    case ThreadStatus::kTimedWaiting: return kAlive | kWaitingTimed | kInWait;
    case ThreadStatus::kParked: return kAlive | kWaitingForEver | kInPark;
    case ThreadStatus::kTimedParked: return kAlive | kWaitingTimed | kInPark;
    case ThreadStatus::kSleeping: return kAlive | kWaitingTimed | kInSleep;
    default: return kAlive | kRunnable;
  }
}

runtime::ThreadList& thread_list() {
  return runtime::the_runtime().threads();
}

Object* state_of(Object* java_thread) {
  return release().state_holder(java_thread);
}

void bind(Thread& thread, Object* java_thread) {
  thread.java_thread = java_thread;
  vm_thread.set(java_thread, &thread);
  thread_began(thread);
  set_status(thread, ThreadStatus::kRunnable);
}

// Thread's constructor asks the current thread for its priority and more, so the object is bound before it.
void construct_own_object(Thread& thread, const Root& group, std::string_view name) {
  const Root object(thread, runtime::allocate_instance(thread, thread_class.initialized(thread)));
  if (Object* state = state_of(object)) {
    thread_priority.set(state, kNormalPriority);
  }
  bind(thread, object);
  thread_runs(thread);
  if (name.empty()) {
    unnamed_constructor.call(thread, object, group, nullptr);
  } else {
    const Root text(thread, new_string(thread, name));
    named_constructor.call(thread, object, group, text);
  }
  thread_daemon.set(state_of(object), thread.is_daemon);
  thread_status.set(state_of(object), status_bits(ThreadStatus::kRunnable));
}

void run_java_thread(Thread& thread) {
  const Root self(thread, thread.java_thread);
  if (!release().was_stopped_before_start(self)) {
    thread_run.call(thread, self);
  }
}

struct Start {
  Thread& thread;
  void (*body)(Thread&);
};

// On the OS thread that is to be `thread`.
void enter(Thread& thread) {
  process::unblock_signals(/*also_shutdown=*/!options().reduce_signal_usage);
  process::add_signal_stack();
  thread_list().enter(thread);
}

void* thread_main(void* argument) {
  const Start start = *std::unique_ptr<Start>(static_cast<Start*>(argument));
  enter(start.thread);
  name_os_thread(name_of(start.thread.java_thread));
  thread_runs(start.thread);
  try {
    start.body(start.thread);
  } catch (const JavaException&) {
    // It stays pending for exit_thread.
  }
  exit_thread(start.thread);
  return nullptr;
}

bool spawn(Start start, size_t stack_bytes) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  pthread_attr_setstacksize(&attributes, native_stack_bytes(stack_bytes));
  auto* argument = new Start(start);
  pthread_t id;
  const bool started = pthread_create(&id, &attributes, thread_main, argument) == 0;
  pthread_attr_destroy(&attributes);
  if (!started) {
    delete argument;
  }
  return started;
}

size_t stack_bytes_for(Object* java_thread) {
  constexpr int64_t kSmallest = 64 * heap::kKiB;
  constexpr int64_t kLargest = 64 * heap::kGiB;
  const int64_t wanted = thread_stack_size.get(state_of(java_thread));
  return wanted > 0 ? std::clamp(wanted, kSmallest, kLargest)
                    : runtime::the_runtime().options().thread_stack_size;
}

void start(Thread& thread, const Root& java_thread, void (*body)(Thread&)) {
  const size_t stack_bytes = stack_bytes_for(java_thread);
  try {
    auto created = std::make_unique<Thread>(stack_bytes);
    created->is_daemon = is_daemon(java_thread);
    Thread& started = thread_list().add(std::move(created));
    bind(started, java_thread);
    runtime::the_runtime().listeners().tell(&runtime::Listener::thread_starting, thread, started);
    if (spawn({started, body}, stack_bytes)) {
      return;
    }
    vm_thread.set(java_thread, nullptr);
    thread_status.set(state_of(java_thread), 0);
    thread_ended(started);
    thread_list().discard(started);
  } catch (const std::bad_alloc&) {
    // Reported below.
  }
  runtime::throw_java(
      thread, errors::kOutOfMemory,
      "unable to create native thread: possibly out of memory or process/resource limits reached");
}

void report_uncaught(Thread& thread, const Root& self) {
  try {
    const Root exception(thread, thread.take_exception());
    dispatch_uncaught.call(thread, self, exception);
  } catch (const JavaException&) {
    runtime::print_to(
        stderr, fmt::format("\nException: {} thrown from the UncaughtExceptionHandler in thread \"{}\"\n",
                            runtime::klass_of(thread.take_exception()).external_name(),
                            to_modified_utf8(thread_name.get(self))));
  }
}

void end_java_thread(Thread& thread) {
  const Root self(thread, thread.java_thread);
  if (thread.pending_exception != nullptr) {
    report_uncaught(thread, self);
  }
  try {
    thread_exit.call(thread, self);
  } catch (const JavaException&) {
    thread.take_exception();  // The thread ends all the same.
  }
  // Thread.join waits on the object until it is no longer alive.
  const runtime::ObjectLock lock(thread, self);
  thread_ended(thread);
  thread_status.set(state_of(self), kTerminated);
  vm_thread.set(self, nullptr);
  runtime::notify(thread, self, /*all=*/true);
}

}  // namespace

Thread* thread_of(Object* java_thread) {
  return vm_thread.get(java_thread);
}

Object* name_of(Object* java_thread) {
  return thread_name.get(java_thread);
}

std::optional<std::string> label_of(const Thread& thread) {
  Object* name = thread.java_thread != nullptr ? name_of(thread.current_java_thread()) : nullptr;
  if (name == nullptr) {
    return std::nullopt;
  }
  const std::string text = to_modified_utf8(name);
  return thread.virtual_thread == nullptr
             ? text
             : fmt::format("VirtualThread[#{}{}{}]", thread_id.get(thread.virtual_thread),
                           text.empty() ? "" : ",", text);
}

int32_t status_bits_of(Object* java_thread) {
  return state_of(java_thread) != nullptr ? thread_status.get(state_of(java_thread)) : kAlive;
}

int32_t priority_of(Object* java_thread) {
  return thread_priority.get(state_of(java_thread));
}

bool is_daemon(Object* java_thread) {
  return thread_daemon.get(state_of(java_thread));
}

void name_os_thread(Object* name) {
  runtime::set_os_thread_name(classfile::to_standard_utf8(to_modified_utf8(name)));
}

void start_thread(Thread& thread, Object* java_thread) {
  start(thread, Root(thread, java_thread), run_java_thread);
}

Thread& attach_os_thread(bool daemon) {
  auto created = std::make_unique<Thread>(runtime::the_runtime().options().thread_stack_size);
  created->is_daemon = daemon;
  Thread& thread = thread_list().add(std::move(created));
  enter(thread);
  return thread;
}

void create_java_thread(Thread& thread, Object* group, std::string_view name) {
  const Root chosen_group(thread, group != nullptr ? group : *main_group);
  construct_own_object(thread, chosen_group, name);
  release().join_group(thread, chosen_group, Root(thread, thread.java_thread));
}

void create_main_thread(Thread& thread) {
  runtime::RootStore& roots = runtime::the_runtime().global_roots();
  const Root system(thread, system_group_constructor.construct(thread));
  const Root name(thread, new_string(thread, "main"));
  const Root main(thread, release().new_main_group(thread, system, name));
  system_group = roots.add(system);
  main_group = roots.add(main);
  construct_own_object(thread, main, "main");  // System.initPhase1 adds it to its group.
}

void exit_thread(Thread& thread) {
  if (thread.java_thread != nullptr) {
    end_java_thread(thread);
  }
  thread_list().leave(thread);
  process::remove_signal_stack();
}

void start_system_thread(Thread& thread, std::string_view name, void (*body)(Thread&)) {
  const Root group(thread, *system_group);
  const Root text(thread, new_string(thread, name));
  const Root object(thread, named_constructor.construct(thread, group, text));
  thread_daemon.set(state_of(object), true);
  thread_priority.set(state_of(object), kSystemPriority);
  release().join_group(thread, group, object);
  start(thread, object, body);
}

// Java calls use none of it. It is for the VM, the JDK's natives, and calls that pass through either.
size_t native_stack_bytes(size_t java_stack_bytes) {
  constexpr size_t kBase = 512 * heap::kKiB;
  return kBase + heap::align_up(java_stack_bytes, kBase);
}

void set_status(Thread& thread, ThreadStatus status) {
  if (thread.java_thread != nullptr) {
    status_changed(thread, status);
    if (Object* state = state_of(thread.java_thread)) {
      thread_status.set(state, status_bits(status));
    }
  }
}

bool is_interrupted(Thread& thread, bool clear) {
  if (thread.java_thread == nullptr || !thread_interrupted.get(thread.java_thread)) {
    return false;
  }
  if (clear) {
    thread_interrupted.set(thread.java_thread, false);
  }
  return true;
}

}  // namespace edenvm::vm::jdk
