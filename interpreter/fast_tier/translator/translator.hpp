// Translates bytecode to register form, in one pass, by running it on a FrameModel: a load pushes a note of
// where the value is, and an instruction that does real work becomes an op that reads its operands from
// there. There is one Translator for the method and one for each call that is inlined into it.
//
// It never resolves or initialises anything. Where that has not happened yet the code deoptimises, and asks
// for a new translation later.
#pragma once

#include <functional>
#include <optional>

#include "classfile/bytecode/instruction.hpp"
#include "interpreter/fast_tier/translator/block_plan.hpp"
#include "interpreter/fast_tier/translator/frame_model.hpp"
#include "interpreter/tier_state.hpp"
#include "runtime/classes/klass.hpp"

namespace edenvm::interpreter {

class Translator {
 public:
  // What the translators of one translation share.
  struct Workspace {
    Translation& translation;
    Assembler& assembler;
    FrameModel& frame;
  };

  Translator(Workspace workspace, Method& method, const MethodShape& shape, Translator* caller);
  void translate_method();

 private:
  using Instruction = classfile::Instruction;

  // Where an instruction's result goes.
  struct Destination {
    SlotIndex slot = 0;
    SlotIndex live_end = 0;  // Once the result is there, the slots from here up are never read again.
  };

  // A place that jumps lead forward to.
  struct Target {
    Label label{};
    FrameModel::Meeting meeting = {};
  };

  // Where an inlined method goes when it returns.
  struct Continuation {
    Target* target = nullptr;
    Destination result = {};
    const FrameModel::Snapshot* frame = nullptr;  // What the caller takes for true there.
    // If the caller only branches on the result: where a constant zero leads, and any other constant.
    std::optional<Label> if_zero = {};
    std::optional<Label> if_not_zero = {};
  };

  // In a repeatable run a backward branch goes by way of an op that counts it.
  struct CountedBranch {
    Label label;
    Label target;
    int32_t cost;
  };

  struct Traits {
    bool is_commutative = false;
    bool may_deoptimize = false;
  };

  // A call instruction whose method is certain.
  struct Call {
    Method& method;
    SlotIndex arguments;  // A linker's MemberName may lie above them.
  };

  // translator.cpp: the walk over the bytecode, and values.
  void translate_block(const classfile::BasicBlock& block);
  void translate_instruction();
  void translate_store();
  void translate_iinc();
  void translate_shuffle();
  void translate_arithmetic(Opcode opcode);
  // `operands` and `result` are letters as in classfile::OpcodeInfo, and `handler_for` gets the operands'
  // modes.
  void compute(std::string_view operands, BasicType result, Traits traits,
               const std::function<Handler(Mode, Mode)>& handler_for);
  void narrow(BasicType type);
  void translate_ldc();

  Instruction instruction_at(Bci bci) const { return {method_.info->code.bytecode, bci}; }
  Instruction current() const { return instruction_at(bci_); }
  std::optional<Instruction> following() const;
  SlotIndex local(int index) const { return frame_index_ - method_.max_locals + index; }
  // Another class may get the id of one that is unloaded.
  int32_t id_of(const Klass& klass) const {
    translation_.assume(klass);
    return static_cast<int32_t>(heap::ObjectModel::klass_id(klass));
  }
  SlotIndex stack_base() const { return frame_index_ + kFrameSlots; }
  SiteId site(int top_after_call = 0) { return frame_.record_site(scope_, bci_, top_after_call); }
  Bci next_on_path(Bci bci) const;
  Destination destination();
  SlotIndex result_slot();
  void produce(Op op, BasicType type, SiteId site = SiteId::kNone);
  void push_result(SlotIndex slot, BasicType type);
  void deoptimize(Handler exit);

  // translate_blocks.cpp: the ways from one block to another.
  bool is_head(classfile::BlockIndex index) const;
  bool enter_block(classfile::BlockIndex index);
  bool enter_head(classfile::BlockIndex index);
  void leave_block();
  void settle_for(Bci target);
  std::optional<Label> outcome_at(Bci target) const;
  Label label_of(Bci target);
  void go_to(Bci target);
  void repeat_loop_test(Bci head);
  bool is_counted(Bci target) const;
  void count_entry();
  void count_backward_branches();

  // translate_control.cpp: branches and returns.
  void translate_if();
  bool translate_compare_and_if();
  void branch(BasicType type, arithmetic::Condition condition, Bci target);
  void translate_switch();
  void translate_return();
  void return_to_caller();
  bool is_only_return() const;
  std::optional<bool> known_equality(Value left, Value right) const;

  // translate_memory.cpp
  Field* usable_field(bool is_static, bool is_assignment) const;
  void translate_get_field(bool is_static);
  void translate_put_field(bool is_static);
  void translate_array_length();
  void translate_load_element(BasicType type);
  void load_known_element(Object* const* array, BasicType type);
  void translate_store_element(BasicType type);

  // translate_objects.cpp
  void translate_new();
  void translate_new_array();
  void allocate(Op op, int operand_slots);
  void translate_type_test();
  void translate_test_of_null();
  void test_type(Klass& klass, int operand_slots);
  void require_subtype(int slots_down, Klass& klass);
  int32_t type_test_hint(Klass& klass) const;
  void translate_monitor(Handler handler);
  void lock_on_entry();

  // translate_calls.cpp
  void translate_invoke();
  Method* sole_target(Method& resolved, Klass& referenced);
  void invoke_on_receiver(Method& resolved, Klass& referenced);
  void invoke_through_table(Method& resolved, Klass& referenced, Klass* cached_class);
  void invoke_exactly(Method& method) {
    invoke_exactly({method, static_cast<SlotIndex>(frame_.top() - method.argument_slots)});
  }
  void invoke_exactly(Call call);
  Method* collapse_link(Method& link);
  bool translate_intrinsic_op(const Method& method);
  void require_non_null(int slots_down);
  void finish_call(const Method& method, SlotIndex arguments);
  SiteId prepare_call(const Method& method, SlotIndex arguments);

  // translate_inlining.cpp
  size_t largest_callee(const Method& callee) const;
  const MethodShape* shape_if_inlinable(Method& callee) const;
  void inline_call(Method& callee, const MethodShape& shape, int result_width);
  bool inline_by_class(Method& resolved, Klass& referenced, std::span<Klass* const> classes);

  Translation& translation_;
  Assembler& assembler_;
  FrameModel& frame_;
  Method& method_;
  Klass& class_;
  const MethodShape& shape_;
  const BlockPlan plan_;
  Translator* caller_;  // Null unless this is an inlined call.

  uint16_t scope_ = 0;
  SlotIndex frame_index_ = 0;
  FrameModel::Snapshot on_entry_;
  std::vector<Target> blocks_;
  std::vector<CountedBranch> counted_branches_;
  Continuation continuation_;

  const classfile::BasicBlock* block_ = nullptr;
  Bci bci_ = 0;
  Bci next_bci_ = 0;
  bool is_repeating_test_ = false;
  bool has_several_outcomes_ = false;  // Of the current call, which must then leave its result on the stack.
};

}  // namespace edenvm::interpreter
