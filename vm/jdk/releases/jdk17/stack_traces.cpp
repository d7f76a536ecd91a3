// The JVM_* functions that show frames to Java code. Later releases import the same names with other
// parameters, and so bind their native methods instead.
#include "vm/jdk/jvm/entry.hpp"
#include "vm/jdk/jvm/stack_walker.hpp"
#include "vm/jdk/throwables.hpp"

namespace edenvm::vm::jdk::jdk17 {

EDENVM_EXPORT void JVM_InitStackTraceElementArray(JNIEnv* env, jobjectArray elements, jobject throwable) {
  answer(env, [&](Thread& thread) {
    describe_backtrace(thread, jni::required_object(thread, elements),
                       backtrace_of(jni::required_object(thread, throwable)));
  });
}

EDENVM_EXPORT void JVM_InitStackTraceElement(JNIEnv* env, jobject element, jobject frame_info) {
  answer(env, [&](Thread& thread) {
    describe_walked_frame(thread, jni::object_of(element), jni::object_of(frame_info));
  });
}

EDENVM_EXPORT jobject JVM_CallStackWalk(JNIEnv* env, jobject walker, jlong mode, jint skipped, jint count,
                                        jint start, jobjectArray buffer) {
  return answer(env, [&](Thread& thread) {
    StackWalk walk(thread);
    walk.begin(thread, mode, skipped);
    const int32_t end = walk.fill_with_member_names(thread, mode, count, start, jni::object_of(buffer));
    return walk.call_back(thread, Root(thread, jni::object_of(walker)), skipped, count, start, end);
  });
}

// The library has checked that the walk is still open, and that it is this thread's.
EDENVM_EXPORT jint JVM_MoreStackWalk(JNIEnv* env, jobject /*walker*/, jlong mode, jlong anchor, jint count,
                                     jint start, jobjectArray buffer) {
  return answer(env, [&](Thread& thread) {
    return StackWalk::at(anchor).fill_with_member_names(thread, mode, count, start, jni::object_of(buffer));
  });
}

}  // namespace edenvm::vm::jdk::jdk17
