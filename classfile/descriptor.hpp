// Field and method descriptors (JVMS 4.3). Except for the is_valid functions, all take valid ones.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace edenvm::classfile {

// The value is the descriptor's letter. Arrays are references.
enum class BasicType : char {
  kBoolean = 'Z',
  kByte = 'B',
  kChar = 'C',
  kShort = 'S',
  kInt = 'I',
  kFloat = 'F',
  kLong = 'J',
  kDouble = 'D',
  kReference = 'L',
  kVoid = 'V',
};

constexpr BasicType basic_type(std::string_view descriptor) {
  return descriptor.front() == '[' ? BasicType::kReference : static_cast<BasicType>(descriptor.front());
}

// How many local-variable or operand-stack slots a value takes.
constexpr int slot_count(BasicType type) {
  if (type == BasicType::kVoid) {
    return 0;
  }
  return type == BasicType::kLong || type == BasicType::kDouble ? 2 : 1;
}

inline constexpr size_t kMaxArrayDimensions = 255;

// The bytes that a primitive takes in a field or an array.
int primitive_size(BasicType type);

// "int", "void".
std::string_view primitive_name(BasicType type);

std::vector<std::string_view> parameter_descriptors(std::string_view method_descriptor);
std::string_view return_descriptor(std::string_view method_descriptor);
// Without the receiver.
int parameter_slots(std::string_view method_descriptor);

// "Ljava/lang/String;" gives "java/lang/String". An array's descriptor is its class name.
std::string_view class_name_of(std::string_view reference_descriptor);

// "java/util/Map$Entry" to "java.util.Map$Entry", and back.
std::string to_external_name(std::string_view internal_name);
std::string to_internal_name(std::string_view external_name);

// As Java source spells a type: "[Ljava/lang/String;" gives "java.lang.String[]".
std::string source_type_name(std::string_view descriptor);

// As HotSpot's messages spell a method: "int a.B.f(long, java.lang.String[])". `name` is used as given.
std::string source_method_name(std::string_view name, std::string_view method_descriptor);

// An internal class name or an array descriptor (JVMS 4.2.1, 4.4.1).
bool is_valid_class_name(std::string_view name);
// JVMS 4.2.2.
bool is_valid_field_name(std::string_view name);
bool is_valid_method_name(std::string_view name);
// JVMS 4.3.2, 4.3.3.
bool is_valid_field_descriptor(std::string_view descriptor);
bool is_valid_method_descriptor(std::string_view descriptor);

}  // namespace edenvm::classfile
