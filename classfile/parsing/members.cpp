#include "classfile/parsing/members.hpp"

#include "classfile/descriptor.hpp"
#include "classfile/parsing/attributes.hpp"
#include "classfile/parsing/code.hpp"
#include "classfile/parsing/flags.hpp"

namespace edenvm::classfile::parsing {
namespace {

constexpr size_t kMinMemberSize = 8;
constexpr int kMaxArgumentSlots = 255;  // JVMS 4.3.3.

// JVMS table 4.7.2-A.
Tag constant_tag(BasicType type) {
  switch (type) {
    case BasicType::kLong: return Tag::kLong;
    case BasicType::kFloat: return Tag::kFloat;
    case BasicType::kDouble: return Tag::kDouble;
    default: return Tag::kInteger;
  }
}

// JVMS 4.7.2.
void read_constant_value(Context& context, const AttributeTable& attributes, FieldInfo& field) {
  context.require(field.constant_value == CpIndex::kNone,
                  "Duplicate ConstantValue attribute in class file {class}");
  attributes.require_length(2, "Invalid ConstantValue field attribute length {} in class file {class}");
  const CpIndex index = context.in.index();
  context.require(index != CpIndex::kNone && number(index) < context.file.pool.size(),
                  "Bad initial value index {} in ConstantValue attribute in class file {class}",
                  number(index));
  if (field.descriptor.size() == 1) {
    context.require(context.has_tag(index, constant_tag(basic_type(field.descriptor))),
                    "Inconsistent constant value type in class file {class}");
  } else {
    context.require(field.descriptor.starts_with('L'), "Unable to set initial value {} in class file {class}",
                    number(index));
    context.require(context.has_tag(index, Tag::kString) && field.descriptor == "Ljava/lang/String;",
                    "Bad string initial value in class file {class}");
  }
  field.constant_value = index;
}

void read_field(Context& context, FieldInfo& field) {
  field.flags = field_flags(context, context.in.u16());
  field.name = context.read_utf8("Invalid constant pool index {} for field name in class file {class}");
  field.descriptor =
      context.read_utf8("Invalid constant pool index {} for field signature in class file {class}");
  context.check_field(field.name, field.descriptor);

  AttributeTable attributes(context, Owner::kField, &field);
  for (Attribute attribute = attributes.next(); attribute != Attribute::kEnd; attribute = attributes.next()) {
    if (attribute == Attribute::kConstantValue && (field.flags & access::kStatic) != 0) {
      read_constant_value(context, attributes, field);
    }
  }
  field.flags |= attributes.synthetic_flag();
}

void read_method_attributes(Context& context, MethodInfo& method, int argument_slots) {
  const bool needs_code = (method.flags & (access::kNative | access::kAbstract)) == 0;
  AttributeTable attributes(context, Owner::kMethod, &method);
  for (Attribute attribute = attributes.next(); attribute != Attribute::kEnd; attribute = attributes.next()) {
    switch (attribute) {
      case Attribute::kCode:
        context.require(needs_code, "Code attribute in native or abstract methods in class file {class}");
        method.code = read_code(context, argument_slots);
        attributes.require_all_read("Code segment has wrong length in class file {class}");
        break;
      case Attribute::kExceptions:  // JVMS 4.7.5.
        method.checked_exceptions =
            context.read_class_list("Exception name has bad type at constant pool {} in class file {class}");
        attributes.require_all_read("Exceptions attribute has wrong length in class file {class}");
        break;
      case Attribute::kMethodParameters:  // JVMS 4.7.24. Reflection checks the names when it reads them.
        attributes.require_length(1 + 4 * context.in.u8(),
                                  "Invalid MethodParameters method attribute length {} in class file");
        method.parameters = attributes.body();
        break;
      case Attribute::kRuntimeVisibleParameterAnnotations:
        method.parameter_annotations = attributes.body();
        break;
      case Attribute::kAnnotationDefault: method.annotation_default = attributes.body(); break;
      default: break;
    }
  }
  context.require(!needs_code || attributes.has_seen(Attribute::kCode),
                  "Absent Code attribute in method that is not native or abstract in class file {class}");
  method.flags |= attributes.synthetic_flag();
}

void read_method(Context& context, MethodInfo& method) {
  const uint16_t raw_flags = context.in.u16();
  method.name = context.read_utf8("Illegal constant pool index {} for method name in class file {class}");
  context.check_method_name(method.name);
  method.descriptor =
      context.read_utf8("Illegal constant pool index {} for method signature in class file {class}");
  method.flags = method_flags(context, raw_flags, method.name);
  context.require(!context.is_interface() || method.name != "<init>",
                  "Interface cannot have a method named <init>, class file {class}");
  context.check_method_descriptor(method.name, method.descriptor);

  int argument_slots = 0;
  if (context.checking()) {
    argument_slots = parameter_slots(method.descriptor) + ((method.flags & access::kStatic) != 0 ? 0 : 1);
    context.require(argument_slots <= kMaxArgumentSlots,
                    "Too many arguments in method signature in class file {class}");
  }
  read_method_attributes(context, method, argument_slots);
}

template <typename Member>
std::vector<Member> read_members(Context& context, std::string_view kind,
                                 void (*read_member)(Context&, Member&)) {
  const uint16_t count = context.in.u16();
  context.in.require(count * kMinMemberSize);
  std::vector<Member> members(count);
  for (Member& member : members) {
    read_member(context, member);
  }
  if (context.checking()) {
    std::vector<std::pair<std::string_view, std::string_view>> keys;
    keys.reserve(count);
    for (const Member& member : members) {
      keys.emplace_back(member.name, member.descriptor);
    }
    if (const auto* duplicate = find_duplicate(keys)) {
      context.fail("Duplicate {} name \"{}\" with signature \"{}\" in class file {class}", kind,
                   duplicate->first, duplicate->second);
    }
  }
  return members;
}

}  // namespace

void read_fields(Context& context) {
  context.file.fields = read_members(context, "field", read_field);
}

void read_methods(Context& context) {
  context.file.methods = read_members(context, "method", read_method);
}

}  // namespace edenvm::classfile::parsing
