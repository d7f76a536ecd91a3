// The usual shapes of a JVM_* function, on top of jni::in_vm: one that gives an object, and one that asks
// about a class.
#pragma once

#include <type_traits>

#include "vm/jdk/mirrors.hpp"
#include "vm/jni/environment.hpp"
#include "vm/jni/values.hpp"

namespace edenvm::vm::jdk {

// Runs `body(thread)` in the VM. An Object* that it returns becomes a local handle.
template <class Body>
auto answer(JNIEnv* env, Body body) {
  return jni::in_vm(env, [&](Thread& thread) {
    if constexpr (std::is_same_v<decltype(body(thread)), Object*>) {
      return jni::to_handle(thread, body(thread));
    } else {
      return body(thread);
    }
  });
}

// As `answer`, for `body(thread, klass)`.
template <class Body>
auto answer_about(JNIEnv* env, jobject mirror, Body body) {
  return answer(env, [&](Thread& thread) { return body(thread, jni::required_class(thread, mirror)); });
}

// As `answer_about`, for what only a class file can tell: arrays and primitive types give null.
template <class Body>
jobject answer_from_file(JNIEnv* env, jobject mirror, Body body) {
  return answer_about(env, mirror, [&](Thread& thread, Klass& klass) -> Object* {
    return klass.file != nullptr ? body(thread, klass) : nullptr;
  });
}

}  // namespace edenvm::vm::jdk
