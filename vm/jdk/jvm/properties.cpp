// The system properties and arguments that the VM supplies. Their text is in the platform's encoding, as it
// came from the command line and the file system.
#include <sys/utsname.h>

#include <cstdlib>
#include <string>
#include <vector>

#include "runtime/classes/boot_class_path.hpp"
#include "runtime/runtime.hpp"
#include "vm/jni/environment.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jdk {
namespace {

using Properties = std::vector<std::pair<std::string, std::string>>;

std::string join(const std::vector<std::string>& words, char separator) {
  std::string joined;
  for (const std::string& word : words) {
    if (&word != &words.front()) {
      joined += separator;
    }
    joined += word;
  }
  return joined;
}

// As Debian's HotSpot has it, so that the JNI libraries of Debian's packages are found.
std::string default_library_path() {
  utsname system{};
  uname(&system);
  const char* inherited = std::getenv("LD_LIBRARY_PATH");
  return fmt::format(
      "{0}{1}/usr/java/packages/lib:/usr/lib/{2}-linux-gnu/jni:/lib/{2}-linux-gnu:/usr/lib/{2}-linux-gnu:"
      "/usr/lib/jni:/lib:/usr/lib",
      inherited == nullptr ? "" : inherited, inherited == nullptr ? "" : ":", &system.machine[0]);
}

// Of two with one name, the library keeps the later.
Properties system_properties() {
  const runtime::RuntimeOptions& settings = runtime::the_runtime().options();
  Properties properties{
      {"java.home", settings.java_home},
      {"java.class.path", ""},
      {"java.library.path", default_library_path()},
      {"java.vm.name", "edenvm"},
      {"java.vm.vendor", "edenvm"},
      {"java.vm.version", EDENVM_VERSION},
      {"java.vm.info", "interpreted mode"},
      {"java.vm.specification.name", "Java Virtual Machine Specification"},
      {"java.vm.specification.vendor", "Oracle Corporation"},
      {"java.vm.specification.version", std::to_string(settings.java_release)},
      {"jdk.debug", "release"},
  };
  if (const heap::Encoding& encoding = runtime::object_model.encoding(); encoding.compressed_references) {
    properties.emplace_back("java.vm.compressedOopsMode",
                            encoding.reference_base == 0 ? "Zero based" : "Non-zero based");
  }
  if (const auto& paths = runtime::the_runtime().boot_class_path().appended_paths(); !paths.empty()) {
    properties.emplace_back("jdk.boot.class.path.append", join(paths, ':'));
  }
  properties.insert(properties.end(), options().properties.begin(), options().properties.end());

  // -D can only add to this one, or the JDK would not find its own libraries.
  const std::string added = given_property("sun.boot.library.path");
  properties.emplace_back("sun.boot.library.path",
                          settings.java_home + "/lib" + (added.empty() ? "" : ":" + added));
  return properties;
}

// These two work through JNI, and give null with an exception pending if they fail.

jstring new_platform_string(JNIEnv* env, const std::string& text) {
  using Decoder = jstring (*)(JNIEnv*, const char*);
  static const auto kDecode = reinterpret_cast<Decoder>(jni::find_in_java_library("JNU_NewStringPlatform"));
  return kDecode(env, text.c_str());
}

jobjectArray new_platform_strings(JNIEnv* env, const std::vector<std::string>& texts) {
  jobjectArray array = env->NewObjectArray(texts.size(), env->FindClass("java/lang/String"), nullptr);
  for (size_t index = 0; array != nullptr && index < texts.size(); ++index) {
    jstring string = new_platform_string(env, texts[index]);
    if (string == nullptr) {
      return nullptr;
    }
    env->SetObjectArrayElement(array, index, string);
  }
  return array;
}

}  // namespace

// Names and values take turns.
EDENVM_EXPORT jobjectArray JVM_GetProperties(JNIEnv* env) {
  std::vector<std::string> texts;
  for (auto& [name, value] : system_properties()) {
    texts.push_back(std::move(name));
    texts.push_back(std::move(value));
  }
  return new_platform_strings(env, texts);
}

EDENVM_EXPORT jobjectArray JVM_GetVmArguments(JNIEnv* env) {
  return new_platform_strings(env, options().arguments);
}

// Where tools look for a VM's files, whatever java.io.tmpdir says.
EDENVM_EXPORT jstring JVM_GetTemporaryDirectory(JNIEnv* env) {
  return env->NewStringUTF("/tmp");
}

EDENVM_EXPORT jobject JVM_InitAgentProperties(JNIEnv* env, jobject target) {
  const Properties properties{
      {"sun.java.command", given_property("sun.java.command")},
      {"sun.jvm.flags", ""},
      {"sun.jvm.args", join(options().arguments, ' ')},
  };
  jmethodID put = env->GetMethodID(env->GetObjectClass(target), "put",
                                   "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;");
  for (const auto& [name, value] : properties) {
    if (env->ExceptionCheck() == JNI_FALSE) {
      env->CallObjectMethod(target, put, env->NewStringUTF(name.c_str()), new_platform_string(env, value));
    }
  }
  return target;
}

}  // namespace edenvm::vm::jdk
