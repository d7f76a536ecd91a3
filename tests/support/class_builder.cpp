#include "tests/support/class_builder.hpp"

#include <bit>

namespace edenvm::tests {

using classfile::CpIndex;
using classfile::Opcode;
using classfile::Tag;

ByteString::Part::Part(CpIndex index) : bytes(u16(static_cast<uint16_t>(index))) {}

void ByteString::append(std::initializer_list<Part> parts) {
  for (const Part& part : parts) {
    insert(end(), part.bytes.begin(), part.bytes.end());
  }
}

ByteString u16(int64_t value) {
  return {static_cast<uint8_t>(value >> 8), static_cast<uint8_t>(value)};
}

ByteString u32(int64_t value) {
  return {u16(value >> 16), u16(value)};
}

void ClassBuilder::Table::add(const ByteString& item) {
  ++count;
  items.append({item});
}

ClassBuilder::ClassBuilder(std::string_view name, std::string_view super_name)
    : super_name_(super_name),
      this_class_(class_ref(name)),
      super_class_(super_name.empty() ? CpIndex::kNone : class_ref(super_name)) {}

ClassBuilder& ClassBuilder::set_version(uint16_t major, uint16_t minor) {
  major_version_ = major;
  minor_version_ = minor;
  return *this;
}

ClassBuilder& ClassBuilder::set_flags(uint16_t flags) {
  flags_ = flags;
  return *this;
}

ClassBuilder& ClassBuilder::add_interface(std::string_view name) {
  interfaces_.add({class_ref(name)});
  return *this;
}

ClassBuilder& ClassBuilder::add_field(uint16_t flags, std::string_view name, std::string_view descriptor,
                                      const std::vector<Attribute>& attributes) {
  fields_.add(member(flags, name, descriptor, attributes));
  return *this;
}

ClassBuilder& ClassBuilder::add_method(uint16_t flags, std::string_view name, std::string_view descriptor,
                                       const MethodBody& body, std::vector<Attribute> attributes) {
  if (!body.bytecode.empty()) {
    Table handlers;
    for (const classfile::ExceptionHandler& handler : body.handlers) {
      handlers.add({u16(handler.start), u16(handler.end), u16(handler.handler), handler.catch_type});
    }
    attributes.push_back({"Code",
                          {u16(body.max_stack), u16(body.max_locals), u32(std::ssize(body.bytecode)),
                           body.bytecode, handlers.encode(), attribute_table(body.attributes)}});
  }
  methods_.add(member(flags, name, descriptor, attributes));
  return *this;
}

ClassBuilder& ClassBuilder::add_default_constructor() {
  const CpIndex super_constructor = method_ref(super_name_, "<init>", "()V");
  return add_method(
      classfile::access::kPublic, "<init>", "()V",
      {.bytecode = {Opcode::kAload0, Opcode::kInvokespecial, super_constructor, Opcode::kReturn}});
}

ClassBuilder& ClassBuilder::add_attribute(std::string_view name, const ByteString& body) {
  attributes_.push_back({std::string(name), body});
  return *this;
}

CpIndex ClassBuilder::constant(Tag tag, const ByteString& body) {
  const ByteString entry{static_cast<int>(tag), body};
  const auto [known, is_new] = constants_.try_emplace(entry, static_cast<CpIndex>(pool_.count));
  if (is_new) {
    pool_.add(entry);
    pool_.count += tag == Tag::kLong || tag == Tag::kDouble ? 1 : 0;
  }
  return known->second;
}

CpIndex ClassBuilder::utf8(std::string_view text) {
  ByteString body = u16(std::ssize(text));
  body.insert(body.end(), text.begin(), text.end());
  return constant(Tag::kUtf8, body);
}

CpIndex ClassBuilder::class_ref(std::string_view name) {
  return constant(Tag::kClass, {utf8(name)});
}

CpIndex ClassBuilder::string(std::string_view text) {
  return constant(Tag::kString, {utf8(text)});
}

CpIndex ClassBuilder::int_constant(int32_t value) {
  return constant(Tag::kInteger, u32(value));
}

CpIndex ClassBuilder::long_constant(int64_t value) {
  return constant(Tag::kLong, {u32(value >> 32), u32(value)});
}

CpIndex ClassBuilder::float_constant(float value) {
  return constant(Tag::kFloat, u32(std::bit_cast<int32_t>(value)));
}

CpIndex ClassBuilder::double_constant(double value) {
  const auto bits = std::bit_cast<int64_t>(value);
  return constant(Tag::kDouble, {u32(bits >> 32), u32(bits)});
}

CpIndex ClassBuilder::name_and_type(std::string_view name, std::string_view descriptor) {
  return constant(Tag::kNameAndType, {utf8(name), utf8(descriptor)});
}

CpIndex ClassBuilder::field_ref(std::string_view owner, std::string_view name, std::string_view descriptor) {
  return constant(Tag::kFieldref, {class_ref(owner), name_and_type(name, descriptor)});
}

CpIndex ClassBuilder::method_ref(std::string_view owner, std::string_view name, std::string_view descriptor) {
  return constant(Tag::kMethodref, {class_ref(owner), name_and_type(name, descriptor)});
}

CpIndex ClassBuilder::interface_method_ref(std::string_view owner, std::string_view name,
                                           std::string_view descriptor) {
  return constant(Tag::kInterfaceMethodref, {class_ref(owner), name_and_type(name, descriptor)});
}

CpIndex ClassBuilder::method_handle(classfile::ReferenceKind kind, CpIndex member) {
  return constant(Tag::kMethodHandle, {static_cast<int>(kind), member});
}

CpIndex ClassBuilder::method_type(std::string_view descriptor) {
  return constant(Tag::kMethodType, {utf8(descriptor)});
}

CpIndex ClassBuilder::dynamic(Tag tag, std::string_view name, std::string_view descriptor,
                              CpIndex bootstrap_handle, const std::vector<CpIndex>& arguments) {
  Table argument_table;
  for (const CpIndex argument : arguments) {
    argument_table.add({argument});
  }
  bootstrap_methods_.add({bootstrap_handle, argument_table.encode()});
  return constant(tag, {u16(bootstrap_methods_.count - 1), name_and_type(name, descriptor)});
}

ByteString ClassBuilder::attribute_table(const std::vector<Attribute>& attributes) {
  Table table;
  for (const Attribute& attribute : attributes) {
    table.add({utf8(attribute.name), u32(std::ssize(attribute.body)), attribute.body});
  }
  return table.encode();
}

ByteString ClassBuilder::member(uint16_t flags, std::string_view name, std::string_view descriptor,
                                const std::vector<Attribute>& attributes) {
  return {u16(flags), utf8(name), utf8(descriptor), attribute_table(attributes)};
}

ByteString ClassBuilder::build() {
  std::vector<Attribute> attributes = attributes_;
  if (bootstrap_methods_.count > 0) {
    attributes.push_back({"BootstrapMethods", bootstrap_methods_.encode()});
  }
  const ByteString encoded_attributes = attribute_table(attributes);  // Adds their names to the pool.
  return {u32(0xCAFEBABE),  u16(minor_version_), u16(major_version_), pool_.encode(),
          u16(flags_),      this_class_,         super_class_,        interfaces_.encode(),
          fields_.encode(), methods_.encode(),   encoded_attributes};
}

}  // namespace edenvm::tests
