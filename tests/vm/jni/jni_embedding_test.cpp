// Native methods, the invocation API, and what the VM tells an embedded program about its surroundings.
#include <gmock/gmock.h>
#include <jvmti.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <thread>

#include "tests/vm/jni/jni_fixture.hpp"

// To the JDK, a program that exports JNI_OnLoad_jnitest has the library "jnitest" linked in.
extern "C" {

JNIEXPORT jint JNI_OnLoad_jnitest(JavaVM* vm, void* /*reserved*/) {
  JNIEnv* env = nullptr;
  vm->GetEnv(reinterpret_cast<void**>(&env), JNI_VERSION_1_8);
  return env->FindClass("jni/Subject") != nullptr ? JNI_VERSION_1_8
                                                  : JNI_ERR;  // Not a class of the boot loader.
}

JNIEXPORT jint Java_jni_Subject_under_1score_000e9(JNIEnv* /*env*/, jclass /*owner*/) {
  return 100;
}

JNIEXPORT jint Java_jni_Subject_overloaded___3_3ILjava_lang_String_2(JNIEnv* /*env*/, jclass /*owner*/,
                                                                     jobjectArray /*numbers*/,
                                                                     jstring /*text*/) {
  return 20;
}

JNIEXPORT jint Java_jni_Subject_overloaded__(JNIEnv* /*env*/, jclass /*owner*/) {
  return 3;
}
}

namespace edenvm::vm {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

class NativeMethodTest : public JniTest {
 protected:
  template <class Function>
  static jint bind(const char* name, const char* descriptor, Function* function) {
    const JNINativeMethod entry{const_cast<char*>(name), const_cast<char*>(descriptor),
                                reinterpret_cast<void*>(function)};
    return env->RegisterNatives(subject(), &entry, 1);
  }

  // Runs `body` as the native method Subject.run.
  static void run_natively(void (*body)(JNIEnv*, jclass)) {
    ASSERT_EQ(bind("run", "()V", body), JNI_OK);
    env->CallStaticVoidMethod(subject(), env->GetStaticMethodID(subject(), "run", "()V"));
  }

  static constexpr const char* kRelay = "(ZBCSIJFDLjava/lang/Object;)Ljava/lang/String;";

  static jobject relay(JNIEnv* /*env*/, jobject receiver, jboolean z, jbyte b, jchar c, jshort s, jint i,
                       jlong j, jfloat f, jdouble d, jobject l) {
    collect();
    EXPECT_TRUE(env->IsSameObject(env->GetObjectClass(receiver), subject()));
    return call_static("jni/Subject", "describe", kRelay, z, b, c, s, i, j, f, d, l);
  }
};

// C leaves the upper bits of a narrow result undefined.
jint dirty_result(JNIEnv* /*env*/, jclass /*owner*/) {
  return 0x1234'8082;
}

template <class T>
T half(JNIEnv* /*env*/, jclass /*owner*/, T value) {
  return value / 2;
}

TEST_F(NativeMethodTest, ReceivesArgumentsOfEveryType) {
  ASSERT_EQ(bind("relay", kRelay, relay), JNI_OK);
  jobject result = call(env->AllocObject(subject()), "relay", kRelay, 1, -2, 65000, -4, -5, INT64_MIN, 1.5F,
                        -2.25, env->NewStringUTF("text"));
  EXPECT_EQ(text_of(result), "[true, -2, 65000, -4, -5, -9223372036854775808, 1.5, -2.25, text]");
}

TEST_F(NativeMethodTest, ResultsAreNarrowedToTheirType) {
  bind("dirtyZ", "()Z", dirty_result);
  bind("dirtyB", "()B", dirty_result);
  bind("dirtyC", "()C", dirty_result);
  bind("dirtyS", "()S", dirty_result);
  bind("halfJ", "(J)J", half<jlong>);
  bind("halfF", "(F)F", half<jfloat>);
  bind("halfD", "(D)D", half<jdouble>);
  EXPECT_EQ(text_of(call_static("jni/Subject", "results", "()Ljava/lang/String;")),
            "[true, -126, 32898, -32638, -126, 549755813888, 1.5, 2.5, null]");
}

TEST_F(NativeMethodTest, ThrowsWhatItLeavesPending) {
  run_natively([](JNIEnv*, jclass) { env->ThrowNew(env->FindClass("java/lang/Error"), "from C"); });
  EXPECT_EQ(take_exception(), "java.lang.Error: from C");
}

TEST_F(NativeMethodTest, HandlesEndWithTheCallEvenIfAFrameIsLeftPushed) {
  static jweak made = nullptr;
  jstring outer = env->NewStringUTF("outer");
  run_natively([](JNIEnv*, jclass) {
    made = env->NewWeakGlobalRef(env->NewStringUTF("inner"));
    env->PushLocalFrame(1);
  });
  collect();
  EXPECT_TRUE(env->IsSameObject(made, nullptr));
  EXPECT_EQ(text_of(outer), "outer");
}

TEST_F(NativeMethodTest, ThreadCannotDetachInsideOne) {
  run_natively([](JNIEnv*, jclass) { EXPECT_EQ(java_vm->DetachCurrentThread(), JNI_ERR); });
}

TEST_F(NativeMethodTest, IsFoundByShortAndLongName) {
  EXPECT_EQ(env->CallStaticIntMethod(subject(), env->GetStaticMethodID(subject(), "callLibrary", "()I")),
            123);
}

TEST_F(NativeMethodTest, FailureToLinkNamesTheMethod) {
  constexpr const char* kDescriptor = "(J[Ljava/lang/String;)I";
  ASSERT_EQ(bind("missing", kDescriptor, dirty_result), JNI_OK);
  ASSERT_EQ(env->UnregisterNatives(subject()), JNI_OK);
  env->CallStaticIntMethod(subject(), env->GetStaticMethodID(subject(), "missing", kDescriptor), jlong{0},
                           nullptr);
  EXPECT_EQ(take_exception(),
            "java.lang.UnsatisfiedLinkError: 'int jni.Subject.missing(long, java.lang.String[])'");

  EXPECT_EQ(bind("run", "()I", dirty_result), JNI_ERR);
  EXPECT_EQ(take_exception(),
            "java.lang.NoSuchMethodError: Method 'int jni.Subject.run()' name or signature does not match");
  EXPECT_EQ(bind("statics", "()Ljava/lang/String;", dirty_result), JNI_ERR);
  EXPECT_EQ(take_exception(),
            "java.lang.NoSuchMethodError: Method 'java.lang.String jni.Subject.statics()' is not declared as "
            "native");
}

class InvocationTest : public JniTest {
 protected:
  static void** env_address() { return reinterpret_cast<void**>(&env); }
  static jobject current_thread() {
    return call_static("java/lang/Thread", "currentThread", "()Ljava/lang/Thread;");
  }
  static bool ask(jobject receiver, const char* question) {
    return env->CallBooleanMethod(receiver, method_of(receiver, question, "()Z"));
  }

  template <class Body>
  static void on_attached_thread(Body body) {
    std::thread([&] {
      ASSERT_EQ(java_vm->AttachCurrentThread(env_address(), nullptr), JNI_OK);
      body();
      EXPECT_EQ(java_vm->DetachCurrentThread(), JNI_OK);
    }).join();
  }
};

TEST_F(InvocationTest, ThereIsOneVm) {
  JavaVM* found = nullptr;
  jsize count = 0;
  EXPECT_EQ(JNI_GetCreatedJavaVMs(&found, 1, &count), JNI_OK);
  EXPECT_EQ(count, 1);
  EXPECT_EQ(found, java_vm);
  found = nullptr;
  EXPECT_EQ(env->GetJavaVM(&found), JNI_OK);
  EXPECT_EQ(found, java_vm);

  void* other_env = nullptr;
  EXPECT_EQ(java_vm->GetEnv(&other_env, JNI_VERSION_10 + 1), JNI_EVERSION);
  JavaVMInitArgs arguments{JNI_VERSION_1_8, 0, nullptr, JNI_FALSE};
  EXPECT_EQ(JNI_GetDefaultJavaVMInitArgs(&arguments), JNI_OK);
  EXPECT_EQ(JNI_CreateJavaVM(&found, &other_env, &arguments), JNI_EEXIST);
}

TEST_F(InvocationTest, JvmtiOffersOnlyWhatJavaAgentsNeed) {
  jvmtiEnv* tool = nullptr;
  ASSERT_EQ(java_vm->GetEnv(reinterpret_cast<void**>(&tool), JVMTI_VERSION_1_2), JNI_OK);
  jlong size = 0;
  EXPECT_EQ(tool->GetObjectSize(env->NewIntArray(3), &size), JVMTI_ERROR_NONE);
  EXPECT_EQ(size, 32);

  EXPECT_EQ(tool->ForceGarbageCollection(), JVMTI_ERROR_NOT_AVAILABLE);
  EXPECT_EQ(tool->SetEventNotificationMode(JVMTI_ENABLE, JVMTI_EVENT_BREAKPOINT, nullptr),
            JVMTI_ERROR_NOT_AVAILABLE);
  jvmtiCapabilities wanted{};
  wanted.can_tag_objects = 1;
  EXPECT_EQ(tool->AddCapabilities(&wanted), JVMTI_ERROR_NOT_AVAILABLE);
}

TEST_F(InvocationTest, AttachedThreadIsAliveUntilItDetaches) {
  jobject attached = nullptr;
  std::thread([&] {
    EXPECT_EQ(java_vm->GetEnv(env_address(), JNI_VERSION_10), JNI_EDETACHED);
    JavaVMAttachArgs arguments{JNI_VERSION_10, const_cast<char*>("guest"), nullptr};
    ASSERT_EQ(java_vm->AttachCurrentThreadAsDaemon(env_address(), &arguments), JNI_OK);
    attached = env->NewGlobalRef(current_thread());
    EXPECT_EQ(text_of(attached), "Thread[guest,5,main]");
    EXPECT_TRUE(ask(attached, "isDaemon"));
    EXPECT_TRUE(ask(attached, "isAlive"));
    EXPECT_EQ(java_vm->DetachCurrentThread(), JNI_OK);
    EXPECT_EQ(java_vm->GetEnv(env_address(), JNI_VERSION_10), JNI_EDETACHED);
  }).join();
  EXPECT_FALSE(ask(attached, "isAlive"));
}

TEST_F(InvocationTest, DetachingReleasesEnteredMonitors) {
  jobject lock = env->NewGlobalRef(env->NewIntArray(0));
  on_attached_thread([&] {
    EXPECT_EQ(env->MonitorEnter(lock), JNI_OK);
    EXPECT_EQ(env->MonitorEnter(lock), JNI_OK);
    collect();
  });
  EXPECT_EQ(env->MonitorEnter(lock), JNI_OK);
  EXPECT_EQ(env->MonitorExit(lock), JNI_OK);
  EXPECT_EQ(env->MonitorExit(lock), JNI_ERR);
  EXPECT_THAT(take_exception(), StartsWith("java.lang.IllegalMonitorStateException"));
}

TEST_F(InvocationTest, NothingMovesDuringACriticalSection) {
  constexpr jint kTurns = 20;
  auto* counter = static_cast<jintArray>(env->NewGlobalRef(env->NewIntArray(1)));
  std::thread collector([] {
    on_attached_thread([] {
      for (int count = 0; count < 3; ++count) {
        collect();
      }
    });
  });
  for (jint turn = 0; turn < kTurns; ++turn) {
    auto* element = static_cast<jint*>(env->GetPrimitiveArrayCritical(counter, nullptr));
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
    ++*element;
    env->ReleasePrimitiveArrayCritical(counter, element, 0);
  }
  collector.join();
  jint total = 0;
  env->GetIntArrayRegion(counter, 0, 1, &total);
  EXPECT_EQ(total, kTurns);
}

TEST_F(InvocationTest, PropertiesComeFromTheVmAndItsOptions) {
  EXPECT_EQ(property("java.home"), EDENVM_JDK);
  EXPECT_EQ(property("sun.boot.library.path"), EDENVM_JDK "/lib");
  EXPECT_EQ(property("java.vm.specification.version"), "17");
  EXPECT_THAT(property("java.library.path"), HasSubstr("/usr/java/packages/lib:"));
  EXPECT_EQ(property("jni.given"), "last");
}

TEST_F(InvocationTest, BrokenPipeIsAnErrorButNotAnIgnoredSignal) {
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  close(ends[0]);
  EXPECT_EQ(write(ends[1], "x", 1), -1);
  close(ends[1]);
  struct sigaction action {};
  sigaction(SIGPIPE, nullptr, &action);
  EXPECT_NE(action.sa_handler, SIG_IGN);
}

// Each of these ends a process of its own, which starts the program anew because the VM has threads.
class InvocationDeathTest : public InvocationTest {
 protected:
  InvocationDeathTest() { GTEST_FLAG_SET(death_test_style, "threadsafe"); }

  static void add_shutdown_hook() {
    jobject runtime = call_static("java/lang/Runtime", "getRuntime", "()Ljava/lang/Runtime;");
    jclass hook = env->FindClass("jni/Subject$Hook");
    env->CallVoidMethod(runtime, method_of(runtime, "addShutdownHook", "(Ljava/lang/Thread;)V"),
                        env->NewObject(hook, env->GetMethodID(hook, "<init>", "()V")));
  }

  [[noreturn]] static void wait_for_sigterm() {
    std::raise(SIGTERM);
    for (;;) {
      pause();
    }
  }
};

TEST_F(InvocationDeathTest, DestroyingTheVmRunsShutdownHooks) {
  EXPECT_EXIT((add_shutdown_hook(), std::_Exit(java_vm->DestroyJavaVM())), testing::ExitedWithCode(JNI_OK),
              "hook ran");
}

TEST_F(InvocationDeathTest, SigtermRunsShutdownHooks) {
  EXPECT_EXIT((add_shutdown_hook(), wait_for_sigterm()), testing::ExitedWithCode(128 + SIGTERM), "hook ran");
}

TEST_F(InvocationDeathTest, FatalErrorAborts) {
  // HotSpot reports it on standard output.
  EXPECT_EXIT((dup2(STDERR_FILENO, STDOUT_FILENO), env->FatalError("on purpose")),
              testing::KilledBySignal(SIGABRT), "FATAL ERROR in native method: on purpose");
}

}  // namespace
}  // namespace edenvm::vm
