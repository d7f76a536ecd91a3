// What a creator asks of the allocator.
#pragma once

#include <cstdint>

#include "heap/object/klass_descriptor.hpp"
#include "heap/units.hpp"

namespace edenvm::heap {

// `new` may not take its fast path for an instance of this size or more.
inline constexpr Words kFastPathSizeLimit{131072};

// The allocator tells only the first from the rest, which are for those who watch it.
enum class Creator {
  kNew,      // The fast path of the `new` opcode.
  kSlowNew,  // That opcode, for a class to which the fast path is forbidden.
  kArray,    // The three opcodes that make arrays.
  kClone,
  kReflection,       // Also Unsafe, through which method handles make objects.
  kDeserialization,  // Where the library does that through a method handle too.
  kJni,
  kRuntime,  // The VM's own needs: mirrors, string constants, the exceptions that it throws.
};

struct Request {
  static constexpr int32_t kNotAnArray = -1;

  const KlassDescriptor& klass;
  Words size;  // The whole object, header included.
  Creator creator;
  int32_t array_length = kNotAnArray;

  bool is_array() const { return array_length >= 0; }
  // `new` never makes a java.lang.Class, so its fast path is spared the look at the klass.
  bool is_mirror() const { return creator != Creator::kNew && klass.kind == ObjectKind::kMirror; }
};

}  // namespace edenvm::heap
