// What type checking and type inference share while they verify a method: its frame, where its instructions
// start, the checks of its tables, and the budget that bounds their work. One context serves a class's
// methods in turn.
#pragma once

#include <fmt/core.h>

#include <vector>

#include "classfile/bytecode/instruction.hpp"
#include "classfile/limits.hpp"
#include "classfile/verification/type_system.hpp"

namespace edenvm::classfile::verification {

template <typename... Arguments>
[[noreturn, gnu::cold, gnu::noinline]] void reject(const char* reason, Arguments... arguments) {
  throw Rejection{fmt::format(fmt::runtime(reason), arguments...)};
}

inline void require(bool condition, const char* reason) {
  if (!condition) [[unlikely]] {
    reject(reason);
  }
}

// JVMS 4.10.1.3.
struct Frame {
  std::vector<Type> locals;  // max_locals of them.
  std::vector<Type> stack;
  bool is_this_uninitialized = false;  // flagThisUninit: a constructor has yet to call another.
};

class MethodContext {
 public:
  MethodContext(const ClassFile& class_file, TypeSystem& type_system)
      : file(class_file), types(type_system) {}

  // Finds the method's instructions, and sets `frame` as on entry (JVMS 4.10.1.6).
  void begin(const MethodInfo& next_method);

  const Code& code() const { return method->code; }
  Instruction instruction_at(Bci offset) const { return {code().bytecode, offset}; }
  bool starts_instruction(Bci offset) const { return offset < starts_.size() && starts_[offset] != 0; }

  // JVMS 4.9.1, less the targets of jumps.
  void check_operands(Instruction instruction) const;
  // Checks the exception table, and fills `caught`.
  void check_handlers();
  // JVMS 4.7.13.
  void check_local_variable_ranges() const;

  // Count types that are compared or copied, and types that are kept until the method's end.
  void spend(size_t steps) {
    steps_ += steps;
    require(steps_ <= limits::kVerifierSteps, "The class is too complex to verify. Split its methods");
  }
  void keep(size_t slots) {
    slots_ += slots;
    require(slots_ <= limits::kVerifierSlots,
            "The method has too many frames and locals to verify. Split it");
  }

  const ClassFile& file;
  TypeSystem& types;
  const MethodInfo* method = nullptr;
  Type result;  // kTop for void.
  size_t argument_slots = 0;
  std::vector<Type> caught;  // By handler.

  Bci bci = 0;  // What a Rejection is about.
  Frame frame;
  bool has_changed_locals = false;  // Set by `execute`, for whoever clears it.

 private:
  void find_instructions();
  void enter();
  void check_range(Bci start, Bci end, std::string_view table) const;

  std::vector<uint8_t> starts_;
  uint64_t steps_ = 0;
  size_t slots_ = 0;
};

}  // namespace edenvm::classfile::verification
