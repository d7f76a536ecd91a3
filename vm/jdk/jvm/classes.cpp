// The JVM_* functions that tell what a class is and which members it declares.
#include <array>
#include <vector>

#include "runtime/classes/initialization.hpp"
#include "runtime/runtime.hpp"
#include "vm/jdk/arrays.hpp"
#include "vm/jdk/jvm/entry.hpp"
#include "vm/jdk/reflection.hpp"
#include "vm/jdk/strings.hpp"

namespace edenvm::vm::jdk {
namespace {

EDENVM_JDK_MEMBER JdkField<Object*> mirror_name{class_class, "name"};

// Linking comes first, so that reflection reports a broken class as using it would.
template <class Member, class Filter>
Object* declared_members(Thread& thread, Klass& klass, std::vector<Member>& members, bool public_only,
                         Filter is_wanted, JdkClass& reflected_class, Object* (*reflect)(Thread&, Member&)) {
  if (klass.file != nullptr) {
    runtime::link_class(thread, klass);
  }
  std::vector<Member*> chosen;
  for (Member& member : members) {
    if (is_wanted(member) && (!public_only || (member.flags & runtime::access::kPublic) != 0)) {
      chosen.push_back(&member);
    }
  }
  return new_array(thread, reflected_class.loaded(thread), chosen,
                   [&](Member* member) { return reflect(thread, *member); });
}

}  // namespace

// Kinds and names.

EDENVM_EXPORT jboolean JVM_IsInterface(JNIEnv* env, jclass mirror) {
  return answer_about(env, mirror, [](Thread&, Klass& klass) { return klass.is_interface(); });
}

EDENVM_EXPORT jboolean JVM_IsArrayClass(JNIEnv* env, jclass mirror) {
  return answer_about(env, mirror, [](Thread&, Klass& klass) { return klass.is_array(); });
}

EDENVM_EXPORT jboolean JVM_IsPrimitiveClass(JNIEnv* env, jclass mirror) {
  return answer_about(env, mirror, [](Thread&, Klass& klass) { return klass.is_primitive(); });
}

EDENVM_EXPORT jboolean JVM_IsHiddenClass(JNIEnv* env, jclass mirror) {
  return answer_about(env, mirror,
                      [](Thread&, Klass& klass) { return klass.is_hidden && !klass.is_array(); });
}

EDENVM_EXPORT jboolean JVM_IsRecord(JNIEnv* env, jclass mirror) {
  return answer_about(env, mirror,
                      [](Thread&, Klass& klass) { return klass.file != nullptr && klass.is_record(); });
}

EDENVM_EXPORT jobject JVM_InitClassName(JNIEnv* env, jclass mirror) {
  return answer_about(env, mirror, [](Thread& thread, Klass& klass) {
    Object* name = intern(thread, klass.external_name());
    mirror_name.set(klass.mirror(), name);
    return name;
  });
}

EDENVM_EXPORT jobject JVM_GetClassInterfaces(JNIEnv* env, jclass mirror) {
  return answer_about(env, mirror, [](Thread& thread, Klass& klass) {
    const runtime::CoreClasses& core = runtime::the_runtime().core();
    return klass.is_array() ? new_class_array(thread, std::array{core.cloneable, core.serializable})
                            : new_class_array(thread, klass.interfaces);
  });
}

// Where a class came from.

EDENVM_EXPORT jobject JVM_GetProtectionDomain(JNIEnv* env, jclass mirror) {
  return answer_about(env, mirror,
                      [](Thread&, Klass& klass) { return mirror_protection_domain.get(klass.mirror()); });
}

EDENVM_EXPORT jobject JVM_GetClassSigners(JNIEnv* env, jclass mirror) {
  return answer_from_file(env, mirror, [](Thread& thread, Klass& klass) {
    Object* signers = mirror_signers.get(klass.mirror());
    return signers != nullptr ? runtime::clone_object(thread, signers) : nullptr;
  });
}

EDENVM_EXPORT void JVM_SetClassSigners(JNIEnv* env, jclass mirror, jobjectArray signers) {
  answer_about(env, mirror,
               [&](Thread&, Klass& klass) { mirror_signers.set(klass.mirror(), jni::object_of(signers)); });
}

// Members.

EDENVM_EXPORT jobject JVM_GetClassDeclaredFields(JNIEnv* env, jclass mirror, jboolean public_only) {
  return answer_about(env, mirror, [&](Thread& thread, Klass& klass) {
    const auto is_declared = [](const Field& field) { return !field.is_injected(); };
    return declared_members(thread, klass, klass.fields, public_only, is_declared, reflected_field_class,
                            reflect_field);
  });
}

EDENVM_EXPORT jobject JVM_GetClassDeclaredMethods(JNIEnv* env, jclass mirror, jboolean public_only) {
  return answer_about(env, mirror, [&](Thread& thread, Klass& klass) {
    const auto is_ordinary = [](const Method& method) {
      return !method.is_constructor() && !method.is_class_initializer();
    };
    return declared_members(thread, klass, klass.methods, public_only, is_ordinary, reflected_method_class,
                            reflect_method);
  });
}

EDENVM_EXPORT jobject JVM_GetClassDeclaredConstructors(JNIEnv* env, jclass mirror, jboolean public_only) {
  return answer_about(env, mirror, [&](Thread& thread, Klass& klass) {
    const auto is_constructor = [](const Method& method) { return method.is_constructor(); };
    return declared_members(thread, klass, klass.methods, public_only, is_constructor,
                            reflected_constructor_class, reflect_method);
  });
}

EDENVM_EXPORT jobject JVM_GetRecordComponents(JNIEnv* env, jclass mirror) {
  return answer_from_file(env, mirror, [](Thread& thread, Klass& klass) -> Object* {
    const auto& components = klass.file->record_components;
    if (!components) {
      return nullptr;
    }
    return new_array(thread, record_component_class.loaded(thread), *components, [&](const auto& component) {
      return reflect_record_component(thread, klass, component);
    });
  });
}

EDENVM_EXPORT jobject JVM_GetMethodParameters(JNIEnv* env, jobject executable) {
  return answer(env, [&](Thread& thread) { return reflect_parameters(thread, jni::object_of(executable)); });
}

// Generics and annotations.

EDENVM_EXPORT jobject JVM_GetClassSignature(JNIEnv* env, jclass mirror) {
  return answer_from_file(env, mirror, [](Thread& thread, Klass& klass) {
    return reflect_signature(thread, klass.file->generic_signature);
  });
}

EDENVM_EXPORT jobject JVM_GetClassAnnotations(JNIEnv* env, jclass mirror) {
  return answer_from_file(env, mirror, [](Thread& thread, Klass& klass) {
    return reflect_annotations(thread, klass.file->annotations);
  });
}

EDENVM_EXPORT jobject JVM_GetClassTypeAnnotations(JNIEnv* env, jclass mirror) {
  return answer_from_file(env, mirror, [](Thread& thread, Klass& klass) {
    return reflect_annotations(thread, klass.file->type_annotations);
  });
}

EDENVM_EXPORT jobject JVM_GetFieldTypeAnnotations(JNIEnv* env, jobject field) {
  return answer(env, [&](Thread& thread) {
    return reflect_annotations(thread, field_of(jni::object_of(field)).info->type_annotations);
  });
}

EDENVM_EXPORT jobject JVM_GetMethodTypeAnnotations(JNIEnv* env, jobject executable) {
  return answer(env, [&](Thread& thread) {
    return reflect_annotations(thread, method_of(jni::object_of(executable)).info->type_annotations);
  });
}

}  // namespace edenvm::vm::jdk
