// Field, Method and Constructor objects. Their `slot` is the member's index in its Klass.
#pragma once

#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

// These may load classes, collect and throw.
Object* reflect_field(Thread& thread, Field& field);
// A Constructor for <init>, else a Method.
Object* reflect_method(Thread& thread, Method& method);
// The Class[] of a method descriptor's parameters, as `loader` sees them.
Object* parameter_types(Thread& thread, runtime::ClassLoader& loader, std::string_view descriptor);

// These never collect.
bool is_reflected_field(Object* object);
bool is_reflected_executable(Object* object);
Field& field_of(Object* reflected);
Method& method_of(Object* executable);

// A final field that not even setAccessible may change: static, or of a hidden class or a record.
bool is_trusted_final(const Field& field);

}  // namespace edenvm::vm::jdk
