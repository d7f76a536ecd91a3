// JNI's functions on classes: finding and defining them, and naming their members.
#include "interpreter/stack_reader.hpp"
#include "runtime/classes/initialization.hpp"
#include "runtime/classes/loading.hpp"
#include "runtime/linking/members.hpp"
#include "vm/jdk/reflection.hpp"
#include "vm/jni/function_table.hpp"
#include "vm/jni/values.hpp"

namespace edenvm::vm::jni {
namespace {

constinit jdk::JdkClass native_libraries_class("jdk/internal/loader/NativeLibraries");
EDENVM_JDK_MEMBER jdk::JdkMethod get_from_class(native_libraries_class, "getFromClass",
                                                "()Ljava/lang/Class;");
EDENVM_JDK_MEMBER jdk::JdkField<Object*> system_loader_field(jdk::class_loader_class, "scl");

// The boot loader stands in until the library has made the system loader.
runtime::ClassLoader& system_loader(Thread& thread) {
  return jdk::loader_of(system_loader_field.get(jdk::class_loader_class.loaded(thread).mirror()));
}

runtime::ClassLoader& loader_of_caller(Thread& thread) {
  const interpreter::StackReader top(thread);
  if (top.done()) {
    return system_loader(thread);
  }
  Klass& caller = *top.method().owner;
  if (!caller.loader->is_boot() || caller.name != native_libraries_class.name()) {
    return *caller.loader;
  }
  // JNI_OnLoad works for the class that asked for the library, and JNI_OnUnload for none.
  auto* client = get_from_class.call(thread).as<Object*>();
  return client == nullptr ? system_loader(thread) : *jdk::klass_of_mirror(client).loader;
}

jclass find_class(JNIEnv* env, const char* name) {
  return in_vm(env, [&](Thread& thread) {
    if (name == nullptr) {
      runtime::throw_java(thread, errors::kNoClassDefFound, "No class name given");
    }
    std::string_view class_name = name;
    if (class_name.starts_with('L') && class_name.ends_with(';')) {
      class_name = classfile::class_name_of(class_name);  // Against the specification, but HotSpot takes it.
    }
    Klass& klass = runtime::load_class(thread, loader_of_caller(thread), class_name);
    runtime::ensure_initialized(thread, klass);
    return to_handle<jclass>(thread, klass.mirror());
  });
}

jclass define_class(JNIEnv* env, const char* name, jobject loader, const jbyte* bytes, jsize length) {
  return in_vm(env, [&](Thread& thread) {
    runtime::ClassDefinition definition;
    definition.name = name == nullptr ? "" : name;
    definition.storage.assign(bytes, bytes + std::max(length, 0));
    definition.bytes = definition.storage;
    definition.source = "JNI DefineClass";
    Klass& klass = runtime::define_class(thread, jdk::loader_of(object_of(loader)), std::move(definition));
    return to_handle<jclass>(thread, klass.mirror());
  });
}

jclass get_superclass(JNIEnv* env, jclass handle) {
  return in_vm(env, [&](Thread& thread) {
    const Klass& klass = required_class(thread, handle);
    const bool has_super = klass.super != nullptr && !klass.is_interface();
    return to_handle<jclass>(thread, has_super ? klass.super->mirror() : nullptr);
  });
}

jboolean is_assignable_from(JNIEnv* env, jclass from, jclass to) {
  return in_vm(env, [&](Thread& thread) {
    const Klass& source = required_class(thread, from);
    const Klass& target = required_class(thread, to);
    return source.is_primitive() ? &source == &target : source.is_subtype_of(target);
  });
}

jobject get_module(JNIEnv* env, jclass handle) {
  return in_vm(env, [&](Thread& thread) {
    Object* mirror = object_of(handle);
    if (mirror == nullptr) {
      runtime::throw_java(thread, errors::kNullPointer, "class is null");
    }
    if (!jdk::class_class.has_instance(mirror)) {
      runtime::throw_java(thread, errors::kIllegalArgument, "Invalid class");
    }
    return to_handle(thread, jdk::mirror_module.get(mirror));
  });
}

template <bool kStatic>
jmethodID get_method_id(JNIEnv* env, jclass handle, const char* given_name, const char* descriptor) {
  return in_vm(env, [&](Thread& thread) {
    Klass& klass = required_class(thread, handle);
    runtime::ensure_initialized(thread, klass);
    const std::string_view name = given_name == nullptr ? "<init>" : given_name;
    const bool is_inherited = !name.starts_with('<');
    Method* method =
        is_inherited ? runtime::lookup_method(klass, name, descriptor) : klass.find_method(name, descriptor);
    if (method == nullptr || method->is_static() != kStatic) {
      const std::string owner = klass.is_array() ? klass.name : "L" + klass.name + ";";
      runtime::throw_java(thread, errors::kNoSuchMethod, "{}{}.{}{}", kStatic ? "static " : "", owner, name,
                          descriptor);
    }
    return id_of(*method);
  });
}

template <bool kStatic>
jfieldID get_field_id(JNIEnv* env, jclass handle, const char* name, const char* descriptor) {
  return in_vm(env, [&](Thread& thread) {
    Klass& klass = required_class(thread, handle);
    runtime::ensure_initialized(thread, klass);
    Field* field = runtime::lookup_field(klass, name, descriptor);
    if (field != nullptr && field->is_static() == kStatic && !field->is_injected()) {
      return id_of(*field);
    }
    if (kStatic) {
      runtime::throw_java(thread, errors::kNoSuchField, "{}", name);
    }
    runtime::throw_java(thread, errors::kNoSuchField, "{}.{} {}", klass.external_name(), name, descriptor);
  });
}

// Whoever holds a member's ID may rely on its class being initialised.
template <auto kMemberOf>
auto from_reflected(JNIEnv* env, jobject reflected) {
  return in_vm(env, [&](Thread& thread) {
    auto& member = kMemberOf(required_object(thread, reflected));
    runtime::ensure_initialized(thread, *member.owner);
    return id_of(member);
  });
}

jobject to_reflected_method(JNIEnv* env, jclass /*owner*/, jmethodID id, jboolean /*is_static*/) {
  return in_vm(env,
               [&](Thread& thread) { return to_handle(thread, jdk::reflect_method(thread, method_of(id))); });
}

jobject to_reflected_field(JNIEnv* env, jclass /*owner*/, jfieldID id, jboolean /*is_static*/) {
  return in_vm(env,
               [&](Thread& thread) { return to_handle(thread, jdk::reflect_field(thread, field_of(id))); });
}

}  // namespace

void add_class_functions(FunctionTable& table) {
  table.FindClass = find_class;
  table.DefineClass = define_class;
  table.GetSuperclass = get_superclass;
  table.IsAssignableFrom = is_assignable_from;
  table.GetModule = get_module;
  table.GetMethodID = get_method_id<false>;
  table.GetStaticMethodID = get_method_id<true>;
  table.GetFieldID = get_field_id<false>;
  table.GetStaticFieldID = get_field_id<true>;
  table.FromReflectedMethod = from_reflected<jdk::method_of>;
  table.FromReflectedField = from_reflected<jdk::field_of>;
  table.ToReflectedMethod = to_reflected_method;
  table.ToReflectedField = to_reflected_field;
}

}  // namespace edenvm::vm::jni
