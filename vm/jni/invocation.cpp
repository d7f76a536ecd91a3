// The invocation API, with which the threads of a program that embeds the VM call Java. JNI_CreateJavaVM
// itself is in launcher/create_java_vm.cpp.
#include "vm/jni/invocation.hpp"

#include <atomic>
#include <cstdlib>
#include <string>

#include "interpreter/stack_reader.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/scheduler.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/jdk/census.hpp"
#include "vm/jdk/release.hpp"
#include "vm/jdk/shutdown.hpp"
#include "vm/jdk/threads.hpp"
#include "vm/jni/environment.hpp"
#include "vm/jni/function_table.hpp"
#include "vm/process/signal_stack.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jni {
namespace {

// The jni.h of JDK 17 lacks these.
constexpr jint kVersion19 = 19 << 16;
constexpr jint kVersion20 = 20 << 16;
constexpr jint kVersion21 = 21 << 16;
constexpr jint kVersion24 = 24 << 16;

constinit std::atomic<bool> is_destroyed = false;
// The thread "main" of the JDK's `java`, whose OS thread detaches only to come back and destroy the VM.
constinit std::atomic<Thread*> launchers_thread = nullptr;
constinit std::atomic<bool> has_main_thrown = false;  // Then `java` will exit with 1.
using ToolInterfaceMaker = jint (*)(void** env, jint version);
constinit ToolInterfaceMaker create_tool_interface = nullptr;

jint get_env(JavaVM* /*vm*/, void** env, jint version) {
  *env = nullptr;
  Thread* thread = is_destroyed ? nullptr : Thread::current();
  if (thread == nullptr) {
    return JNI_EDETACHED;
  }
  if (!is_supported_version(version)) {
    return create_tool_interface != nullptr ? create_tool_interface(env, version) : JNI_EVERSION;
  }
  *env = environment_of(*thread);
  return JNI_OK;
}

// Null if the thread's Java object cannot be made.
Thread* attach(const JavaVMAttachArgs* arguments, bool daemon) {
  const bool is_described = arguments != nullptr && has_modern_arguments(arguments->version);
  const char* name = is_described && arguments->name != nullptr ? arguments->name : "";
  Thread& thread = jdk::attach_os_thread(daemon);
  try {
    jdk::create_java_thread(thread, is_described ? object_of(arguments->group) : nullptr, name);
  } catch (const runtime::JavaException&) {
    thread.take_exception();
    jdk::thread_ended(thread);
    runtime::the_runtime().threads().leave(thread);
    process::remove_signal_stack();
    return nullptr;
  }
  thread.become_safe();
  return &thread;
}

template <bool kDaemon>
jint attach_current_thread(JavaVM* vm, void** env, void* arguments) {
  *env = nullptr;
  if (is_destroyed) {
    return JNI_ERR;
  }
  try {
    if (Thread::current() == nullptr &&
        attach(static_cast<JavaVMAttachArgs*>(arguments), kDaemon) == nullptr) {
      return JNI_ERR;
    }
  } catch (const std::bad_alloc&) {
    return JNI_ENOMEM;
  }
  return get_env(vm, env, JNI_VERSION_10);
}

bool is_inside_java_call(Thread& thread) {
  const VmEntry entry(thread);
  return !interpreter::StackReader(thread).done();
}

jint detach_current_thread(JavaVM* /*vm*/) {
  Thread* thread = is_destroyed ? nullptr : Thread::current();
  if (thread == nullptr) {
    return JNI_OK;
  }
  if (is_inside_java_call(*thread)) {
    return JNI_ERR;
  }
  runtime::the_runtime().threads().pins().unpin_down_to(0);
  thread->become_running();
  if (thread == launchers_thread) {
    has_main_thrown = thread->pending_exception != nullptr;
    runtime::scheduler().bequeath_turn(*launchers_thread.exchange(nullptr));
  }
  jdk::exit_thread(*thread);
  return JNI_OK;
}

jint destroy_java_vm(JavaVM* vm) {
  std::string name = "DestroyJavaVM";
  JavaVMAttachArgs arguments{JNI_VERSION_10, name.data(), nullptr};
  void* env = nullptr;
  if (const jint status = attach_current_thread<false>(vm, &env, &arguments); status != JNI_OK) {
    return status;
  }
  Thread& thread = *Thread::current();
  if (is_inside_java_call(thread)) {
    return JNI_ERR;
  }
  thread.become_running();
  thread.take_exception();
  jdk::shut_down(thread, has_main_thrown ? EXIT_FAILURE : EXIT_SUCCESS);
  is_destroyed = true;
  return JNI_OK;
}

constexpr JNIInvokeInterface_ kInvocationTable{
    .reserved0 = nullptr,
    .reserved1 = nullptr,
    .reserved2 = nullptr,
    .DestroyJavaVM = destroy_java_vm,
    .AttachCurrentThread = attach_current_thread<false>,
    .DetachCurrentThread = detach_current_thread,
    .GetEnv = get_env,
    .AttachCurrentThreadAsDaemon = attach_current_thread<true>,
};

constinit JavaVM java_vm{&kInvocationTable};

jint get_java_vm(JNIEnv* /*env*/, JavaVM** vm) {
  *vm = &java_vm;
  return JNI_OK;
}

jint get_version(JNIEnv* /*env*/) {
  return jdk::release().jni_version();
}

}  // namespace

// A library that is loaded during boot finds the VM too.
bool vm_exists() {
  return !is_destroyed && (is_booted() || Thread::current() != nullptr);
}

// JNI 1.1 had other argument structures, which no current VM takes.
bool has_modern_arguments(jint version) {
  return version != JNI_VERSION_1_1 && is_supported_version(version);
}

JavaVM* the_java_vm() {
  return &java_vm;
}

void offer_tool_interface(jint (*create)(void** env, jint version)) {
  create_tool_interface = create;
}

JavaVM* hand_over(Thread& main_thread, bool is_started_by_java) {
  launchers_thread = is_started_by_java ? &main_thread : nullptr;
  return &java_vm;
}

bool is_supported_version(jint version) {
  switch (version) {
    case JNI_VERSION_1_1:
    case JNI_VERSION_1_2:
    case JNI_VERSION_1_4:
    case JNI_VERSION_1_6:
    case JNI_VERSION_1_8:
    case JNI_VERSION_9:
    case JNI_VERSION_10: return true;
    case kVersion19:
    case kVersion20:
    case kVersion21:
    case kVersion24:
      return !is_booted() || version <= jdk::release().jni_version();  // The JDK is not yet chosen.
    default: return false;
  }
}

void add_invocation_functions(FunctionTable& table) {
  table.GetVersion = get_version;
  table.GetJavaVM = get_java_vm;
}

EDENVM_EXPORT jint JNI_GetDefaultJavaVMInitArgs(void* arguments) {
  return has_modern_arguments(static_cast<JavaVMInitArgs*>(arguments)->version) ? JNI_OK : JNI_ERR;
}

EDENVM_EXPORT jint JNI_GetCreatedJavaVMs(JavaVM** vms, jsize capacity, jsize* count) {
  const bool exists = vm_exists();
  if (exists && capacity > 0) {
    vms[0] = &java_vm;
  }
  if (count != nullptr) {
    *count = exists ? 1 : 0;
  }
  return JNI_OK;
}

}  // namespace edenvm::vm::jni
