#include "vm/agents/class_functions.hpp"

#include <algorithm>
#include <filesystem>

#include "classfile/source/class_source.hpp"
#include "runtime/classes/boot_class_path.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread_list.hpp"
#include "runtime/unloading/metaspace.hpp"
#include "vm/agents/environment.hpp"
#include "vm/agents/redefinition.hpp"
#include "vm/jdk/mirrors.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jni/native_prefixes.hpp"

namespace edenvm::vm::agents {
namespace {

using jni::object_of;
using runtime::the_runtime;

EDENVM_JDK_MEMBER jdk::JdkMethod get_system_loader(jdk::class_loader_class, "getSystemClassLoader",
                                                   "()Ljava/lang/ClassLoader;");

// Runs `body(thread)` in the VM. JVMTI reports errors by number, so an exception becomes one.
template <class Body>
jvmtiError in_vm(Body body) {
  Thread* thread = Thread::current();
  if (thread == nullptr) {
    return JVMTI_ERROR_UNATTACHED_THREAD;
  }
  return jni::in_vm(jni::environment_of(*thread), [&](Thread&) -> jvmtiError {
    try {
      return body(*thread);
    } catch (const Refusal& refusal) {
      return refusal.error;
    } catch (const runtime::JavaException&) {
      const bool is_out_of_memory = runtime::pending_exception_is(*thread, errors::kOutOfMemory);
      thread->take_exception();
      return is_out_of_memory ? JVMTI_ERROR_OUT_OF_MEMORY : JVMTI_ERROR_INTERNAL;
    }
  });
}

Klass& class_of(jclass handle) {
  if (!jdk::class_class.has_instance(object_of(handle))) {
    throw Refusal{JVMTI_ERROR_INVALID_CLASS};
  }
  return jdk::klass_of_mirror(object_of(handle));
}

// Listing.

jvmtiError hand_out(jvmtiEnv* env, Thread& thread, const std::vector<Klass*>& classes, jint* count,
                    jclass** handles) {
  const auto bytes = static_cast<jlong>(classes.size() * sizeof(void*));
  const jvmtiError error = env->Allocate(bytes, reinterpret_cast<unsigned char**>(handles));
  if (error == JVMTI_ERROR_NONE) {
    *count = static_cast<jint>(classes.size());
    std::ranges::transform(classes, *handles, [&](const Klass* klass) {
      return jni::to_handle<jclass>(thread, klass->mirror());
    });
  }
  return error;
}

jvmtiError get_loaded_classes(jvmtiEnv* env, jint* count, jclass** handles) {
  return in_vm([&](Thread& thread) {
    return hand_out(env, thread, the_runtime().metaspace().classes(), count, handles);
  });
}

// Those that the loader finds by name: the classes that it has been asked for, and their arrays.
jvmtiError get_initiated_classes(jvmtiEnv* env, jobject loader, jint* count, jclass** handles) {
  return in_vm([&](Thread& thread) {
    std::vector<Klass*> classes = jdk::loader_of(object_of(loader)).classes();
    for (const Klass* primitive : the_runtime().core().primitives) {
      if (primitive != nullptr && primitive->array_class != nullptr) {
        classes.push_back(primitive->array_class);
      }
    }
    for (size_t index = 0; index < classes.size(); ++index) {
      if (Klass* array = classes[index]->array_class) {
        classes.push_back(array);
      }
    }
    return hand_out(env, thread, classes, count, handles);
  });
}

jvmtiError get_named_module(jvmtiEnv* /*env*/, jobject loader, const char* package_name, jobject* module) {
  return in_vm([&](Thread& thread) {
    const runtime::Package* package = jdk::loader_of(object_of(loader)).find_package(package_name);
    const bool is_named = package != nullptr && package->module->is_named();
    *module = is_named ? jni::new_local_handle(thread, *package->module->object) : nullptr;
    return JVMTI_ERROR_NONE;
  });
}

jvmtiError get_object_size(jvmtiEnv* /*env*/, jobject object, jlong* size) {
  return in_vm([&](Thread&) {
    if (object_of(object) == nullptr) {
      return JVMTI_ERROR_INVALID_OBJECT;
    }
    *size = static_cast<jlong>(runtime::object_model.size(object_of(object)).bytes());
    return JVMTI_ERROR_NONE;
  });
}

// Redefining.

jvmtiError is_modifiable_class(jvmtiEnv* /*env*/, jclass handle, jboolean* answer) {
  return in_vm([&](Thread&) {
    *answer = is_modifiable(class_of(handle));
    return JVMTI_ERROR_NONE;
  });
}

jvmtiError redefine(jvmtiEnv* env, jint count, const jvmtiClassDefinition* definitions) {
  if (Environment::of(env).capabilities.can_redefine_classes == 0) {
    return JVMTI_ERROR_MUST_POSSESS_CAPABILITY;
  }
  return in_vm([&](Thread& thread) {
    std::vector<Redefinition> changes;
    for (const jvmtiClassDefinition& each : std::span(definitions, std::max(count, 0))) {
      changes.push_back({class_of(each.klass), classfile::Bytes(each.class_bytes, each.class_byte_count)});
    }
    redefine_classes(thread, changes);
    return JVMTI_ERROR_NONE;
  });
}

jvmtiError retransform(jvmtiEnv* env, jint count, const jclass* handles) {
  if (Environment::of(env).capabilities.can_retransform_classes == 0) {
    return JVMTI_ERROR_MUST_POSSESS_CAPABILITY;
  }
  return in_vm([&](Thread& thread) {
    std::vector<Redefinition> changes;
    for (jclass handle : std::span(handles, std::max(count, 0))) {
      changes.push_back({class_of(handle), std::nullopt});
    }
    redefine_classes(thread, changes);
    return JVMTI_ERROR_NONE;
  });
}

jvmtiError set_native_prefixes(jvmtiEnv* env, jint count, char** prefixes) {
  if (Environment::of(env).capabilities.can_set_native_method_prefix == 0) {
    return JVMTI_ERROR_MUST_POSSESS_CAPABILITY;
  }
  jni::set_native_prefixes(env, {prefixes, prefixes + std::max(count, 0)});
  return JVMTI_ERROR_NONE;
}

// Class paths.

// A running VM takes only jars.
std::unique_ptr<classfile::ClassSource> open_source(const char* path) {
  try {
    std::error_code unknown;
    if (!is_live || std::filesystem::is_regular_file(path, unknown)) {
      return classfile::open_class_source(path);
    }
  } catch (const classfile::SourceError&) {
    // JVMTI has no place for the message.
  }
  throw Refusal{JVMTI_ERROR_ILLEGAL_ARGUMENT};
}

jvmtiError append_to_boot_path(jvmtiEnv* /*env*/, const char* path) {
  return in_vm([&](Thread&) {
    std::error_code unknown;
    if (is_live || std::filesystem::exists(path, unknown)) {
      auto source = open_source(path);
      the_runtime().threads().stop_the_world(
          "AppendToBootClassPath", [&] { the_runtime().boot_class_path().append(std::move(source)); });
    }
    return JVMTI_ERROR_NONE;
  });
}

jvmtiError append_to_class_path(jvmtiEnv* /*env*/, const char* path) {
  if (!is_live) {
    return JVMTI_ERROR_NOT_AVAILABLE;
  }
  return in_vm([&](Thread& thread) {
    open_source(path);
    const Root loader(thread, get_system_loader.call(thread).as<Object*>());
    for (Klass* klass = &runtime::klass_of(loader); klass != nullptr; klass = klass->super) {
      if (Method* append =
              klass->find_method("appendToClassPathForInstrumentation", "(Ljava/lang/String;)V")) {
        const Root text(thread, jdk::new_string(thread, path));
        runtime::call(thread, *append, loader, text);
        return JVMTI_ERROR_NONE;
      }
    }
    return JVMTI_ERROR_CLASS_LOADER_UNSUPPORTED;
  });
}

}  // namespace

void add_class_functions(jvmtiInterface_1_& table) {
  table.GetLoadedClasses = get_loaded_classes;
  table.GetClassLoaderClasses = get_initiated_classes;
  table.GetNamedModule = get_named_module;
  table.GetObjectSize = get_object_size;
  table.IsModifiableClass = is_modifiable_class;
  table.RedefineClasses = redefine;
  table.RetransformClasses = retransform;
  table.SetNativeMethodPrefixes = set_native_prefixes;
  table.AddToBootstrapClassLoaderSearch = append_to_boot_path;
  table.AddToSystemClassLoaderSearch = append_to_class_path;
}

}  // namespace edenvm::vm::agents
