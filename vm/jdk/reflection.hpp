// Field, Method and Constructor objects. Their `slot` is the member's index in its Klass.
#pragma once

#include <initializer_list>
#include <string_view>

#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

extern JdkClass reflected_field_class;
extern JdkClass reflected_method_class;
extern JdkClass reflected_constructor_class;
extern JdkClass record_component_class;

// These may load classes, collect and throw.
// The field must not be an injected one.
Object* reflect_field(Thread& thread, Field& field);
// A Constructor for <init>, else a Method.
Object* reflect_method(Thread& thread, Method& method);
// The Class[] of a method descriptor's parameters, as `loader` sees them.
Object* parameter_types(Thread& thread, runtime::ClassLoader& loader, std::string_view descriptor);
// One of the record components of `record`.
Object* reflect_record_component(Thread& thread, Klass& record, const classfile::RecordComponent& component);
// A Parameter[] from the MethodParameters attribute, or null if there is none.
Object* reflect_parameters(Thread& thread, Object* executable);
// What the library parses for itself: a String and a byte[]. An absent attribute gives null.
Object* reflect_signature(Thread& thread, std::string_view generic_signature);
Object* reflect_annotations(Thread& thread, classfile::Bytes attribute);

// These never collect.
bool is_reflected_field(Object* object);
bool is_reflected_executable(Object* object);
Field& field_of(Object* reflected);
Method& method_of(Object* executable);
Object* parameter_types_of(Object* executable);

// An index that Java code supplies. Throws IllegalArgumentException unless it is in the pool and has one of
// the tags; no tags allows any.
classfile::CpIndex checked_pool_index(Thread& thread, const classfile::ClassFile& file, int32_t index,
                                      std::initializer_list<classfile::Tag> tags);

// A final field that not even setAccessible may change: static, or of a hidden class or a record.
bool is_trusted_final(const Field& field);

}  // namespace edenvm::vm::jdk
