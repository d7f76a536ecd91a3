// Embeds the VM for the JNI tests. A process can have only one, so its tests share it.
#pragma once

#include <gtest/gtest.h>
#include <jni.h>

#include <string>

namespace edenvm::vm {

class JniTest : public testing::Test {
 protected:
  void SetUp() override;
  void TearDown() override;

  static jclass subject() { return env->FindClass("jni/Subject"); }

  // toString, in modified UTF-8.
  static std::string text_of(jobject object);
  // Clears the pending exception and gives its toString, or "none".
  static std::string take_exception();
  static std::string property(const char* name);
  static void collect();

  template <class... Arguments>
  static jobject call(jobject receiver, const char* name, const char* descriptor, Arguments... arguments) {
    return env->CallObjectMethod(receiver, method_of(receiver, name, descriptor), arguments...);
  }

  template <class... Arguments>
  static jobject call_static(const char* class_name, const char* name, const char* descriptor,
                             Arguments... arguments) {
    jclass owner = env->FindClass(class_name);
    return env->CallStaticObjectMethod(owner, env->GetStaticMethodID(owner, name, descriptor), arguments...);
  }

  static jmethodID method_of(jobject receiver, const char* name, const char* descriptor) {
    return env->GetMethodID(env->GetObjectClass(receiver), name, descriptor);
  }

  static inline JavaVM* java_vm = nullptr;
  static inline thread_local JNIEnv* env = nullptr;
};

}  // namespace edenvm::vm
