#include "classfile/bytecode/disassembler.hpp"

#include <fmt/core.h>

#include <array>
#include <bit>
#include <cmath>

#include "classfile/bytecode/static_constraints.hpp"
#include "classfile/modified_utf8.hpp"
#include "classfile/parser.hpp"
#include "classfile/unicode.hpp"

namespace edenvm::classfile {
namespace {

// Text.

bool is_lone_surrogate(std::u16string_view text, size_t index) {
  const auto is_high = [&](size_t at) { return at < text.size() && is_high_surrogate(text[at]); };
  const auto is_low = [&](size_t at) { return at < text.size() && is_low_surrogate(text[at]); };
  return (is_high(index) && !is_low(index + 1)) || (is_low(index) && !is_high(index - 1));
}

// Each of `specials` gets a backslash in front.
std::string escape(std::string_view modified_utf8, std::u16string_view specials) {
  constexpr std::u16string_view kNamedControls = u"\n\t\r";
  const std::u16string text = decode_modified_utf8(modified_utf8);
  std::u16string escaped;
  for (size_t index = 0; index < text.size(); ++index) {
    const char16_t unit = text[index];
    if (const size_t named = kNamedControls.find(unit); named != kNamedControls.npos) {
      escaped += {u'\\', u"ntr"[named]};
    } else if (disturbs_display(unit) || is_lone_surrogate(text, index)) {
      escaped += decode_modified_utf8(fmt::format("\\u{:04x}", static_cast<unsigned>(unit)));
    } else if (specials.find(unit) != specials.npos) {
      escaped += {u'\\', unit};
    } else {
      escaped += unit;
    }
  }
  return to_standard_utf8(encode_modified_utf8(escaped));
}

std::string type_text(std::string_view descriptor) {
  return printable(source_type_name(descriptor));
}

std::string class_text(const ConstantPool& pool, CpIndex index) {
  const std::string_view name = pool.class_name(index);
  return name.starts_with('[') ? type_text(name) : printable(to_external_name(name));
}

// "int x" or "void f(long)".
std::string declaration_text(std::string_view name, std::string_view descriptor) {
  return descriptor.starts_with('(') ? printable(source_method_name(name, descriptor))
                                     : fmt::format("{} {}", type_text(descriptor), printable(name));
}

// Constants.

template <class Float>
std::string float_text(Float value, std::string_view suffix) {
  if (std::isnan(value)) {
    return "NaN";
  }
  if (std::isinf(value)) {
    return value < 0 ? "-Infinity" : "Infinity";
  }
  const std::string digits = fmt::format("{}", value);
  return fmt::format("{}{}{}", digits, digits.find_first_of(".e") == digits.npos ? ".0" : "", suffix);
}

std::string qualified_name(const ConstantPool& pool, const MemberRef& member) {
  const std::string_view owner = pool.class_name(member.klass);
  return fmt::format("{}.{}", owner.starts_with('[') ? source_type_name(owner) : to_external_name(owner),
                     member.name);
}

std::string member_text(const ConstantPool& pool, CpIndex index) {
  const MemberRef member = pool.member(index);
  return declaration_text(qualified_name(pool, member), member.descriptor);
}

// JVMS 5.4.3.5.
std::string method_handle_text(const ConstantPool& pool, MethodHandleRef handle) {
  constexpr auto kKinds = std::to_array<std::string_view>({"getField", "getStatic", "putField", "putStatic",
                                                           "invokeVirtual", "invokeStatic", "invokeSpecial",
                                                           "newInvokeSpecial", "invokeInterface"});
  return fmt::format("MethodHandle {} {}", kKinds.at(static_cast<size_t>(handle.kind) - 1),
                     member_text(pool, handle.member));
}

std::string constant_text(const ClassFile& file, CpIndex index, bool is_argument = false);

// A dynamic constant may be its own argument, so an argument's own arguments are left out.
std::string dynamic_text(const ClassFile& file, CpIndex index, bool is_argument) {
  const DynamicRef dynamic = file.pool.dynamic(index);
  std::string declaration = declaration_text(dynamic.name, dynamic.descriptor);
  if (is_argument) {
    return declaration;
  }
  const BootstrapMethod& bootstrap = file.bootstrap_methods.at(dynamic.bootstrap_method);
  const MemberRef method = file.pool.member(file.pool.method_handle(bootstrap.method_handle).member);
  std::string arguments;
  for (const CpIndex argument : bootstrap.arguments) {
    arguments += (arguments.empty() ? "" : ", ") + constant_text(file, argument, /*is_argument=*/true);
  }
  return fmt::format("{} by {}({})", declaration, printable(qualified_name(file.pool, method)), arguments);
}

std::string constant_text(const ClassFile& file, CpIndex index, bool is_argument) {
  const ConstantPool& pool = file.pool;
  switch (pool.tag(index)) {
    case Tag::kInteger: return std::to_string(static_cast<int32_t>(pool.number_bits(index)));
    case Tag::kLong: return fmt::format("{}L", static_cast<int64_t>(pool.number_bits(index)));
    case Tag::kFloat:
      return float_text(std::bit_cast<float>(static_cast<uint32_t>(pool.number_bits(index))), "f");
    case Tag::kDouble: return float_text(std::bit_cast<double>(pool.number_bits(index)), "");
    case Tag::kString: return fmt::format("\"{}\"", escape(pool.string(index), u"\\\""));
    case Tag::kClass: return class_text(pool, index) + ".class";
    case Tag::kMethodType: return "MethodType " + declaration_text("", pool.method_type(index));
    case Tag::kMethodHandle: return method_handle_text(pool, pool.method_handle(index));
    case Tag::kDynamic:
    case Tag::kInvokeDynamic: return dynamic_text(file, index, is_argument);
    default: return member_text(pool, index);
  }
}

// Instructions.

std::string pool_operand_text(const ClassFile& file, Instruction instruction) {
  const CpIndex index = instruction.pool_index();
  const bool pushes_constant = instruction.opcode() == Opcode::kLdc || instruction.opcode() == Opcode::kLdcW;
  return file.pool.tag(index) == Tag::kClass && !pushes_constant ? class_text(file.pool, index)
                                                                 : constant_text(file, index);
}

std::string cases_text(Instruction instruction) {
  std::string cases;
  for (uint32_t index = 0; index < instruction.case_count(); ++index) {
    cases += fmt::format("{}: {}, ", instruction.case_key(index), instruction.case_target(index));
  }
  return fmt::format("{{{}default: {}}}", cases, instruction.default_target());
}

std::string operands_text(const ClassFile& file, Instruction instruction) {
  switch (info(instruction.opcode()).format) {
    case OperandFormat::kLocal: return std::to_string(instruction.local());
    case OperandFormat::kIncrement:
      return fmt::format("{}, {}", instruction.local(), instruction.immediate());
    case OperandFormat::kByte:
    case OperandFormat::kShort: return std::to_string(instruction.immediate());
    case OperandFormat::kArrayType:
      return std::string(primitive_name(newarray_type(instruction.immediate())));
    case OperandFormat::kPoolByte:
    case OperandFormat::kPool:
    case OperandFormat::kInterfaceCall:
    case OperandFormat::kDynamicCall: return pool_operand_text(file, instruction);
    case OperandFormat::kDimensions:
      return fmt::format("{}, {}", pool_operand_text(file, instruction), instruction.immediate());
    case OperandFormat::kOffset:
    case OperandFormat::kWideOffset: return std::to_string(static_cast<int32_t>(instruction.target()));
    case OperandFormat::kTable:
    case OperandFormat::kLookup: return cases_text(instruction);
    default: return "";
  }
}

// Declarations.

struct Modifier {
  uint16_t flag;
  std::string_view word;
};

constexpr auto kCommonModifiers = std::to_array<Modifier>({{access::kPublic, "public"},
                                                           {access::kProtected, "protected"},
                                                           {access::kPrivate, "private"},
                                                           {access::kAbstract, "abstract"},
                                                           {access::kStatic, "static"},
                                                           {access::kFinal, "final"},
                                                           {access::kSynthetic, "synthetic"}});
constexpr auto kFieldModifiers =
    std::to_array<Modifier>({{access::kTransient, "transient"}, {access::kVolatile, "volatile"}});
constexpr auto kMethodModifiers = std::to_array<Modifier>(
    {{access::kSynchronized, "synchronized"}, {access::kNative, "native"}, {access::kBridge, "bridge"}});

std::string modifiers_text(uint16_t flags, std::span<const Modifier> own_modifiers = {}) {
  std::string text;
  for (const std::span<const Modifier> modifiers :
       {std::span<const Modifier>(kCommonModifiers), own_modifiers}) {
    for (const Modifier& modifier : modifiers) {
      text += (flags & modifier.flag) != 0 ? fmt::format("{} ", modifier.word) : "";
    }
  }
  return text;
}

std::string class_heading(const ClassFile& file) {
  const bool is_interface = (file.flags & access::kInterface) != 0;
  std::string text = is_interface ? modifiers_text(file.flags & ~access::kAbstract) + "interface "
                                  : modifiers_text(file.flags) + "class ";
  text += class_text(file.pool, file.this_class);
  if (file.super_class != CpIndex::kNone && !is_interface) {
    text += " extends " + class_text(file.pool, file.super_class);
  }
  const char* separator = is_interface ? " extends " : " implements ";
  for (const CpIndex interface : file.interfaces) {
    text += std::exchange(separator, ", ") + class_text(file.pool, interface);
  }
  text += fmt::format("\n  version {}.{}", file.major_version, file.minor_version);
  return text + (file.source_file.empty() ? "\n" : fmt::format(", from {}\n", printable(file.source_file)));
}

std::string field_line(const ClassFile& file, const FieldInfo& field) {
  const bool has_value = field.constant_value != CpIndex::kNone;
  return fmt::format("{}{}{}\n", modifiers_text(field.flags, kFieldModifiers),
                     declaration_text(field.name, field.descriptor),
                     has_value ? " = " + constant_text(file, field.constant_value) : "");
}

std::string code_lines(const ClassFile& file, const Code& code) {
  std::string text = fmt::format("  stack {}, locals {}\n", code.max_stack, code.max_locals);
  int previous_line = -1;
  for (Bci bci = 0; bci < code.bytecode.size(); bci = Instruction(code.bytecode, bci).next()) {
    const int line = line_number(file.pool, code, bci);
    const bool starts_line = std::exchange(previous_line, line) != line && line >= 0;
    text += fmt::format("  {:<10}{:>5}: {}\n", starts_line ? fmt::format("line {}", line) : "", bci,
                        disassemble(file, code, bci));
  }
  for (const ExceptionHandler& handler : code.handlers) {
    const bool catches_all = handler.catch_type == CpIndex::kNone;
    text += fmt::format("  catch {} from {} until {} at {}\n",
                        catches_all ? "anything" : class_text(file.pool, handler.catch_type), handler.start,
                        handler.end, handler.handler);
  }
  return text;
}

}  // namespace

std::string printable(std::string_view modified_utf8) {
  return escape(modified_utf8, u"\\");
}

std::string disassemble(const ClassFile& file, const Code& code, Bci bci) {
  const Instruction instruction = checked_instruction(file.pool, code, bci);
  const std::string operands = operands_text(file, instruction);
  return fmt::format("{}{}{}{}", instruction.is_wide() ? "wide " : "", info(instruction.opcode()).mnemonic,
                     operands.empty() ? "" : " ", operands);
}

std::string disassemble(const ClassFile& file, const MethodInfo& method) {
  const std::string declaration = declaration_text(method.name, method.descriptor);
  try {
    return fmt::format("{}{}\n{}", modifiers_text(method.flags, kMethodModifiers), declaration,
                       method.code.bytecode.empty() ? "" : code_lines(file, method.code));
  } catch (const FormatError& error) {
    throw FormatError(
        fmt::format("{} in {}", error.what(), source_method_name(method.name, method.descriptor)));
  }
}

std::string disassemble(const ClassFile& file) {
  std::string text = class_heading(file) + (file.fields.empty() ? "" : "\n");
  for (const FieldInfo& field : file.fields) {
    text += field_line(file, field);
  }
  for (const MethodInfo& method : file.methods) {
    text += "\n" + disassemble(file, method);
  }
  return text;
}

}  // namespace edenvm::classfile
