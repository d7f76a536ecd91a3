// HotSpot's field layout, as in JDK 17 and later, or as in JDK 8: gives each field of a class its offset.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace edenvm::heap {

// Two cache lines, because processors fetch them in pairs.
inline constexpr uint32_t kContendedPadding = 128;

struct FieldOrder {
  bool jdk8 = false;  // Only JDK 8's order has the other two settings.
  size_t allocation_style = 1;
  bool compact_fields = true;
  bool joins_references = false;  // JDK 25: references come first if the superclass ends in one.
};

struct FieldShape {
  static constexpr int kNotContended = -1;
  static constexpr int kOwnGroup = 0;

  uint8_t bytes;  // 1, 2, 4 or 8; also its alignment.
  bool is_reference;
  int contended_group = kNotContended;  // Fields that share a positive number share their padding.
};

struct PlacedField {
  uint32_t offset;
  uint32_t bytes;
  bool is_reference = false;
};

// What a subclass needs to know of a layout.
struct InstanceLayout {
  std::vector<PlacedField> fields;  // Inherited ones included, in order of offset.
  uint32_t bytes = 0;               // The whole object, a multiple of 8.
  uint32_t end = 0;                 // The same before it is rounded up.
  bool has_contended = false;       // In this class or a superclass.
};

struct LayoutRequest {
  uint32_t header_bytes;
  const InstanceLayout* super;  // Null for java.lang.Object.
  std::span<const FieldShape> fields;
  bool contended_class = false;
  FieldOrder order{};
  uint32_t reference_bytes = 4;  // JDK 8 starts each class's fields at a multiple of this.
};

struct LayoutResult {
  InstanceLayout layout;
  std::vector<uint32_t> offsets;  // Of the request's fields, in their order.
};

LayoutResult lay_out_instance(const LayoutRequest& request);

// Static fields, from `start` in the mirror: the references first and adjacent, then the primitives.
// `layout.bytes` is the size of the whole mirror.
LayoutResult lay_out_statics(uint32_t start, std::span<const FieldShape> fields);

}  // namespace edenvm::heap
