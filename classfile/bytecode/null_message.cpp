#include "classfile/bytecode/null_message.hpp"

#include <fmt/core.h>

#include "classfile/bytecode/frame_state.hpp"
#include "classfile/bytecode/operand_origins.hpp"
#include "classfile/bytecode/static_constraints.hpp"
#include "classfile/local_variables.hpp"

namespace edenvm::classfile {
namespace {

using Text = std::optional<std::string>;

constexpr int kMaxLinks = 5;    // In a chain such as a.b[0].c.
constexpr int kMaxParts = 256;  // Indices may hold indices without end.

constexpr std::string_view kJavaLang = "java.lang.";

// In the order of iaload and its kin.
constexpr std::string_view kElementNames[] = {"int",    "long",         "float", "double",
                                              "object", "byte/boolean", "char",  "short"};

bool is_call(Opcode opcode) {
  return opcode >= Opcode::kInvokevirtual && opcode <= Opcode::kInvokeinterface;
}

std::string qualified_name(const ConstantPool& pool, const MemberRef& member) {
  const std::string owner = to_external_name(pool.class_name(member.klass));
  const bool is_familiar = owner == "java.lang.Object" || owner == "java.lang.String";
  return fmt::format("{}.{}", owner.substr(is_familiar ? kJavaLang.size() : 0), member.name);
}

// Among parameters, StringBuilder and the like lose their package too.
std::string method_name(const ConstantPool& pool, CpIndex index) {
  const MemberRef method = pool.member(index);
  std::string parameters;
  for (const std::string_view descriptor : parameter_descriptors(method.descriptor)) {
    const std::string type = source_type_name(descriptor);
    const bool is_familiar = type.starts_with("java.lang.Object") || type.starts_with("java.lang.String");
    parameters += (parameters.empty() ? "" : ", ") + type.substr(is_familiar ? kJavaLang.size() : 0);
  }
  return fmt::format("{}({})", qualified_name(pool, method), parameters);
}

Text failed_action(const ConstantPool& pool, Instruction instruction) {
  const Opcode opcode = instruction.opcode();
  const auto element_name = [opcode](Opcode first) {
    return kElementNames[static_cast<int>(opcode) - static_cast<int>(first)];
  };
  const auto member_name = [&] { return pool.member(instruction.pool_index()).name; };
  if (opcode >= Opcode::kIaload && opcode <= Opcode::kSaload) {
    return fmt::format("Cannot load from {} array", element_name(Opcode::kIaload));
  }
  if (opcode >= Opcode::kIastore && opcode <= Opcode::kSastore) {
    return fmt::format("Cannot store to {} array", element_name(Opcode::kIastore));
  }
  if (is_call(opcode) && opcode != Opcode::kInvokestatic && member_name() != "<init>") {
    return fmt::format("Cannot invoke \"{}\"", method_name(pool, instruction.pool_index()));
  }
  switch (opcode) {
    case Opcode::kGetfield: return fmt::format("Cannot read field \"{}\"", member_name());
    case Opcode::kPutfield: return fmt::format("Cannot assign field \"{}\"", member_name());
    case Opcode::kArraylength: return "Cannot read the array length";
    case Opcode::kAthrow: return "Cannot throw exception";
    case Opcode::kMonitorenter: return "Cannot enter synchronized block";
    case Opcode::kMonitorexit: return "Cannot exit synchronized block";
    default: return std::nullopt;
  }
}

// Spells operands as the source did, by following their origins backwards.
class Decompiler {
 public:
  Decompiler(const ConstantPool& pool, const MethodInfo& method, Bci goal)
      : pool_(pool), method_(method), origins_(pool, method.code, goal) {}

  // The null is the deepest operand of every instruction that can meet one.
  std::string cause(Instruction failed) {
    const int depth = stack_effect(pool_, failed).popped_slots - 1;
    const std::optional<Bci> origin = origins_.origin(failed.bci(), depth);
    if (!origin) {
      return "";
    }
    const bool is_result = is_call(Instruction(method_.code.bytecode, *origin).opcode());
    const Text text = operand(failed.bci(), depth, kMaxLinks);
    // HotSpot, too, breaks off after the quotation mark where the null comes from a bootstrap method.
    return fmt::format(" because {}\"{}", is_result ? "the return value of " : "",
                       text ? *text + "\" is null" : "");
  }

 private:
  Text operand(Bci user, int depth, int links) {
    const std::optional<Bci> origin = origins_.origin(user, depth);
    if (!origin || links == 0 || ++parts_ > kMaxParts) {
      return std::nullopt;
    }
    const Instruction maker(method_.code.bytecode, *origin);
    const Opcode opcode = maker.opcode();
    if (is_load(opcode)) {
      return local_name(maker, origins_.is_overwritten(user, maker.local()));
    }
    if (is_call(opcode)) {
      return method_name(pool_, maker.pool_index());
    }
    if ((opcode >= Opcode::kIconstM1 && opcode <= Opcode::kIconst5) || opcode == Opcode::kBipush ||
        opcode == Opcode::kSipush) {
      return std::to_string(maker.immediate());
    }
    switch (opcode) {
      case Opcode::kAconstNull: return "null";
      case Opcode::kGetstatic: return qualified_name(pool_, pool_.member(maker.pool_index()));
      case Opcode::kGetfield: {
        const Text holder = operand(*origin, 0, links - 1);
        return (holder ? *holder + "." : "").append(pool_.member(maker.pool_index()).name);
      }
      case Opcode::kIaload:
      case Opcode::kAaload: {
        const std::string array = operand(*origin, 1, links - 1).value_or("<array>");
        return fmt::format("{}[{}]", array, operand(*origin, 0, links).value_or("..."));
      }
      default: return std::nullopt;
    }
  }

  std::string local_name(Instruction load, bool is_overwritten) const {
    Text declared;
    for_each_local_variable(pool_, method_.code, [&](const LocalVariable& variable) {
      if (!declared && variable.slot == load.local() && variable.start <= load.bci() &&
          load.bci() <= variable.end) {
        declared = variable.name;
      }
    });
    if (!declared && !is_overwritten) {
      declared = argument_name(load.local());
    }
    return declared.value_or(fmt::format("<local{}>", load.local()));
  }

  Text argument_name(int slot) const {
    int end = (method_.flags & access::kStatic) != 0 ? 0 : 1;
    if (slot < end) {
      return "this";
    }
    int number = 0;
    for (const std::string_view parameter : parameter_descriptors(method_.descriptor)) {
      end += slot_count(basic_type(parameter));
      ++number;
      if (slot < end) {
        return fmt::format("<parameter{}>", number);
      }
    }
    return std::nullopt;
  }

  const ConstantPool& pool_;
  const MethodInfo& method_;
  const OperandOrigins origins_;
  int parts_ = 0;
};

}  // namespace

std::optional<std::string> null_message(const ConstantPool& pool, const MethodInfo& method, Bci bci) {
  try {
    const Instruction failed = checked_instruction(pool, method.code, bci);
    const Text action = failed_action(pool, failed);
    return action ? *action + Decompiler(pool, method, bci).cause(failed) : action;
  } catch (const FormatError&) {
    return std::nullopt;  // The class was not verified.
  }
}

}  // namespace edenvm::classfile
