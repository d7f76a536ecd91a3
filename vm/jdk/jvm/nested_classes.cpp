// The JVM_* functions that read how classes relate: InnerClasses, which also holds a nested class's
// modifiers, EnclosingMethod, nests and sealed classes (JVMS 4.7.6, 4.7.7, 4.7.28, 4.7.29, 4.7.31).
#include <vector>

#include "runtime/linking/access.hpp"
#include "runtime/linking/resolver.hpp"
#include "runtime/runtime.hpp"
#include "vm/jdk/arrays.hpp"
#include "vm/jdk/jvm/entry.hpp"
#include "vm/jdk/jvm/nested_classes.hpp"
#include "vm/jdk/strings.hpp"

namespace edenvm::vm::jdk {
namespace {

using classfile::CpIndex;
using classfile::InnerClass;
using runtime::LoadedFile;
namespace access = classfile::access;

// What arrays and primitive types report besides their visibility.
constexpr int kUninstantiable = access::kAbstract | access::kFinal;
constexpr int kVisibility = access::kPublic | access::kProtected | access::kPrivate;

// Whether an entry in the pool of `user` means `klass`. The name is compared first, so no other class loads.
bool refers_to(Thread& thread, LoadedFile& user, CpIndex index, Klass& klass) {
  return index != CpIndex::kNone && user.pool.class_name(index) == klass.file->name() &&
         &runtime::resolve<Klass>(thread, user, index) == &klass;
}

// What a class's InnerClasses says of the class itself; null for a top-level class.
const InnerClass* own_entry(const Klass& klass) {
  for (const InnerClass& entry : klass.file->inner_classes) {
    if (entry.inner != CpIndex::kNone && klass.file->pool.class_name(entry.inner) == klass.file->name()) {
      return &entry;
    }
  }
  return nullptr;
}

// Throws unless `outer` too lists `inner`: as its member, or else as a local or anonymous class.
void check_nesting(Thread& thread, Klass& outer, Klass& inner, bool is_member) {
  if (outer.file != nullptr && inner.file != nullptr) {
    LoadedFile& file = *outer.file;
    for (const InnerClass& entry : file.inner_classes) {
      const bool outer_agrees =
          is_member ? refers_to(thread, file, entry.outer, outer) : entry.outer == CpIndex::kNone;
      if (outer_agrees && refers_to(thread, file, entry.inner, inner)) {
        return;
      }
    }
  }
  runtime::throw_java(thread, errors::kIncompatibleClassChange,
                      "{} and {} disagree on InnerClasses attribute", outer.external_name(),
                      inner.external_name());
}

// As the class file has them. An array has none.
int access_flags(Klass& klass) {
  if (klass.is_array()) {
    return 0;
  }
  return klass.is_primitive() ? access::kPublic | kUninstantiable : klass.flags & ~access::kModule;
}

// The classes of a list that can be resolved. Only a VirtualMachineError is passed on.
std::vector<Klass*> resolvable_classes(Thread& thread, LoadedFile& user,
                                       const std::vector<CpIndex>& indices) {
  std::vector<Klass*> classes;
  for (const CpIndex index : indices) {
    try {
      Klass& klass = runtime::resolve<Klass>(thread, user, index);
      if (!klass.is_array()) {
        classes.push_back(&klass);
      }
    } catch (const runtime::JavaException&) {
      if (runtime::pending_exception_is(thread, errors::kVirtualMachine)) {
        throw;
      }
      thread.take_exception();
    }
  }
  return classes;
}

}  // namespace

int modifiers_of(Klass& klass) {
  if (klass.is_array()) {
    return (modifiers_of(klass.element()) & kVisibility) | kUninstantiable;
  }
  const InnerClass* entry = klass.is_primitive() ? nullptr : own_entry(klass);
  return (entry != nullptr ? entry->flags : access_flags(klass)) & ~(access::kSuper | access::kModule);
}

EDENVM_EXPORT jint JVM_GetClassAccessFlags(JNIEnv* env, jclass mirror) {
  return answer_about(env, mirror, [](Thread&, Klass& klass) { return access_flags(klass); });
}

EDENVM_EXPORT jint JVM_GetClassModifiers(JNIEnv* env, jclass mirror) {
  return answer_about(env, mirror, [](Thread&, Klass& klass) { return modifiers_of(klass); });
}

EDENVM_EXPORT jobject JVM_GetDeclaredClasses(JNIEnv* env, jclass mirror) {
  return answer_about(env, mirror, [](Thread& thread, Klass& klass) {
    if (klass.file == nullptr) {
      return new_class_array(thread, {});
    }
    std::vector<Klass*> members;
    LoadedFile& file = *klass.file;
    for (const InnerClass& entry : file.inner_classes) {
      if (entry.inner != CpIndex::kNone && refers_to(thread, file, entry.outer, klass)) {
        members.push_back(&runtime::resolve<Klass>(thread, file, entry.inner));
        check_nesting(thread, klass, *members.back(), true);
      }
    }
    return new_class_array(thread, members);
  });
}

// Null for a local or anonymous class, but its enclosing class must still agree.
EDENVM_EXPORT jobject JVM_GetDeclaringClass(JNIEnv* env, jclass mirror) {
  return answer_from_file(env, mirror, [](Thread& thread, Klass& klass) -> Object* {
    const InnerClass* entry = own_entry(klass);
    if (entry == nullptr) {
      return nullptr;
    }
    const bool is_member = entry->outer != CpIndex::kNone;
    const CpIndex outer_index = is_member ? entry->outer : klass.file->enclosing_class;
    if (outer_index == CpIndex::kNone) {
      return nullptr;
    }
    Klass& outer = runtime::resolve<Klass>(thread, *klass.file, outer_index);
    check_nesting(thread, outer, klass, is_member);
    return is_member ? outer.mirror() : nullptr;
  });
}

EDENVM_EXPORT jobject JVM_GetSimpleBinaryName(JNIEnv* env, jclass mirror) {
  return answer_from_file(env, mirror, [](Thread& thread, Klass& klass) {
    const InnerClass* entry = own_entry(klass);
    const bool has_name = entry != nullptr && entry->simple_name != CpIndex::kNone;
    return has_name ? intern(thread, klass.file->pool.utf8(entry->simple_name)) : nullptr;
  });
}

// The enclosing class, then the method's name and descriptor, which are null inside an initialiser.
EDENVM_EXPORT jobject JVM_GetEnclosingMethodInfo(JNIEnv* env, jclass mirror) {
  return answer_from_file(env, mirror, [](Thread& thread, Klass& klass) -> Object* {
    LoadedFile& file = *klass.file;
    if (file.enclosing_class == CpIndex::kNone) {
      return nullptr;
    }
    const Root info(thread, runtime::allocate_array_of(thread, *runtime::the_runtime().core().object, 3));
    const auto set = [&](size_t index, Object* value) { runtime::store_element(info, index, value); };
    set(0, runtime::resolve<Klass>(thread, file, file.enclosing_class).mirror());
    if (file.enclosing_method != CpIndex::kNone) {
      const classfile::NameAndType method = file.pool.name_and_type(file.enclosing_method);
      set(1, new_string(thread, method.name));
      set(2, new_string(thread, method.descriptor));
    }
    return info;
  });
}

EDENVM_EXPORT jobject JVM_GetNestHost(JNIEnv* env, jclass mirror) {
  return answer_from_file(env, mirror, [](Thread& thread, Klass& klass) {
    return runtime::nest_host_of(thread, klass).mirror();
  });
}

// The host, then each listed member that agrees.
EDENVM_EXPORT jobject JVM_GetNestMembers(JNIEnv* env, jclass mirror) {
  return answer_from_file(env, mirror, [](Thread& thread, Klass& klass) {
    Klass& host = runtime::nest_host_of(thread, klass);
    std::vector<Klass*> nest{&host};
    for (Klass* member : resolvable_classes(thread, *host.file, host.file->nest_members)) {
      if (&runtime::nest_host_of(thread, *member) == &host) {
        nest.push_back(member);
      }
    }
    return new_class_array(thread, nest);
  });
}

EDENVM_EXPORT jboolean JVM_AreNestMates(JNIEnv* env, jclass first, jclass second) {
  return answer_about(env, first, [&](Thread& thread, Klass& klass) {
    return runtime::are_nestmates(thread, klass, jni::required_class(thread, second));
  });
}

EDENVM_EXPORT jobject JVM_GetPermittedSubclasses(JNIEnv* env, jclass mirror) {
  return answer_from_file(env, mirror, [](Thread& thread, Klass& klass) {
    const auto& permitted = klass.file->permitted_subclasses;
    return permitted ? new_class_array(thread, resolvable_classes(thread, *klass.file, *permitted)) : nullptr;
  });
}

}  // namespace edenvm::vm::jdk
