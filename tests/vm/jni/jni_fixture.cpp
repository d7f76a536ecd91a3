// Starts the VM with frequent collections, so that an object held without a root is soon noticed.
#include "tests/vm/jni/jni_fixture.hpp"

#include <vector>

namespace edenvm::vm {

void JniTest::SetUp() {
  if (java_vm == nullptr) {
    std::vector<JavaVMOption> options;
    for (const char* text :
         {("--java-home=" EDENVM_JDK), ("-Djava.class.path=" EDENVM_JNI_CLASSES), "-Djni.given=first",
          "-Djni.given=last", "-Xmx64m", "-XX:CollectEvery=50", "-XX:+VerifyHeap", "-XX:NoSuchOption=1"}) {
      options.push_back({const_cast<char*>(text), nullptr});
    }
    JavaVMInitArgs arguments{JNI_VERSION_10, static_cast<jint>(options.size()), options.data(), JNI_TRUE};
    ASSERT_EQ(JNI_CreateJavaVM(&java_vm, reinterpret_cast<void**>(&env), &arguments), JNI_OK);
  }
  ASSERT_EQ(env->PushLocalFrame(64), JNI_OK);
}

void JniTest::TearDown() {
  if (env != nullptr) {
    EXPECT_EQ(take_exception(), "none");
    env->PopLocalFrame(nullptr);
  }
}

std::string JniTest::text_of(jobject object) {
  if (object == nullptr) {
    return "null";
  }
  auto* string = static_cast<jstring>(call(object, "toString", "()Ljava/lang/String;"));
  const char* bytes = env->GetStringUTFChars(string, nullptr);
  std::string text = bytes;
  env->ReleaseStringUTFChars(string, bytes);
  return text;
}

std::string JniTest::take_exception() {
  jthrowable exception = env->ExceptionOccurred();
  env->ExceptionClear();
  return exception == nullptr ? "none" : text_of(exception);
}

std::string JniTest::property(const char* name) {
  return text_of(call_static("java/lang/System", "getProperty", "(Ljava/lang/String;)Ljava/lang/String;",
                             env->NewStringUTF(name)));
}

void JniTest::collect() {
  jclass system = env->FindClass("java/lang/System");
  env->CallStaticVoidMethod(system, env->GetStaticMethodID(system, "gc", "()V"));
}

}  // namespace edenvm::vm
