// A JNI library as a user writes one, for programs/Native.java. It links to no VM.
#include <jni.h>

#include <numeric>
#include <string>
#include <vector>

namespace {

jlong sum(JNIEnv* env, jclass /*owner*/, jintArray array) {
  std::vector<jint> numbers(env->GetArrayLength(array));
  env->GetIntArrayRegion(array, 0, static_cast<jsize>(numbers.size()), numbers.data());
  return std::accumulate(numbers.begin(), numbers.end(), jlong{0});
}

}  // namespace

// FindClass must search the loader of the class that asked for the library.
extern "C" JNIEXPORT jint JNI_OnLoad(JavaVM* vm, void* /*reserved*/) {
  JNIEnv* env = nullptr;
  if (vm->GetEnv(reinterpret_cast<void**>(&env), JNI_VERSION_1_8) != JNI_OK) {
    return JNI_ERR;
  }
  jclass owner = env->FindClass("Native");
  const JNINativeMethod method{const_cast<char*>("registered"), const_cast<char*>("([I)J"),
                               reinterpret_cast<void*>(sum)};
  if (owner == nullptr || env->RegisterNatives(owner, &method, 1) != JNI_OK) {
    return JNI_ERR;
  }
  env->SetStaticObjectField(owner, env->GetStaticFieldID(owner, "loadedBy", "Ljava/lang/String;"),
                            env->NewStringUTF("JNI_OnLoad"));
  return JNI_VERSION_1_8;
}

extern "C" JNIEXPORT jstring Java_Native_byName(JNIEnv* env, jclass /*owner*/, jstring name) {
  if (name == nullptr) {
    env->ThrowNew(env->FindClass("java/lang/IllegalArgumentException"), "no name");
    return nullptr;
  }
  const char* bytes = env->GetStringUTFChars(name, nullptr);
  const std::string greeting = std::string("Hello, ") + bytes;
  env->ReleaseStringUTFChars(name, bytes);
  return env->NewStringUTF(greeting.c_str());
}

extern "C" JNIEXPORT void Java_Native_callHolding(JNIEnv* env, jclass /*owner*/, jobject monitor,
                                                  jobject callback) {
  env->MonitorEnter(monitor);
  env->CallVoidMethod(callback, env->GetMethodID(env->GetObjectClass(callback), "run", "()V"));
  env->MonitorExit(monitor);
}
