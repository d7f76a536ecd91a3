// The JVM_* functions that find and define classes. libjava has turned the dots of a C string into slashes.
#include <string>

#include "runtime/classes/initialization.hpp"
#include "runtime/classes/loading.hpp"
#include "runtime/linking/access.hpp"
#include "runtime/runtime.hpp"
#include "vm/jdk/jvm/entry.hpp"
#include "vm/jdk/strings.hpp"

namespace edenvm::vm::jdk {
namespace {

using runtime::ClassDefinition;
using runtime::throw_java;

// The flags of Lookup's class definitions, from MethodHandleNatives.Constants.
constexpr int kNestmateClass = 0x1;
constexpr int kHiddenClass = 0x2;
constexpr int kStrongLoaderLink = 0x4;
constexpr int kAccessVmAnnotations = 0x8;

constexpr size_t kMaxNameBytes = 65535;  // JVMS 4.11.

std::string_view text_or_empty(const char* text) {
  return text != nullptr ? text : "";
}

// The caller frees its buffer, so the class gets a copy.
ClassDefinition copy_definition(Thread& thread, const char* name, const jbyte* bytes, jsize length,
                                const Root& protection_domain) {
  ClassDefinition definition;
  definition.name = text_or_empty(name);
  if (definition.name.size() > kMaxNameBytes) {
    throw_java(thread, errors::kNoClassDefFound, "Class name exceeds maximum length of {}: {}", kMaxNameBytes,
               name);
  }
  const auto* first = reinterpret_cast<const uint8_t*>(bytes);
  definition.storage.assign(first, first + length);
  definition.bytes = definition.storage;
  definition.protection_domain = &protection_domain;
  return definition;
}

void check_ordinary_definition(Thread& thread, int flags, bool has_class_data) {
  const auto require = [&](bool condition, std::string_view message) {
    if (!condition) {
      throw_java(thread, errors::kIllegalArgument, "{}", message);
    }
  };
  require(!has_class_data, "classData is only applicable for hidden classes");
  require((flags & kNestmateClass) == 0, "dynamic nestmate is only applicable for hidden classes");
  require((flags & kStrongLoaderLink) != 0,
          "an ordinary class must be strongly referenced by its defining loader");
  require((flags & kAccessVmAnnotations) == 0, "vm annotations only allowed for hidden classes");
  if (flags != kStrongLoaderLink) {
    throw_java(thread, errors::kIllegalArgument, "invalid flag {:#x}", flags);
  }
}

Klass& define_beside(Thread& thread, Klass& lookup, ClassDefinition definition, int flags) {
  definition.hidden = (flags & kHiddenClass) != 0;
  definition.privileged = (flags & kAccessVmAnnotations) != 0;
  definition.is_tied_to_loader = (flags & kStrongLoaderLink) != 0;
  std::string source = "__JVM_LookupDefineClass__";
  if ((flags & kNestmateClass) != 0) {
    definition.nest_host = &runtime::nest_host_of(thread, lookup);
    source = definition.nest_host->external_name();
  }
  definition.source = source;
  return runtime::define_class(thread, *lookup.loader, std::move(definition));
}

Object* mirror_or_null(const Klass* klass) {
  return klass != nullptr ? klass->mirror() : nullptr;
}

}  // namespace

EDENVM_EXPORT jobject JVM_FindPrimitiveClass(JNIEnv* env, const char* name) {
  return answer(env, [&](Thread& thread) {
    for (const Klass* primitive : runtime::the_runtime().core().primitives) {
      if (primitive != nullptr && primitive->name == name) {
        return primitive->mirror();
      }
    }
    throw_java(thread, errors::kClassNotFound, "{}", name);
  });
}

EDENVM_EXPORT jobject JVM_FindClassFromBootLoader(JNIEnv* env, const char* name) {
  return answer(env, [&](Thread& thread) {
    return mirror_or_null(runtime::try_load_class(thread, runtime::the_runtime().boot_loader(), name));
  });
}

EDENVM_EXPORT jobject JVM_FindClassFromCaller(JNIEnv* env, const char* name, jboolean initialize,
                                              jobject loader, jclass /*caller*/) {
  return answer(env, [&](Thread& thread) {
    Klass* klass = runtime::try_load_class(thread, loader_of(jni::object_of(loader)), name);
    if (klass == nullptr) {
      throw_java(thread, errors::kClassNotFound, "{}", name);
    }
    if (initialize != JNI_FALSE) {
      runtime::ensure_initialized(thread, *klass);
    }
    return klass->mirror();
  });
}

EDENVM_EXPORT jobject JVM_FindLoadedClass(JNIEnv* env, jobject loader, jstring name) {
  return answer(env, [&](Thread& /*thread*/) -> Object* {
    if (name == nullptr) {
      return nullptr;
    }
    const std::string internal_name = classfile::to_internal_name(to_modified_utf8(jni::object_of(name)));
    return mirror_or_null(loader_of(jni::object_of(loader)).find(internal_name));
  });
}

EDENVM_EXPORT jobject JVM_DefineClassWithSource(JNIEnv* env, const char* name, jobject loader,
                                                const jbyte* bytes, jsize length, jobject protection_domain,
                                                const char* source) {
  return answer(env, [&](Thread& thread) {
    const Root domain(thread, jni::object_of(protection_domain));
    ClassDefinition definition = copy_definition(thread, name, bytes, length, domain);
    definition.source = text_or_empty(source);
    return runtime::define_class(thread, loader_of(jni::object_of(loader)), std::move(definition)).mirror();
  });
}

EDENVM_EXPORT jobject JVM_DefineClass(JNIEnv* env, const char* name, jobject loader, const jbyte* bytes,
                                      jsize length, jobject protection_domain) {
  return JVM_DefineClassWithSource(env, name, loader, bytes, length, protection_domain, nullptr);
}

// Lookup.defineClass and Lookup.defineHiddenClass.
EDENVM_EXPORT jobject JVM_LookupDefineClass(JNIEnv* env, jclass lookup, const char* name, const jbyte* bytes,
                                            jsize length, jobject protection_domain, jboolean initialize,
                                            int flags, jobject class_data) {
  return answer(env, [&](Thread& thread) {
    if (lookup == nullptr) {
      throw_java(thread, errors::kIllegalArgument, "Lookup class is null");
    }
    if ((flags & kHiddenClass) == 0) {
      check_ordinary_definition(thread, flags, class_data != nullptr);
    }
    const Root domain(thread, jni::object_of(protection_domain));
    ClassDefinition definition = copy_definition(thread, name, bytes, length, domain);
    Klass& klass = define_beside(thread, jni::required_class(thread, lookup), std::move(definition), flags);
    const Root mirror(thread, klass.mirror());
    mirror_class_data.set(mirror, jni::object_of(class_data));
    if (initialize != JNI_FALSE) {
      runtime::ensure_initialized(thread, klass);
    } else {
      runtime::link_class(thread, klass);
    }
    return mirror.get();
  });
}

}  // namespace edenvm::vm::jdk
