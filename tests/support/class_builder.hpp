// Writes class files for tests. It checks nothing, so it can also write those that no compiler would.
//
//   ClassBuilder builder("Answer");
//   builder.add_method(kPublic | kStatic, "get", "()I", {.bytecode = {Opcode::kBipush, 42,
//   Opcode::kIreturn}}); const ByteString bytes = builder.build();
#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "classfile/bytecode/opcode.hpp"
#include "classfile/class_file.hpp"

namespace edenvm::tests {

// Bytes, written as a list of parts: {Opcode::kGoto, u16(-3)}. A plain number is one byte and a pool index
// two.
class ByteString : public std::vector<uint8_t> {
 public:
  struct Part {
    Part(int byte) : bytes{static_cast<uint8_t>(byte)} {}
    Part(classfile::Opcode opcode) : Part(static_cast<int>(opcode)) {}
    Part(classfile::CpIndex index);
    Part(const ByteString& string) : bytes(string) {}

    std::vector<uint8_t> bytes;
  };

  ByteString() = default;
  ByteString(std::initializer_list<Part> parts) { append(parts); }

  void append(std::initializer_list<Part> parts);
};

// Big-endian. Negative values are in two's complement.
ByteString u16(int64_t value);
ByteString u32(int64_t value);

struct Attribute {
  std::string name;
  ByteString body;
};

struct MethodBody {
  uint16_t max_stack = 8;
  uint16_t max_locals = 8;
  ByteString bytecode{};
  std::vector<classfile::ExceptionHandler> handlers{};
  std::vector<Attribute> attributes{};
};

class ClassBuilder {
 public:
  using CpIndex = classfile::CpIndex;

  // An empty `super_name` gives no superclass.
  explicit ClassBuilder(std::string_view name, std::string_view super_name = "java/lang/Object");

  // Before version 50, HotSpot asks for no StackMapTable and allows jsr.
  ClassBuilder& set_version(uint16_t major, uint16_t minor = 0);
  ClassBuilder& set_flags(uint16_t flags);
  ClassBuilder& add_interface(std::string_view name);
  ClassBuilder& add_field(uint16_t flags, std::string_view name, std::string_view descriptor,
                          const std::vector<Attribute>& attributes = {});
  // A body with no bytecode gives no Code attribute.
  ClassBuilder& add_method(uint16_t flags, std::string_view name, std::string_view descriptor,
                           const MethodBody& body = {}, std::vector<Attribute> attributes = {});
  // A public constructor that only calls the superclass's.
  ClassBuilder& add_default_constructor();
  ClassBuilder& add_attribute(std::string_view name, const ByteString& body);

  // Each returns the index of a constant, adding it unless the pool has it already.
  CpIndex constant(classfile::Tag tag, const ByteString& body);
  CpIndex utf8(std::string_view text);
  CpIndex class_ref(std::string_view name);
  CpIndex string(std::string_view text);
  CpIndex int_constant(int32_t value);
  CpIndex long_constant(int64_t value);
  CpIndex float_constant(float value);
  CpIndex double_constant(double value);
  CpIndex name_and_type(std::string_view name, std::string_view descriptor);
  CpIndex field_ref(std::string_view owner, std::string_view name, std::string_view descriptor);
  CpIndex method_ref(std::string_view owner, std::string_view name, std::string_view descriptor);
  CpIndex interface_method_ref(std::string_view owner, std::string_view name, std::string_view descriptor);
  CpIndex method_handle(classfile::ReferenceKind kind, CpIndex member);
  CpIndex method_type(std::string_view descriptor);
  // `tag` is kDynamic or kInvokeDynamic. Each call adds an entry to BootstrapMethods.
  CpIndex dynamic(classfile::Tag tag, std::string_view name, std::string_view descriptor,
                  CpIndex bootstrap_handle, const std::vector<CpIndex>& arguments = {});

  // The count, then the attributes, as they are nested in Code and Record.
  ByteString attribute_table(const std::vector<Attribute>& attributes);

  ByteString build();

 private:
  // A count and that many items.
  struct Table {
    void add(const ByteString& item);
    ByteString encode() const { return {u16(count), items}; }

    int count = 0;
    ByteString items;
  };

  ByteString member(uint16_t flags, std::string_view name, std::string_view descriptor,
                    const std::vector<Attribute>& attributes);

  std::string super_name_;
  uint16_t major_version_ = 61;
  uint16_t minor_version_ = 0;
  uint16_t flags_ = classfile::access::kPublic | classfile::access::kSuper;
  Table pool_{.count = 1, .items = {}};
  std::map<std::vector<uint8_t>, CpIndex> constants_;
  CpIndex this_class_;
  CpIndex super_class_;
  Table interfaces_;
  Table fields_;
  Table methods_;
  Table bootstrap_methods_;
  std::vector<Attribute> attributes_;
};

}  // namespace edenvm::tests
