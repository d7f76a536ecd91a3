// A view of one instruction that decodes its operands (JVMS 6.5). It checks nothing: the bytecode must be
// well formed, as ControlFlow establishes, and each accessor must suit the opcode.
#pragma once

#include <cstdint>

#include "classfile/big_endian.hpp"
#include "classfile/bytecode/opcode.hpp"
#include "classfile/class_file.hpp"
#include "classfile/descriptor.hpp"

namespace edenvm::classfile {

// The element type for an operand of newarray, or kVoid if there is none.
constexpr BasicType newarray_type(int code) {
  constexpr int kFirstCode = 4;
  constexpr int kLastCode = 11;
  return code >= kFirstCode && code <= kLastCode ? static_cast<BasicType>("ZCFDBSIJ"[code - kFirstCode])
                                                 : BasicType::kVoid;
}

class Instruction {
 public:
  Instruction(Bytes bytecode, Bci bci) : bytes_(bytecode.data() + bci), bci_(bci) {}

  Bci bci() const { return bci_; }
  bool is_wide() const { return Opcode{bytes_[0]} == Opcode::kWide; }
  // For wide, the opcode that it modifies.
  Opcode opcode() const { return Opcode{bytes_[is_wide() ? 1 : 0]}; }

  uint32_t length() const {
    const uint32_t fixed_length = info(opcode()).length;
    if (fixed_length != 0) {
      return is_wide() ? 2 * fixed_length : fixed_length;
    }
    return switch_header_length() + case_count() * switch_case_length();
  }

  Bci next() const { return bci_ + length(); }

  // Whether the next instruction can run directly after this one. After jsr it is reached only through ret.
  bool falls_through() const { return flow() == Flow::kNext || flow() == Flow::kBranch; }
  Flow flow() const { return info(opcode()).flow; }

  // Of a load, a store, iinc or ret.
  uint16_t local() const {
    if (is_wide()) {
      return read_u16(bytes_ + 2);
    }
    if (info(opcode()).format == OperandFormat::kImpliedLocal) {
      return distance_from(is_load(opcode()) ? Opcode::kIload0 : Opcode::kIstore0) % 4;
    }
    return bytes_[1];
  }

  // The value of iconst_*, bipush or sipush, the increment of iinc, the type code of newarray, or the
  // dimensions of multianewarray.
  int32_t immediate() const {
    switch (opcode()) {
      case Opcode::kBipush: return static_cast<int8_t>(bytes_[1]);
      case Opcode::kSipush: return read_i16(bytes_ + 1);
      case Opcode::kIinc: return is_wide() ? read_i16(bytes_ + 4) : static_cast<int8_t>(bytes_[2]);
      case Opcode::kNewarray: return bytes_[1];
      case Opcode::kMultianewarray: return bytes_[3];
      default: return distance_from(Opcode::kIconst0);
    }
  }

  CpIndex pool_index() const {
    return static_cast<CpIndex>(opcode() == Opcode::kLdc ? bytes_[1] : read_u16(bytes_ + 1));
  }

  // Of a conditional branch, goto or jsr.
  Bci target() const {
    return bci_ + (info(opcode()).format == OperandFormat::kWideOffset ? read_i32(bytes_ + 1)
                                                                       : read_i16(bytes_ + 1));
  }

  // Both switches. Cases ascend by key.
  Bci default_target() const { return bci_ + switch_word(0); }
  uint32_t case_count() const { return is_table() ? switch_word(2) - switch_word(1) + 1 : switch_word(1); }
  int32_t case_key(uint32_t index) const {
    return static_cast<int32_t>(is_table() ? switch_word(1) + index : switch_word(2 + 2 * index));
  }
  Bci case_target(uint32_t index) const { return bci_ + switch_word(3 + (is_table() ? index : 2 * index)); }

  Bci switch_target(int32_t key) const {
    const uint32_t index = is_table() ? static_cast<uint32_t>(key) - switch_word(1) : search_cases(key);
    return index < case_count() ? case_target(index) : default_target();
  }

  // The bytes from the opcode to the first case, and those of each case.
  uint32_t switch_header_length() const { return switch_words_offset() + (is_table() ? 12 : 8); }
  uint32_t switch_case_length() const { return is_table() ? 4 : 8; }

  // Calls `visit` with each Bci that the operands name. A switch may name one more than once.
  template <typename Visitor>
  void for_each_target(Visitor&& visit) const {
    if (flow() == Flow::kSwitch) {
      visit(default_target());
      for (uint32_t index = 0; index < case_count(); ++index) {
        visit(case_target(index));
      }
    } else if (flow() == Flow::kBranch || flow() == Flow::kGoto || flow() == Flow::kJsr) {
      visit(target());
    }
  }

 private:
  int distance_from(Opcode first) const { return bytes_[0] - static_cast<int>(first); }
  bool is_table() const { return Opcode{bytes_[0]} == Opcode::kTableswitch; }
  uint32_t switch_words_offset() const { return 4 - bci_ % 4; }
  uint32_t switch_word(uint32_t index) const { return read_u32(bytes_ + switch_words_offset() + 4 * index); }

  // The index of the case, or case_count() if there is none.
  uint32_t search_cases(int32_t key) const {
    uint32_t low = 0;
    uint32_t high = case_count();
    while (low < high) {
      const uint32_t middle = (low + high) / 2;
      if (case_key(middle) == key) {
        return middle;
      }
      if (case_key(middle) < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return case_count();
  }

  const uint8_t* bytes_;
  Bci bci_;
};

}  // namespace edenvm::classfile
