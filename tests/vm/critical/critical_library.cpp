// The native methods of programs/Critical.java.
#include <jni.h>

#include <atomic>
#include <chrono>
#include <thread>

namespace {

std::atomic<bool> is_held = false;

// Runs `body` inside a critical section, and then writes 42 through the pointer that the section began with.
template <class Body>
void mark_after(JNIEnv* env, jintArray array, Body body) {
  auto* element = static_cast<jint*>(env->GetPrimitiveArrayCritical(array, nullptr));
  body();
  *element = 42;
  env->ReleasePrimitiveArrayCritical(array, element, 0);
}

}  // namespace

extern "C" {

JNIEXPORT void Java_Critical_hold(JNIEnv* env, jclass /*owner*/, jintArray array) {
  mark_after(env, array, [] {
    for (is_held = true; is_held;) {
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
  });
}

JNIEXPORT jboolean Java_Critical_isHeld(JNIEnv* /*env*/, jclass /*owner*/) {
  return is_held;
}

JNIEXPORT void Java_Critical_letGo(JNIEnv* /*env*/, jclass /*owner*/) {
  is_held = false;
}

JNIEXPORT void Java_Critical_callInside(JNIEnv* env, jclass /*owner*/, jintArray array, jobject task) {
  jmethodID run = env->GetMethodID(env->GetObjectClass(task), "run", "()V");
  mark_after(env, array, [&] { env->CallVoidMethod(task, run); });
}

JNIEXPORT void Java_Critical_neverRelease(JNIEnv* env, jclass /*owner*/, jintArray array) {
  env->GetPrimitiveArrayCritical(array, nullptr);
}
}
