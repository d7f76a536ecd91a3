// Makes the objects of java.lang.reflect by filling their fields, and finds the members that they stand for.
#include "vm/jdk/reflection.hpp"

#include <algorithm>
#include <vector>

#include "runtime/classes/loading.hpp"
#include "runtime/linking/members.hpp"
#include "vm/jdk/arrays.hpp"
#include "vm/jdk/mirrors.hpp"
#include "vm/jdk/strings.hpp"

namespace edenvm::vm::jdk {

constinit JdkClass reflected_field_class{"java/lang/reflect/Field"};
constinit JdkClass reflected_method_class{"java/lang/reflect/Method"};
constinit JdkClass reflected_constructor_class{"java/lang/reflect/Constructor"};
constinit JdkClass record_component_class{"java/lang/reflect/RecordComponent"};

namespace {

// The flags that JVMS 4.5 and 4.6 define. A class file may set others, which are ignored.
constexpr uint16_t kFieldModifiers = 0x50DF;
constexpr uint16_t kMethodModifiers = 0x1DFF;

// Field, Method and Constructor each declare these for themselves.
struct MemberFields {
  JdkField<Object*> declaring_class;
  JdkField<int32_t> slot{declaring_class.owner(), "slot"};
  JdkField<int32_t> modifiers{declaring_class.owner(), "modifiers"};
  JdkField<Object*> signature{declaring_class.owner(), "signature"};
  JdkField<Object*> annotations{declaring_class.owner(), "annotations"};
};

struct ExecutableFields {
  MemberFields member;
  JdkField<Object*> parameter_types{member.slot.owner(), "parameterTypes"};
  JdkField<Object*> exception_types{member.slot.owner(), "exceptionTypes"};
  JdkField<Object*> parameter_annotations{member.slot.owner(), "parameterAnnotations"};
};

EDENVM_JDK_MEMBER MemberFields field_fields{{reflected_field_class, "clazz"}};
EDENVM_JDK_MEMBER JdkField<Object*> field_name{reflected_field_class, "name"};
EDENVM_JDK_MEMBER JdkField<Object*> field_type{reflected_field_class, "type"};
EDENVM_JDK_MEMBER JdkField<int8_t> field_trusted_final{reflected_field_class, "trustedFinal"};

EDENVM_JDK_MEMBER ExecutableFields constructor_fields{{{reflected_constructor_class, "clazz"}}};
EDENVM_JDK_MEMBER ExecutableFields method_fields{{{reflected_method_class, "clazz"}}};
EDENVM_JDK_MEMBER JdkField<Object*> method_name{reflected_method_class, "name"};
EDENVM_JDK_MEMBER JdkField<Object*> method_return_type{reflected_method_class, "returnType"};
EDENVM_JDK_MEMBER JdkField<Object*> method_annotation_default{reflected_method_class, "annotationDefault"};

EDENVM_JDK_MEMBER JdkField<Object*> component_record{record_component_class, "clazz"};
EDENVM_JDK_MEMBER JdkField<Object*> component_name{record_component_class, "name"};
EDENVM_JDK_MEMBER JdkField<Object*> component_type{record_component_class, "type"};
EDENVM_JDK_MEMBER JdkField<Object*> component_accessor{record_component_class, "accessor"};
EDENVM_JDK_MEMBER JdkField<Object*> component_signature{record_component_class, "signature"};
EDENVM_JDK_MEMBER JdkField<Object*> component_annotations{record_component_class, "annotations"};
EDENVM_JDK_MEMBER JdkField<Object*> component_type_annotations{record_component_class, "typeAnnotations"};

constinit JdkClass parameter_class{"java/lang/reflect/Parameter"};
EDENVM_JDK_MEMBER JdkMethod parameter_constructor{parameter_class, "<init>",
                                                  "(Ljava/lang/String;ILjava/lang/reflect/Executable;I)V"};

ExecutableFields& fields_of(Object* executable) {
  return reflected_method_class.has_instance(executable) ? method_fields : constructor_fields;
}

Object* type_mirror(Thread& thread, Klass& user, std::string_view descriptor) {
  return runtime::load_type(thread, *user.loader, descriptor).mirror();
}

Object* new_member(Thread& thread, MemberFields& fields, Klass& owner, ptrdiff_t slot, int32_t modifiers,
                   const classfile::Annotated& attributes) {
  const Root member(thread, runtime::allocate_instance(thread, fields.slot.owner().initialized(thread)));
  fields.declaring_class.set(member, owner.mirror());
  fields.slot.set(member, static_cast<int32_t>(slot));
  fields.modifiers.set(member, modifiers);
  fields.signature.set(member, reflect_signature(thread, attributes.generic_signature));
  fields.annotations.set(member, reflect_annotations(thread, attributes.annotations));
  return member;
}

Object* exception_types(Thread& thread, Method& method) {
  Klass& owner = *method.owner;
  return new_array(
      thread, class_class.loaded(thread), method.info->checked_exceptions, [&](classfile::CpIndex index) {
        return runtime::load_class(thread, *owner.loader, method.pool().class_name(index)).mirror();
      });
}

struct ParameterInfo {
  int32_t position;
  uint16_t name_index;  // Zero for a parameter without a name.
  uint16_t flags;
};

// JVMS 4.7.24: a count of one byte, then a name and flags for each parameter.
std::vector<ParameterInfo> decode_parameters(classfile::Bytes attribute) {
  constexpr size_t kEntryBytes = 4;
  const auto read_u2 = [&](size_t at) {
    return static_cast<uint16_t>(attribute[at] << 8 | attribute[at + 1]);
  };
  std::vector<ParameterInfo> parameters;
  for (size_t at = 1; at + kEntryBytes <= attribute.size(); at += kEntryBytes) {
    parameters.push_back({static_cast<int32_t>(parameters.size()), read_u2(at), read_u2(at + 2)});
  }
  return parameters;
}

}  // namespace

Object* reflect_field(Thread& thread, Field& field) {
  Klass& owner = *field.owner;
  const Root reflected(thread, new_member(thread, field_fields, owner, &field - owner.fields.data(),
                                          field.flags & kFieldModifiers, *field.info));
  // The library compares member names by identity.
  field_name.set(reflected, intern(thread, field.name));
  field_type.set(reflected, type_mirror(thread, owner, field.descriptor));
  field_trusted_final.set(reflected, static_cast<int8_t>(is_trusted_final(field)));
  return reflected;
}

Object* reflect_method(Thread& thread, Method& method) {
  Klass& owner = *method.owner;
  const classfile::MethodInfo& info = *method.info;
  ExecutableFields& fields = method.is_constructor() ? constructor_fields : method_fields;
  const Root reflected(thread,
                       new_member(thread, fields.member, owner, &method.newest() - owner.methods.data(),
                                  method.flags & kMethodModifiers, info));
  fields.parameter_types.set(reflected, parameter_types(thread, *owner.loader, method.descriptor));
  if (!method.is_constructor()) {
    method_name.set(reflected, intern(thread, method.name));
    method_return_type.set(reflected,
                           type_mirror(thread, owner, classfile::return_descriptor(method.descriptor)));
    method_annotation_default.set(reflected, reflect_annotations(thread, info.annotation_default));
  }
  fields.exception_types.set(reflected, exception_types(thread, method));
  fields.parameter_annotations.set(reflected, reflect_annotations(thread, info.parameter_annotations));
  return reflected;
}

Object* parameter_types(Thread& thread, runtime::ClassLoader& loader, std::string_view descriptor) {
  return new_array(thread, class_class.loaded(thread), classfile::parameter_descriptors(descriptor),
                   [&](std::string_view type) { return runtime::load_type(thread, loader, type).mirror(); });
}

Object* reflect_record_component(Thread& thread, Klass& record, const classfile::RecordComponent& component) {
  const Root reflected(thread,
                       runtime::allocate_instance(thread, record_component_class.initialized(thread)));
  component_record.set(reflected, record.mirror());
  component_name.set(reflected, intern(thread, component.name));
  component_type.set(reflected, type_mirror(thread, record, component.descriptor));
  const std::string accessor_descriptor = std::string("()").append(component.descriptor);
  if (Method* accessor = runtime::lookup_method(record, component.name, accessor_descriptor)) {
    component_accessor.set(reflected, reflect_method(thread, *accessor));
  }
  component_signature.set(reflected, reflect_signature(thread, component.generic_signature));
  component_annotations.set(reflected, reflect_annotations(thread, component.annotations));
  component_type_annotations.set(reflected, reflect_annotations(thread, component.type_annotations));
  return reflected;
}

Object* reflect_parameters(Thread& thread, Object* executable) {
  const Method& method = method_of(executable);
  if (method.info->parameters.empty()) {
    return nullptr;
  }
  const Root declarer(thread, executable);
  const auto reflect = [&](const ParameterInfo& parameter) {
    Root name(thread, nullptr);
    // The parser leaves this index unchecked: a bad one is an error only for whoever asks.
    if (parameter.name_index != 0) {
      const auto index =
          checked_pool_index(thread, *method.file, parameter.name_index, {classfile::Tag::kUtf8});
      name = new_string(thread, method.pool().utf8(index));
    }
    return parameter_constructor.construct(thread, name, int32_t{parameter.flags}, declarer,
                                           parameter.position);
  };
  return new_array(thread, parameter_class.loaded(thread), decode_parameters(method.info->parameters),
                   reflect);
}

Object* reflect_signature(Thread& thread, std::string_view generic_signature) {
  return generic_signature.empty() ? nullptr : new_string(thread, generic_signature);
}

Object* reflect_annotations(Thread& thread, classfile::Bytes attribute) {
  if (attribute.empty()) {
    return nullptr;
  }
  Object* array = runtime::allocate_array(thread, BasicType::kByte, static_cast<int32_t>(attribute.size()));
  std::copy(attribute.begin(), attribute.end(), runtime::array_elements<uint8_t>(array));
  return array;
}

bool is_reflected_field(Object* object) {
  return reflected_field_class.has_instance(object);
}

bool is_reflected_executable(Object* object) {
  return reflected_method_class.has_instance(object) || reflected_constructor_class.has_instance(object);
}

Field& field_of(Object* reflected) {
  return klass_of_mirror(field_fields.declaring_class.get(reflected))
      .fields[field_fields.slot.get(reflected)];
}

Method& method_of(Object* executable) {
  MemberFields& fields = fields_of(executable).member;
  return klass_of_mirror(fields.declaring_class.get(executable)).methods[fields.slot.get(executable)];
}

Object* parameter_types_of(Object* executable) {
  return fields_of(executable).parameter_types.get(executable);
}

classfile::CpIndex checked_pool_index(Thread& thread, const classfile::ClassFile& file, int32_t index,
                                      std::initializer_list<classfile::Tag> tags) {
  if (index < 0 || index >= file.pool.size()) {
    runtime::throw_java(thread, errors::kIllegalArgument, "Constant pool index out of bounds");
  }
  const auto checked = static_cast<classfile::CpIndex>(index);
  if (!std::empty(tags) && std::find(tags.begin(), tags.end(), file.pool.tag(checked)) == tags.end()) {
    runtime::throw_java(thread, errors::kIllegalArgument, "Wrong type at constant pool index");
  }
  return checked;
}

bool is_trusted_final(const Field& field) {
  return field.is_final() && (field.is_static() || field.owner->is_hidden || field.owner->is_record());
}

}  // namespace edenvm::vm::jdk
