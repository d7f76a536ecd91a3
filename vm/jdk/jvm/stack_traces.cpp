// The JVM_* functions that record where a Throwable was made.
#include "classfile/bytecode/null_message.hpp"
#include "vm/jdk/jvm/entry.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/throwables.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jdk {

EDENVM_EXPORT void JVM_FillInStackTrace(JNIEnv* env, jobject throwable) {
  answer(env, [&](Thread& thread) { fill_in_stack_trace(thread, jni::object_of(throwable)); });
}

// The library asks only when the message is first read, so throwing costs nothing more.
EDENVM_EXPORT jobject JVM_GetExtendedNPEMessage(JNIEnv* env, jthrowable exception) {
  return answer(env, [&](Thread& thread) -> Object* {
    const std::optional<TraceEntry> origin = origin_of(jni::object_of(exception));
    if (!options().describe_null_pointers || !origin || !origin->method->has_bytecode()) {
      return nullptr;
    }
    const Method& method = *origin->method;
    const auto message = classfile::null_message(method.pool(), *method.info, origin->bci);
    return message ? new_string(thread, *message) : nullptr;
  });
}

}  // namespace edenvm::vm::jdk
