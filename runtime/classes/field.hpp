// A field of a loaded class.
#pragma once

#include <cstdint>
#include <string_view>

#include "runtime/types.hpp"

namespace edenvm::runtime {

struct Field {
  Klass* owner = nullptr;
  const classfile::FieldInfo* info = nullptr;  // Null for a field that the VM injected.
  std::string_view name;
  std::string_view descriptor;
  uint32_t offset = 0;  // In the instance; for a static field, in the owner's mirror.
  uint16_t flags = 0;
  BasicType type = BasicType::kVoid;
  bool is_referent = false;  // Reference.referent, which the collector treats apart.
  // The library promises that once it is not zero or null it keeps its value, or one that does as well.
  bool is_stable = false;
  bool has_stable_elements = false;  // The same for the elements of the array that it holds.

  bool is_injected() const { return info == nullptr; }
  bool is_static() const { return (flags & access::kStatic) != 0; }
  bool is_final() const { return (flags & access::kFinal) != 0; }
  bool is_volatile() const { return (flags & access::kVolatile) != 0; }
};

}  // namespace edenvm::runtime
