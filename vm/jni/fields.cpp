// Get<Type>Field, Set<Type>Field and their static forms.
#include "vm/jni/function_table.hpp"
#include "vm/jni/values.hpp"

namespace edenvm::vm::jni {
namespace {

// The class given for a static field may be a subclass of the one that holds it.
Object* holder_of(Thread& thread, jobject handle, const Field& field) {
  return field.is_static() ? field.owner->mirror() : required_object(thread, handle);
}

template <class T, class Holder>
T get_field(JNIEnv* env, Holder holder, jfieldID id) {
  return in_vm(env, [&](Thread& thread) {
    const Field& field = field_of(id);
    return from_slot<T>(thread, runtime::load_field(holder_of(thread, holder, field), field));
  });
}

template <class T, class Holder>
void set_field(JNIEnv* env, Holder holder, jfieldID id, T value) {
  in_vm(env, [&](Thread& thread) {
    const Field& field = field_of(id);
    runtime::store_field(holder_of(thread, holder, field), field, to_slot(value));
  });
}

// The type of each entry chooses the template's arguments.
void bind(auto& get, auto& set, auto& get_static, auto& set_static) {
  get = get_field;
  set = set_field;
  get_static = get_field;
  set_static = set_field;
}

}  // namespace

void add_field_functions(FunctionTable& table) {
  bind(table.GetObjectField, table.SetObjectField, table.GetStaticObjectField, table.SetStaticObjectField);
  bind(table.GetBooleanField, table.SetBooleanField, table.GetStaticBooleanField,
       table.SetStaticBooleanField);
  bind(table.GetByteField, table.SetByteField, table.GetStaticByteField, table.SetStaticByteField);
  bind(table.GetCharField, table.SetCharField, table.GetStaticCharField, table.SetStaticCharField);
  bind(table.GetShortField, table.SetShortField, table.GetStaticShortField, table.SetStaticShortField);
  bind(table.GetIntField, table.SetIntField, table.GetStaticIntField, table.SetStaticIntField);
  bind(table.GetLongField, table.SetLongField, table.GetStaticLongField, table.SetStaticLongField);
  bind(table.GetFloatField, table.SetFloatField, table.GetStaticFloatField, table.SetStaticFloatField);
  bind(table.GetDoubleField, table.SetDoubleField, table.GetStaticDoubleField, table.SetStaticDoubleField);
}

}  // namespace edenvm::vm::jni
