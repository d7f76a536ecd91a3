#include "classfile/parsing/code.hpp"

#include <tuple>

#include "classfile/parsing/attributes.hpp"

namespace edenvm::classfile::parsing {
namespace {

constexpr uint32_t kMaxCodeLength = 65535;

std::vector<ExceptionHandler> read_handlers(Context& context, size_t code_length) {
  const uint16_t count = context.in.u16();
  context.in.require(8 * count);
  std::vector<ExceptionHandler> handlers(count);
  for (ExceptionHandler& handler : handlers) {
    handler.start = context.in.u16();
    handler.end = context.in.u16();
    handler.handler = context.in.u16();
    context.require(handler.start < handler.end && handler.end <= code_length,
                    "Illegal exception table range in class file {class}");
    context.require(handler.handler < code_length, "Illegal exception table handler in class file {class}");
    handler.catch_type = context.read_optional_index(
        Tag::kClass, "Catch type in exception table has bad constant type in class file {class}");
  }
  return handlers;
}

// JVMS 4.7.12.
void check_line_numbers(Context& context, const AttributeTable& attributes, const Code& code) {
  const uint16_t count = context.in.u16();
  attributes.require_length(2 + 4 * count,
                            "LineNumberTable attribute has wrong length in class file {class}");
  for (int i = 0; i < count; ++i) {
    context.require(context.in.u16() < code.bytecode.size(),
                    "Invalid pc in LineNumberTable in class file {class}");
    context.in.take(2);
  }
}

// What identifies an entry of a LocalVariableTable or LocalVariableTypeTable.
struct Variable {
  uint16_t start;
  uint16_t length;
  CpIndex name;
  uint16_t slot;

  auto key() const { return std::tie(start, length, name, slot); }
  bool operator==(const Variable& other) const { return key() == other.key(); }
  bool operator<(const Variable& other) const { return key() < other.key(); }
};

// JVMS 4.7.13 and 4.7.14. A type table holds generic signatures, which the JVM does not check.
void read_variables(Context& context, const AttributeTable& attributes, const Code& code, bool is_type_table,
                    std::vector<Variable>& variables) {
  const std::string_view table = is_type_table ? "LocalVariableTypeTable" : "LocalVariableTable";
  const size_t count = context.in.u16();
  context.require(attributes.body().size() == 2 + 10 * count, "{} has wrong length in class file {class}",
                  table);
  variables.reserve(variables.size() + count);
  for (size_t i = 0; i < count; ++i) {
    const uint16_t start = context.in.u16();
    const uint16_t length = context.in.u16();
    const CpIndex name = context.in.index();
    const CpIndex type = context.in.index();
    const uint16_t slot = context.in.u16();
    context.require(start < code.bytecode.size(), "Invalid start_pc {} in {} in class file {class}", start,
                    table);
    context.require(size_t{start} + length <= code.bytecode.size(),
                    "Invalid length {} in {} in class file {class}", length, table);
    context.require(context.has_tag(name, Tag::kUtf8),
                    "Name index {} in {} has bad constant type in class file {class}", number(name), table);
    context.require(context.has_tag(type, Tag::kUtf8),
                    "Signature index {} in {} has bad constant type in class file {class}", number(type),
                    table);
    int last_slot = slot;
    if (!is_type_table) {
      const std::string_view descriptor = context.file.pool.utf8(type);
      context.check_field(context.file.pool.utf8(name), descriptor);
      last_slot += descriptor == "J" || descriptor == "D" ? 1 : 0;
    }
    context.require(last_slot < code.max_locals, "Invalid index {} in {} in class file {class}", slot, table);
    variables.push_back({start, length, name, slot});
  }
}

void check_variables_agree(const Context& context, std::vector<Variable>& variables,
                           std::vector<Variable>& generic_variables) {
  if (!context.since(5) || variables.empty()) {
    return;
  }
  const ConstantPool& pool = context.file.pool;
  if (const Variable* duplicate = find_duplicate(variables)) {
    context.fail("Duplicated LocalVariableTable attribute entry for '{}' in class file {class}",
                 pool.utf8(duplicate->name));
  }
  for (const Variable& variable : generic_variables) {
    context.require(std::binary_search(variables.begin(), variables.end(), variable),
                    "LVTT entry for '{}' in class file {class} does not match any LVT entry",
                    pool.utf8(variable.name));
  }
  if (const Variable* duplicate = find_duplicate(generic_variables)) {
    context.fail("Duplicated LocalVariableTypeTable attribute entry for '{}' in class file {class}",
                 pool.utf8(duplicate->name));
  }
}

void check_attributes(Context& context, const Code& code) {
  std::vector<Variable> variables;
  std::vector<Variable> generic_variables;
  AttributeTable attributes(context, Owner::kCode);
  for (Attribute attribute = attributes.next(); attribute != Attribute::kEnd; attribute = attributes.next()) {
    if (attribute == Attribute::kLineNumberTable) {
      check_line_numbers(context, attributes, code);
    } else if (attribute == Attribute::kLocalVariableTable) {
      read_variables(context, attributes, code, false, variables);
    } else if (attribute == Attribute::kLocalVariableTypeTable) {
      read_variables(context, attributes, code, true, generic_variables);
    }
  }
  check_variables_agree(context, variables, generic_variables);
}

// Debugging tables are much of a JDK class, and start-up reads none of them.
void skip_attributes(Context& context) {
  for (int count = context.in.u16(); count > 0; --count) {
    context.read_index(Tag::kUtf8, "Invalid code attribute name index {} in class file {class}");
    context.in.take(context.in.u32());
  }
}

}  // namespace

Code read_code(Context& context, int argument_slots) {
  Code code;
  code.max_stack = context.in.u16();
  code.max_locals = context.in.u16();
  const uint32_t length = context.in.u32();
  context.require(argument_slots <= code.max_locals, "Arguments can't fit into locals in class file {class}");
  context.require(length > 0 && length <= kMaxCodeLength,
                  "Invalid method Code length {} in class file {class}", length);
  code.bytecode = context.in.take(length);
  code.handlers = read_handlers(context, length);

  const uint8_t* attributes = context.in.position();
  if (context.checking()) {
    check_attributes(context, code);
  } else {
    skip_attributes(context);
  }
  code.attributes = Bytes(attributes, context.in.position());
  return code;
}

}  // namespace edenvm::classfile::parsing
