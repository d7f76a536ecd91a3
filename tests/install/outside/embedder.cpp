// Embeds the VM, asks for its name, and lets Java end the process with status 7.
#include <jni.h>

#include <cstdio>

namespace {

void on_java_exit(jint status) {
  std::printf("Java exits with %d\n", status);
}

}  // namespace

int main() {
  JavaVMOption options[] = {{const_cast<char*>("-Xmx64m"), nullptr},
                            {const_cast<char*>("exit"), reinterpret_cast<void*>(on_java_exit)}};
  JavaVMInitArgs arguments{JNI_VERSION_10, 2, options, JNI_FALSE};
  JavaVM* vm = nullptr;
  JNIEnv* env = nullptr;
  if (JNI_CreateJavaVM(&vm, reinterpret_cast<void**>(&env), &arguments) != JNI_OK) {
    return 1;
  }
  jclass system = env->FindClass("java/lang/System");
  jmethodID get_property =
      env->GetStaticMethodID(system, "getProperty", "(Ljava/lang/String;)Ljava/lang/String;");
  jobject name = env->CallStaticObjectMethod(system, get_property, env->NewStringUTF("java.vm.name"));
  std::printf("This is %s\n", env->GetStringUTFChars(static_cast<jstring>(name), nullptr));
  env->CallStaticVoidMethod(system, env->GetStaticMethodID(system, "exit", "(I)V"), 7);
  return 1;
}
