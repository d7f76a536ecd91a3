#include "runtime/classes/instance_fields.hpp"

#include <algorithm>
#include <array>

#include "classfile/descriptor.hpp"

namespace edenvm::runtime {
namespace {

using heap::FieldShape;

// JDK 8 had the offsets of these classes' fields written into the VM, so no flag could change their order.
constexpr auto kFixedInJdk8 = std::to_array<std::string_view>(
    {"java/lang/AssertionStatusDirectives", "java/lang/Boolean", "java/lang/Byte", "java/lang/Character",
     "java/lang/Class", "java/lang/ClassLoader", "java/lang/Double", "java/lang/Float", "java/lang/Integer",
     "java/lang/Long", "java/lang/Short", "java/lang/StackTraceElement", "java/lang/String",
     "java/lang/Throwable", "java/lang/ref/Reference", "java/lang/ref/SoftReference"});

heap::FieldOrder order_for(const ClassToLayOut& klass, heap::FieldOrder order) {
  if (order.jdk8 && klass.is_privileged && std::ranges::count(kFixedInJdk8, klass.file.name()) != 0) {
    return {.jdk8 = true, .allocation_style = 0, .compact_fields = false};
  }
  return order;
}

// Reads the @Contended annotations of one class.
class Contention {
 public:
  Contention(const ClassToLayOut& klass, const LayoutRules& rules)
      : pool_(klass.file.pool),
        is_honoured_(klass.is_privileged || !rules.restrict_contended),
        knows_old_name_(rules.order.jdk8) {}

  // The name of the group, which may be empty; nothing if there is no annotation that counts.
  std::optional<std::string_view> group_name(const classfile::Annotated& target) const {
    if (!is_honoured_) {
      return std::nullopt;
    }
    const auto value_of = [&](std::string_view type) {
      return classfile::annotation_value(pool_, target.annotations, type);
    };
    const auto name = value_of("Ljdk/internal/vm/annotation/Contended;");
    return name || !knows_old_name_ ? name : value_of("Lsun/misc/Contended;");
  }

  int group_of(const classfile::FieldInfo& field) {
    const std::optional<std::string_view> name = group_name(field);
    if (!name || name->empty()) {
      return name ? FieldShape::kOwnGroup : FieldShape::kNotContended;
    }
    names_.push_back(*name);
    return 1 + static_cast<int>(std::ranges::find(names_, *name) - names_.begin());
  }

 private:
  const classfile::ConstantPool& pool_;
  bool is_honoured_;
  bool knows_old_name_;
  std::vector<std::string_view> names_;
};

}  // namespace

FieldShape shape_of(std::string_view descriptor, uint32_t reference_bytes) {
  const BasicType type = classfile::basic_type(descriptor);
  const bool is_reference = type == BasicType::kReference;
  return {.bytes = static_cast<uint8_t>(is_reference ? reference_bytes : classfile::primitive_size(type)),
          .is_reference = is_reference};
}

heap::LayoutResult lay_out_instance_fields(const ClassToLayOut& klass, const LayoutRules& rules) {
  Contention contention(klass, rules);
  std::vector<FieldShape> shapes;
  for (const classfile::FieldInfo& field : klass.file.fields) {
    if ((field.flags & access::kStatic) == 0) {
      shapes.push_back(shape_of(field.descriptor, rules.reference_bytes));
      shapes.back().contended_group = contention.group_of(field);
    }
  }
  for (const InjectedField& field : klass.injected) {
    shapes.push_back(shape_of(field.descriptor, rules.reference_bytes));
  }
  return heap::lay_out_instance({.header_bytes = rules.header_bytes,
                                 .super = klass.super,
                                 .fields = shapes,
                                 .contended_class = contention.group_name(klass.file).has_value(),
                                 .order = order_for(klass, rules.order),
                                 .reference_bytes = rules.reference_bytes});
}

}  // namespace edenvm::runtime
