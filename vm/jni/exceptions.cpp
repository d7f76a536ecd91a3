// JNI's functions on the pending exception. Those that look at it cannot use in_vm, which hides it.
#include <cstdio>

#include "classfile/modified_utf8.hpp"
#include "runtime/classes/initialization.hpp"
#include "runtime/console.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/threads.hpp"
#include "vm/jdk/throwables.hpp"
#include "vm/jni/function_table.hpp"
#include "vm/jni/values.hpp"

namespace edenvm::vm::jni {
namespace {

constinit jdk::JdkClass thread_death_class("java/lang/ThreadDeath");
EDENVM_JDK_MEMBER jdk::JdkMethod print_stack_trace(jdk::throwable_class, "printStackTrace", "()V");
EDENVM_JDK_MEMBER jdk::JdkField<Object*> thread_name(jdk::thread_class, "name");

jint throw_object(JNIEnv* env, jthrowable handle) {
  return status_in_vm(env,
                      [&](Thread& thread) { thread.pending_exception = required_object(thread, handle); });
}

jint throw_new(JNIEnv* env, jclass handle, const char* message) {
  return status_in_vm(env, [&](Thread& thread) {
    Klass& klass = required_class(thread, handle);
    runtime::ensure_initialized(thread, klass);
    const auto text = message == nullptr ? std::nullopt : std::optional<std::string_view>(message);
    thread.pending_exception = jdk::new_throwable(thread, klass, text, nullptr);
  });
}

jthrowable exception_occurred(JNIEnv* env) {
  Thread& thread = thread_of(env);
  const VmEntry entry(thread);
  return to_handle<jthrowable>(thread, thread.pending_exception);
}

jboolean exception_check(JNIEnv* env) {
  Thread& thread = thread_of(env);
  const VmEntry entry(thread);
  return thread.pending_exception != nullptr;
}

void exception_clear(JNIEnv* env) {
  Thread& thread = thread_of(env);
  const VmEntry entry(thread);
  thread.pending_exception = nullptr;
}

void exception_describe(JNIEnv* env) {
  Thread& thread = thread_of(env);
  const VmEntry entry(thread);
  const Root exception(thread, thread.take_exception());
  if (exception.get() == nullptr || thread_death_class.has_instance(exception)) {
    return;
  }
  if (thread.java_thread != nullptr) {
    const std::string name = jdk::to_modified_utf8(thread_name.get(thread.java_thread));
    runtime::print_to(stderr, fmt::format("Exception in thread \"{}\" ", classfile::to_standard_utf8(name)));
  }
  try {
    print_stack_trace.call(thread, exception);
  } catch (const runtime::JavaException&) {
    thread.take_exception();
    runtime::print_to(stderr, jdk::dump_throwable(exception));
  }
}

void fatal_error(JNIEnv* env, const char* message) {
  const VmEntry entry(thread_of(env));
  runtime::fatal(std::string("FATAL ERROR in native method: ") + (message == nullptr ? "" : message));
}

}  // namespace

void add_exception_functions(FunctionTable& table) {
  table.Throw = throw_object;
  table.ThrowNew = throw_new;
  table.ExceptionOccurred = exception_occurred;
  table.ExceptionCheck = exception_check;
  table.ExceptionClear = exception_clear;
  table.ExceptionDescribe = exception_describe;
  table.FatalError = fatal_error;
}

}  // namespace edenvm::vm::jni
