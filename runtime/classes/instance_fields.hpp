// From a class file to the offsets of its instance fields. It needs no running VM, so `edenvm layout` asks
// the very code that lays out a class as it is loaded.
#pragma once

#include <span>
#include <string_view>

#include "classfile/class_file.hpp"
#include "heap/object/field_layout.hpp"
#include "runtime/class_library.hpp"

namespace edenvm::runtime {

struct LayoutRules {
  uint32_t header_bytes;
  uint32_t reference_bytes;
  heap::FieldOrder order;
  bool restrict_contended;
};

struct ClassToLayOut {
  const classfile::ClassFile& file;
  std::span<const InjectedField> injected;
  const heap::InstanceLayout* super;  // Null for java.lang.Object.
  bool is_privileged;                 // Of the JDK's own loaders.
};

[[gnu::visibility("default")]] heap::FieldShape shape_of(std::string_view descriptor,
                                                         uint32_t reference_bytes);

// The offsets are those of the file's instance fields, in its order, and then those of the injected ones.
[[gnu::visibility("default")]] heap::LayoutResult lay_out_instance_fields(const ClassToLayOut& klass,
                                                                          const LayoutRules& rules);

}  // namespace edenvm::runtime
