// A verification type (JVMS 4.10.1.2): what one slot of a frame holds. A long or double is followed by its
// upper half. An array is its innermost element and a number of dimensions, so no array's name is ever built.
#pragma once

#include <bit>
#include <cstdint>
#include <string>

#include "classfile/class_file.hpp"
#include "classfile/descriptor.hpp"

namespace edenvm::classfile::verification {

// Why a method fails, at the instruction that is being verified.
struct Rejection {
  std::string reason;
};

enum class Kind : uint16_t {
  kTop,  // Nothing that may be used.
  kInt,  // Also boolean, byte, char and short.
  kFloat,
  kLong,
  kDouble,
  kUpperHalf,
  kReturnAddress,  // `id` is where the subroutine starts.
  // The rest are references.
  kUninitializedThis,
  kUninitialized,  // `id` is where its `new` is.
  kNull,
  kObject,  // A class, an interface or an array. `id` is the element: a primitive's letter, or a class.
};

struct Type {
  // The ids of classes follow the letters. TypeSystem knows their names.
  static constexpr uint32_t kFirstClass = 'Z' + 1;

  Kind kind = Kind::kTop;
  uint16_t dimensions = 0;
  uint32_t id = 0;

  constexpr bool operator==(Type other) const {
    return std::bit_cast<uint64_t>(*this) == std::bit_cast<uint64_t>(other);
  }

  constexpr bool takes_two_slots() const { return kind == Kind::kLong || kind == Kind::kDouble; }
  constexpr bool is_reference() const { return kind >= Kind::kUninitializedThis; }
  constexpr bool is_array() const { return dimensions > 0; }
  constexpr bool has_class_element() const { return id >= kFirstClass; }
  constexpr bool is_array_of_references() const { return dimensions > (has_class_element() ? 0 : 1); }

  constexpr Type with_dimensions(int count) const { return {kind, static_cast<uint16_t>(count), id}; }
};

inline constexpr Type kTop{};
inline constexpr Type kInt{Kind::kInt};
inline constexpr Type kUpperHalf{Kind::kUpperHalf};
inline constexpr Type kUninitializedThis{Kind::kUninitializedThis};
inline constexpr Type kNull{Kind::kNull};
inline constexpr Type kObject{Kind::kObject, 0, Type::kFirstClass};
inline constexpr Type kString{Kind::kObject, 0, Type::kFirstClass + 1};
inline constexpr Type kThrowable{Kind::kObject, 0, Type::kFirstClass + 2};

// `letter` is a primitive's, in a descriptor or in the opcode table.
constexpr Type primitive_type(char letter) {
  switch (letter) {
    case 'F': return {Kind::kFloat};
    case 'J': return {Kind::kLong};
    case 'D': return {Kind::kDouble};
    default: return kInt;
  }
}

constexpr Type array_of_primitives(char letter, int dimensions = 1) {
  return {Kind::kObject, static_cast<uint16_t>(dimensions), static_cast<uint32_t>(letter)};
}

}  // namespace edenvm::classfile::verification
