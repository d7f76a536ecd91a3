// Finds the functions of native methods, under the names of the JNI specification's chapter 2.
#include "vm/jni/linking.hpp"

#include <dlfcn.h>

#include "classfile/modified_utf8.hpp"
#include "runtime/linking/members.hpp"
#include "runtime/runtime.hpp"
#include "vm/jdk/release.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jni/function_table.hpp"
#include "vm/jni/native_prefixes.hpp"
#include "vm/jni/values.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jni {
namespace {

constinit void* java_library = nullptr;

bool is_ascii_letter_or_digit(char16_t unit) {
  return (unit >= u'a' && unit <= u'z') || (unit >= u'A' && unit <= u'Z') || (unit >= u'0' && unit <= u'9');
}

std::string mangle(std::string_view name) {
  std::string mangled;
  for (const char16_t unit : classfile::decode_modified_utf8(name)) {
    switch (unit) {
      case u'/': mangled += '_'; break;
      case u'_': mangled += "_1"; break;
      case u';': mangled += "_2"; break;
      case u'[': mangled += "_3"; break;
      default:
        if (is_ascii_letter_or_digit(unit)) {
          mangled += static_cast<char>(unit);
        } else {
          mangled += fmt::format("_0{:04x}", static_cast<unsigned>(unit));
        }
    }
  }
  return mangled;
}

void* find_function(Thread& thread, const Method& method, const std::string& symbol) {
  // ClassLoader.findNative needs libjava's natives itself.
  if (void* function = method.owner->loader->is_boot() ? find_in_java_library(symbol.c_str()) : nullptr) {
    return function;
  }
  const runtime::VmTaskScope vm_task(thread, runtime::VmTask::kLinking);
  const Root name(thread, jdk::new_string(thread, symbol));
  return jdk::release().find_native(thread, method, name);
}

Method& method_to_register(Thread& thread, Klass& klass, const JNINativeMethod& entry) {
  Method* method = runtime::lookup_method(klass, entry.name, entry.signature);
  if (method != nullptr && method->is_native()) {
    return *method;
  }
  if (Method* wrapped = method != nullptr ? wrapped_native(*method) : nullptr) {
    return *wrapped;
  }
  const std::string name = klass.external_name() + "." + entry.name;
  const std::string spelling = classfile::is_valid_method_descriptor(entry.signature)
                                   ? classfile::source_method_name(name, entry.signature)
                                   : name + entry.signature;
  runtime::throw_java(thread, errors::kNoSuchMethod, "Method '{}' {}", spelling,
                      method == nullptr ? "name or signature does not match" : "is not declared as native");
}

void bind(Method& method, void* function, bool is_registered) {
  method.native_function = function;
  runtime::the_runtime().listeners().tell(&runtime::Listener::native_method_bound, method, is_registered);
}

// Tries the short form of the symbol, and then the one that spells out the parameters.
void* find_function_named(Thread& thread, const Method& method, std::string_view name) {
  const std::string short_name = "Java_" + mangle(method.owner->name) + "_" + mangle(name);
  if (void* function = find_function(thread, method, short_name)) {
    return function;
  }
  const std::string_view parameters = method.descriptor.substr(1, method.descriptor.find(')') - 1);
  return find_function(thread, method, short_name + "__" + mangle(parameters));
}

jint register_natives(JNIEnv* env, jclass handle, const JNINativeMethod* entries, jint count) {
  return status_in_vm(env, [&](Thread& thread) {
    Klass& klass = required_class(thread, handle);
    for (jint index = 0; index < count; ++index) {
      bind(method_to_register(thread, klass, entries[index]), entries[index].fnPtr, /*is_registered=*/true);
    }
  });
}

jint unregister_natives(JNIEnv* env, jclass handle) {
  return status_in_vm(env, [&](Thread& thread) {
    for (Method& method : required_class(thread, handle).methods) {
      method.native_function = nullptr;
    }
  });
}

}  // namespace

// HotSpot does not call this library's JNI_OnLoad either.
void load_java_library(Thread& /*thread*/) {
  const std::string path = runtime::the_runtime().options().java_home + "/lib/libjava.so";
  java_library = dlopen(path.c_str(), RTLD_LAZY);
  if (java_library == nullptr) {
    throw BootError(
        fmt::format("Cannot load the JDK's native library: {}. Name another with --java-home.", dlerror()));
  }
}

void* find_in_java_library(const char* symbol) {
  return dlsym(java_library, symbol);
}

void* link_native_method(Thread& thread, Method& method) {
  void* function = find_function_named(thread, method, method.name);
  if (const std::string_view unwrapped = function == nullptr ? unwrapped_name(method) : method.name;
      unwrapped != method.name) {
    function = find_function_named(thread, method, unwrapped);
  }
  if (function == nullptr) {
    runtime::throw_java(thread, errors::kUnsatisfiedLink, "'{}'", method.external_name());
  }
  bind(method, function, /*is_registered=*/false);
  return function;
}

void add_linking_functions(FunctionTable& table) {
  table.RegisterNatives = register_natives;
  table.UnregisterNatives = unregister_natives;
}

}  // namespace edenvm::vm::jni
