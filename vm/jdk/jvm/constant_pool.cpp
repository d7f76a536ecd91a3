// The JVM_* functions behind jdk.internal.reflect.ConstantPool, through which the library decodes
// annotations. Such an object holds the mirror of its class, and passes it as `pool`.
#include <array>

#include "runtime/linking/members.hpp"
#include "runtime/linking/resolver.hpp"
#include "vm/jdk/arrays.hpp"
#include "vm/jdk/jvm/entry.hpp"
#include "vm/jdk/reflection.hpp"
#include "vm/jdk/strings.hpp"

namespace edenvm::vm::jdk {
namespace {

using classfile::CpIndex;
using classfile::MemberRef;
using classfile::Tag;
using runtime::LoadedFile;
using Tags = std::initializer_list<Tag>;

constexpr runtime::ErrorClass kRuntimeException{"java/lang/RuntimeException"};
constexpr Tags kMemberTags = {Tag::kFieldref, Tag::kMethodref, Tag::kInterfaceMethodref};

constinit JdkClass pool_class{"jdk/internal/reflect/ConstantPool"};
EDENVM_JDK_MEMBER JdkField<Object*> pool_mirror{pool_class, "constantPoolOop"};

// Runs `body(thread, file, entry)` once the index has been checked.
template <class Body>
auto answer_at(JNIEnv* env, jobject pool, jint index, Tags tags, Body body) {
  return answer_about(env, pool, [&](Thread& thread, Klass& klass) {
    LoadedFile& file = *klass.file->annotation_constants;
    return body(thread, file, checked_pool_index(thread, file, index, tags));
  });
}

template <class Number>
Number number_at(JNIEnv* env, jobject pool, jint index, Tag tag) {
  return answer_at(env, pool, index, {tag}, [](Thread&, LoadedFile& file, CpIndex entry) {
    return Slot{file.pool.number_bits(entry)}.as<Number>();
  });
}

enum class Loading { kLoad, kOnlyIfLoaded };

Klass* class_entry(Thread& thread, LoadedFile& user, CpIndex entry, Loading loading) {
  if (loading == Loading::kLoad) {
    return &runtime::resolve<Klass>(thread, user, entry);
  }
  Klass* resolved = runtime::resolved_entry<Klass>(user, entry);
  return resolved != nullptr ? resolved : user.holder.loader->find(user.pool.class_name(entry));
}

jobject class_at(JNIEnv* env, jobject pool, jint index, Loading loading) {
  return answer_at(env, pool, index, {Tag::kClass}, [&](Thread& thread, LoadedFile& user, CpIndex entry) {
    const Klass* klass = class_entry(thread, user, entry, loading);
    return klass != nullptr ? klass->mirror() : nullptr;
  });
}

Object* reflect_member(Thread& thread, Klass& owner, const MemberRef& member, bool is_field) {
  if (is_field) {
    if (Field* field = runtime::lookup_field(owner, member.name, member.descriptor);
        field != nullptr && !field->is_injected()) {
      return reflect_field(thread, *field);
    }
  } else if (Method* method = owner.find_method(member.name, member.descriptor)) {
    return reflect_method(thread, *method);
  }
  runtime::throw_java(thread, kRuntimeException, "Unable to look up {} in target class",
                      is_field ? "field" : "method");
}

jobject member_at(JNIEnv* env, jobject pool, jint index, Tags tags, Loading loading) {
  return answer_at(env, pool, index, tags, [&](Thread& thread, LoadedFile& user, CpIndex entry) {
    const MemberRef member = user.pool.member(entry);
    Klass* owner = class_entry(thread, user, member.klass, loading);
    const bool is_field = user.pool.tag(entry) == Tag::kFieldref;
    return owner != nullptr ? reflect_member(thread, *owner, member, is_field) : nullptr;
  });
}

}  // namespace

EDENVM_EXPORT jobject JVM_GetClassConstantPool(JNIEnv* env, jclass mirror) {
  return answer_from_file(env, mirror, [](Thread& thread, Klass& klass) {
    Object* pool = runtime::allocate_instance(thread, pool_class.initialized(thread));
    pool_mirror.set(pool, klass.mirror());
    return pool;
  });
}

EDENVM_EXPORT jint JVM_ConstantPoolGetSize(JNIEnv* env, jobject /*self*/, jobject pool) {
  return answer_about(env, pool,
                      [](Thread&, Klass& klass) { return klass.file->annotation_constants->pool.size(); });
}

EDENVM_EXPORT jbyte JVM_ConstantPoolGetTagAt(JNIEnv* env, jobject /*self*/, jobject pool, jint index) {
  return answer_at(env, pool, index, {}, [](Thread&, LoadedFile& file, CpIndex entry) {
    return static_cast<jbyte>(file.pool.tag(entry));
  });
}

EDENVM_EXPORT jint JVM_ConstantPoolGetIntAt(JNIEnv* env, jobject /*self*/, jobject pool, jint index) {
  return number_at<jint>(env, pool, index, Tag::kInteger);
}

EDENVM_EXPORT jlong JVM_ConstantPoolGetLongAt(JNIEnv* env, jobject /*self*/, jobject pool, jint index) {
  return number_at<jlong>(env, pool, index, Tag::kLong);
}

EDENVM_EXPORT jfloat JVM_ConstantPoolGetFloatAt(JNIEnv* env, jobject /*self*/, jobject pool, jint index) {
  return number_at<jfloat>(env, pool, index, Tag::kFloat);
}

EDENVM_EXPORT jdouble JVM_ConstantPoolGetDoubleAt(JNIEnv* env, jobject /*self*/, jobject pool, jint index) {
  return number_at<jdouble>(env, pool, index, Tag::kDouble);
}

EDENVM_EXPORT jobject JVM_ConstantPoolGetStringAt(JNIEnv* env, jobject /*self*/, jobject pool, jint index) {
  return answer_at(env, pool, index, {Tag::kString}, [](Thread& thread, LoadedFile& file, CpIndex entry) {
    return intern(thread, file.pool.string(entry));
  });
}

EDENVM_EXPORT jobject JVM_ConstantPoolGetUTF8At(JNIEnv* env, jobject /*self*/, jobject pool, jint index) {
  return answer_at(env, pool, index, {Tag::kUtf8}, [](Thread& thread, LoadedFile& file, CpIndex entry) {
    return new_string(thread, file.pool.utf8(entry));
  });
}

EDENVM_EXPORT jobject JVM_ConstantPoolGetClassAt(JNIEnv* env, jobject /*self*/, jobject pool, jint index) {
  return class_at(env, pool, index, Loading::kLoad);
}

EDENVM_EXPORT jobject JVM_ConstantPoolGetFieldAt(JNIEnv* env, jobject /*self*/, jobject pool, jint index) {
  return member_at(env, pool, index, {Tag::kFieldref}, Loading::kLoad);
}

EDENVM_EXPORT jobject JVM_ConstantPoolGetMethodAt(JNIEnv* env, jobject /*self*/, jobject pool, jint index) {
  return member_at(env, pool, index, {Tag::kMethodref, Tag::kInterfaceMethodref}, Loading::kLoad);
}

EDENVM_EXPORT jobject JVM_ConstantPoolGetClassAtIfLoaded(JNIEnv* env, jobject /*self*/, jobject pool,
                                                         jint index) {
  return class_at(env, pool, index, Loading::kOnlyIfLoaded);
}

EDENVM_EXPORT jobject JVM_ConstantPoolGetFieldAtIfLoaded(JNIEnv* env, jobject /*self*/, jobject pool,
                                                         jint index) {
  return member_at(env, pool, index, {Tag::kFieldref}, Loading::kOnlyIfLoaded);
}

EDENVM_EXPORT jobject JVM_ConstantPoolGetMethodAtIfLoaded(JNIEnv* env, jobject /*self*/, jobject pool,
                                                          jint index) {
  return member_at(env, pool, index, {Tag::kMethodref, Tag::kInterfaceMethodref}, Loading::kOnlyIfLoaded);
}

EDENVM_EXPORT jint JVM_ConstantPoolGetClassRefIndexAt(JNIEnv* env, jobject /*self*/, jobject pool,
                                                      jint index) {
  return answer_at(env, pool, index, kMemberTags, [](Thread&, LoadedFile& file, CpIndex entry) {
    return static_cast<jint>(file.pool.member(entry).klass);
  });
}

EDENVM_EXPORT jobject JVM_ConstantPoolGetMemberRefInfoAt(JNIEnv* env, jobject /*self*/, jobject pool,
                                                         jint index) {
  return answer_at(env, pool, index, kMemberTags, [](Thread& thread, LoadedFile& file, CpIndex entry) {
    const MemberRef member = file.pool.member(entry);
    return new_string_array(thread,
                            std::array{file.pool.class_name(member.klass), member.name, member.descriptor});
  });
}

EDENVM_EXPORT jint JVM_ConstantPoolGetNameAndTypeRefIndexAt(JNIEnv* env, jobject /*self*/, jobject pool,
                                                            jint index) {
  const Tags tags = {Tag::kFieldref, Tag::kMethodref, Tag::kInterfaceMethodref, Tag::kInvokeDynamic};
  return answer_at(env, pool, index, tags, [](Thread&, LoadedFile& file, CpIndex entry) {
    const classfile::ConstantPool& entries = file.pool;
    return static_cast<jint>(entries.tag(entry) == Tag::kInvokeDynamic ? entries.dynamic(entry).name_and_type
                                                                       : entries.member(entry).name_and_type);
  });
}

EDENVM_EXPORT jobject JVM_ConstantPoolGetNameAndTypeRefInfoAt(JNIEnv* env, jobject /*self*/, jobject pool,
                                                              jint index) {
  return answer_at(env, pool, index, {Tag::kNameAndType},
                   [](Thread& thread, LoadedFile& file, CpIndex entry) {
                     const classfile::NameAndType pair = file.pool.name_and_type(entry);
                     return new_string_array(thread, std::array{pair.name, pair.descriptor});
                   });
}

}  // namespace edenvm::vm::jdk
