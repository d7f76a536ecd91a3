#include "classfile/parsing/pool.hpp"

#include "classfile/modified_utf8.hpp"

namespace edenvm::classfile::parsing {
namespace {

constexpr const char* kUnknownTag = "Unknown constant tag {} in class file {class}";

void require_release(const Context& context, Tag tag, int release) {
  context.require(context.since(release),
                  "Class file version does not support constant tag {} in class file {class}",
                  static_cast<int>(tag));
}

void skip_entry_body(Context& context, Tag tag) {
  ByteReader& in = context.in;
  switch (tag) {
    case Tag::kUtf8: {
      const Bytes text = in.take(in.u16());
      const std::string_view view(reinterpret_cast<const char*>(text.data()), text.size());
      context.require(!context.checking() || is_valid_modified_utf8(view, !context.since(4)),
                      "Illegal UTF8 string in constant pool in class file {class}");
      break;
    }
    case Tag::kClass:
    case Tag::kString: in.take(2); break;
    case Tag::kInteger:
    case Tag::kFloat:
    case Tag::kFieldref:
    case Tag::kMethodref:
    case Tag::kInterfaceMethodref:
    case Tag::kNameAndType: in.take(4); break;
    case Tag::kLong:
    case Tag::kDouble: in.take(8); break;
    case Tag::kMethodHandle:
    case Tag::kMethodType:
      require_release(context, tag, 7);
      in.take(tag == Tag::kMethodHandle ? 3 : 2);
      break;
    case Tag::kDynamic:
    case Tag::kInvokeDynamic:
      require_release(context, tag, tag == Tag::kDynamic ? 11 : 7);
      context.bootstrap_methods_needed = std::max<size_t>(context.bootstrap_methods_needed, in.u16() + 1);
      in.take(2);
      break;
    case Tag::kModule:
    case Tag::kPackage:
      context.require(context.since(9), kUnknownTag, static_cast<int>(tag));
      context.first_module_tag = context.first_module_tag.value_or(tag);
      in.take(2);
      break;
    default: context.fail(kUnknownTag, static_cast<int>(tag));
  }
}

std::vector<const uint8_t*> locate_entries(Context& context) {
  std::vector<const uint8_t*> entries(context.in.u16());
  context.require(!entries.empty(), "Illegal constant pool size 0 in class file {class}");
  for (size_t index = 1; index < entries.size(); ++index) {
    entries[index] = context.in.position();
    const Tag tag{context.in.u8()};
    if (tag == Tag::kLong || tag == Tag::kDouble) {  // JVMS 4.4.5: these take two indices.
      context.require(index + 1 < entries.size(), "Invalid constant pool entry {} in class file {class}",
                      index);
      ++index;
    }
    skip_entry_body(context, tag);
  }
  return entries;
}

void require_tag(const Context& context, CpIndex index, Tag tag) {
  context.require(context.has_tag(index, tag), "Invalid constant pool index {} in class file {class}",
                  number(index));
}

// JVMS 4.4.8.
void check_method_handle_link(const Context& context, CpIndex index) {
  const MethodHandleRef handle = context.file.pool.method_handle(index);
  const Tag tag = context.file.pool.tag(handle.member);
  const auto expect = [&](bool condition, std::string_view what) {
    context.require(condition, "Invalid constant pool index {} in class file {class} (not {})",
                    number(handle.member), what);
  };
  context.require(handle.member != CpIndex::kNone && number(handle.member) < context.file.pool.size(),
                  "Invalid constant pool index {} in class file {class}", number(handle.member));
  switch (handle.kind) {
    case ReferenceKind::kGetField:
    case ReferenceKind::kGetStatic:
    case ReferenceKind::kPutField:
    case ReferenceKind::kPutStatic: expect(tag == Tag::kFieldref, "a field"); break;
    case ReferenceKind::kInvokeVirtual:
    case ReferenceKind::kNewInvokeSpecial: expect(tag == Tag::kMethodref, "a method"); break;
    case ReferenceKind::kInvokeStatic:
    case ReferenceKind::kInvokeSpecial:
      expect(tag == Tag::kMethodref || (tag == Tag::kInterfaceMethodref && context.since(8)), "a method");
      break;
    case ReferenceKind::kInvokeInterface:
      expect(tag == Tag::kInterfaceMethodref, "an interface method");
      break;
    default:
      context.fail("Bad method handle kind at constant pool index {} in class file {class}", number(index));
  }
}

// That the entries which this one names have the right tags. ConstantPool's accessors rely on it.
void check_links(const Context& context, CpIndex index) {
  const ConstantPool& pool = context.file.pool;
  switch (pool.tag(index)) {
    case Tag::kNameAndType:
      require_tag(context, pool.first_index(index), Tag::kUtf8);
      require_tag(context, pool.second_index(index), Tag::kUtf8);
      break;
    case Tag::kClass:
    case Tag::kString:
    case Tag::kMethodType:
    case Tag::kModule:
    case Tag::kPackage: require_tag(context, pool.first_index(index), Tag::kUtf8); break;
    case Tag::kFieldref:
    case Tag::kMethodref:
    case Tag::kInterfaceMethodref:
      require_tag(context, pool.first_index(index), Tag::kClass);
      [[fallthrough]];
    case Tag::kDynamic:
    case Tag::kInvokeDynamic: require_tag(context, pool.second_index(index), Tag::kNameAndType); break;
    case Tag::kMethodHandle: check_method_handle_link(context, index); break;
    default: break;
  }
}

// JVMS 4.4.6.
void check_name_and_type(const Context& context, CpIndex index) {
  const ConstantPool& pool = context.file.pool;
  for (const CpIndex text : {pool.second_index(index), pool.first_index(index)}) {
    context.require(!pool.utf8(text).empty(),
                    "Illegal zero length constant pool entry at {} in class {class}", number(text));
  }
  const NameAndType entry = pool.name_and_type(index);
  if (entry.descriptor.starts_with('(')) {
    context.check_method_name(entry.name);
    context.check_method_descriptor(entry.name, entry.descriptor);
  } else {
    context.check_field(entry.name, entry.descriptor);
  }
}

// A NameAndType is checked by itself, so a user of one need only check that it is of the right kind.
void check_descriptor_kind(const Context& context, CpIndex user, std::string_view kind) {
  const NameAndType entry = context.file.pool.name_and_type(context.file.pool.second_index(user));
  if (entry.descriptor.starts_with('(') != (kind == "Method")) {
    context.fail_descriptor(kind, entry.name, entry.descriptor);
  }
}

void require_member_name(const Context& context, bool condition, CpIndex member, std::string_view kind) {
  const ConstantPool& pool = context.file.pool;
  context.require(condition, "Bad {} name at constant pool index {} in class file {class}", kind,
                  number(pool.first_index(pool.second_index(member))));
}

// JVMS 4.4.8: only newInvokeSpecial names a constructor, and it names nothing else.
void check_method_handle_name(const Context& context, MethodHandleRef handle) {
  const bool is_constructor = context.file.pool.member(handle.member).name == "<init>";
  if (handle.kind == ReferenceKind::kNewInvokeSpecial) {
    require_member_name(context, is_constructor, handle.member, "constructor");
  } else if (handle.kind >= ReferenceKind::kInvokeVirtual && handle.kind <= ReferenceKind::kInvokeSpecial) {
    require_member_name(context, !is_constructor, handle.member, "method");
  }
}

void check_names(const Context& context, CpIndex index) {
  const ConstantPool& pool = context.file.pool;
  switch (pool.tag(index)) {
    case Tag::kClass: context.check_class_name(pool.class_name(index)); break;
    case Tag::kNameAndType: check_name_and_type(context, index); break;
    case Tag::kFieldref: check_descriptor_kind(context, index, "Field"); break;
    case Tag::kDynamic: check_descriptor_kind(context, index, "CONSTANT_Dynamic"); break;
    case Tag::kInterfaceMethodref:
    case Tag::kInvokeDynamic: check_descriptor_kind(context, index, "Method"); break;
    case Tag::kMethodref: {
      check_descriptor_kind(context, index, "Method");
      const std::string_view name = pool.member(index).name;
      require_member_name(context, !name.starts_with('<') || name == "<init>", index, "method");
      break;
    }
    case Tag::kMethodHandle: check_method_handle_name(context, pool.method_handle(index)); break;
    case Tag::kMethodType: context.check_method_descriptor("type", pool.method_type(index)); break;
    default: break;
  }
}

}  // namespace

void read_pool(Context& context) {
  context.file.pool = ConstantPool(locate_entries(context));
  const uint16_t size = context.file.pool.size();
  for (uint16_t index = 1; index < size; ++index) {
    check_links(context, CpIndex{index});
  }
  if (context.checking()) {
    for (uint16_t index = 1; index < size; ++index) {
      check_names(context, CpIndex{index});
    }
  }
}

void reject_module_constants(const Context& context) {
  if (context.first_module_tag) {
    context.fail(kUnknownTag, static_cast<int>(*context.first_module_tag));
  }
}

}  // namespace edenvm::classfile::parsing
