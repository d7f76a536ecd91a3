// A program that embeds the VM whose library it is given, with JNI's hooks. It makes the VM abort.
// usage: hooked_host LIBJVM OPTION...
#include <dlfcn.h>
#include <jni.h>
#include <unistd.h>

#include <array>
#include <cstdarg>
#include <cstdio>
#include <vector>

namespace {

constexpr int kStatusOfAbortHook = 42;

jint print(std::FILE* stream, const char* format, va_list arguments) {
  std::array<char, 4096> text{};
  const int length = std::vsnprintf(text.data(), text.size(), format, arguments);
  std::printf("<%s>%s", stream == stdout ? "out" : "err", text.data());
  std::fflush(stdout);
  return length;
}

void before_abort() {
  _exit(kStatusOfAbortHook);
}

}  // namespace

int main(int count, char** words) {
  std::vector<JavaVMOption> options = {{const_cast<char*>("vfprintf"), reinterpret_cast<void*>(print)},
                                       {const_cast<char*>("abort"), reinterpret_cast<void*>(before_abort)}};
  for (int index = 2; index < count; ++index) {
    options.push_back({words[index], nullptr});
  }
  JavaVMInitArgs arguments{JNI_VERSION_1_8, static_cast<jint>(options.size()), options.data(), JNI_FALSE};
  const auto create = reinterpret_cast<decltype(&JNI_CreateJavaVM)>(
      dlsym(dlopen(words[1], RTLD_NOW | RTLD_GLOBAL), "JNI_CreateJavaVM"));
  JavaVM* vm = nullptr;
  JNIEnv* env = nullptr;
  if (create == nullptr || create(&vm, reinterpret_cast<void**>(&env), &arguments) != JNI_OK) {
    return 1;
  }
  env->FatalError("on purpose");
}
