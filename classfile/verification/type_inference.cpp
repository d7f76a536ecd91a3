// Verification by type inference (JVMS 4.10.2). Wherever paths meet, their frames are merged, and the code
// that follows is checked again until no frame changes. A merge only ever widens a type, so this ends.
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "classfile/bytecode/reference_map.hpp"
#include "classfile/bytecode/slot_set.hpp"
#include "classfile/verification/method_verifiers.hpp"
#include "classfile/verification/operands.hpp"

namespace edenvm::classfile::verification {
namespace {

// JVMS 4.10.2.5: a subroutine that every path here has entered and not left, and the locals used since.
struct Subroutine {
  Bci entry;
  SlotSet used_locals;
};

struct State {
  Frame frame;
  std::vector<Subroutine> subroutines;  // The outermost first.
};

// JVMS 4.10.2.4: no uninitialised object enters or leaves a subroutine.
void forget_uninitialized_objects(Frame& frame) {
  const auto is_uninitialized = [](Type type) { return type.kind == Kind::kUninitialized; };
  std::ranges::replace_if(frame.locals, is_uninitialized, kTop);
  std::ranges::replace_if(frame.stack, is_uninitialized, kTop);
}

// Keeps the subroutines that `other` has too. Returns whether anything changed.
bool merge_subroutines(std::vector<Subroutine>& known, const std::vector<Subroutine>& other) {
  bool changed = false;
  auto rest = other.begin();
  for (auto subroutine = known.begin(); subroutine != known.end();) {
    const auto match = std::ranges::find(rest, other.end(), subroutine->entry, &Subroutine::entry);
    if (match == other.end()) {
      subroutine = known.erase(subroutine);
      changed = true;
    } else {
      changed |= (subroutine++)->used_locals.add_all(match->used_locals);
      rest = match + 1;
    }
  }
  return changed;
}

class TypeInference {
 public:
  explicit TypeInference(MethodContext& context)
      : context_(context), frame_(context.frame), is_join_(context.code().bytecode.size()) {}

  void run() {
    check_instructions();
    context_.check_handlers();
    require(context_.caught.empty() || context_.code().max_stack > 0,
            "The operand stack has no room for the exception");
    for (const ExceptionHandler& handler : context_.code().handlers) {
      is_join_[handler.handler] = true;
    }
    flow_to(0, frame_, frame_.stack, {});
    // Sweeping forwards lets all paths into a loop's body arrive before it is checked again.
    for (Bci bci = 0; !changed_.empty();) {
      const auto next = changed_.lower_bound(bci);
      bci = changed_.extract(next != changed_.end() ? next : changed_.begin()).value();
      check_from(bci++);
    }
    if (!calls_.empty()) {
      // The collector follows each call of a subroutine apart. This throws if there are too many ways.
      const ReferenceMaps maps(context_.file.pool, *context_.method);
    }
  }

 private:
  // JVMS 4.10.2.2: these checks also apply to code that nothing reaches.
  void check_instructions() {
    for (Bci bci = 0; bci < is_join_.size(); bci = context_.instruction_at(bci).next()) {
      const Instruction instruction = context_.instruction_at(bci);
      context_.bci = bci;
      context_.check_operands(instruction);
      instruction.for_each_target([&](Bci target) {
        require(context_.starts_instruction(target), "No instruction starts at the target of the jump");
        is_join_[target] = true;
      });
      // A return from a subroutine needs the states at both its ends.
      if (instruction.flow() == Flow::kJsr || instruction.flow() == Flow::kRet) {
        is_join_[bci] = true;
      }
      if (instruction.flow() == Flow::kJsr) {
        calls_.emplace(instruction.target(), bci);
      }
    }
  }

  void check_from(Bci start) {
    const State& state = states_.at(start);
    context_.spend(size_of(state.frame, state.subroutines));
    frame_ = state.frame;
    subroutines_ = state.subroutines;
    for (Bci bci = start;;) {
      const Instruction instruction = context_.instruction_at(bci);
      context_.bci = bci;
      check(instruction);
      if (!instruction.falls_through()) {
        return;
      }
      bci = instruction.next();
      if (bci == is_join_.size() || is_join_[bci]) {
        return flow_to(bci, frame_, frame_.stack, subroutines_);
      }
    }
  }

  void check(Instruction instruction) {
    flow_to_handlers();
    note_used_locals(instruction);
    reject_uninitialized_operands(instruction.opcode());
    execute(context_, instruction);
    // A constructor that throws may have initialised its object or not, so a handler must allow for both.
    if (instruction.opcode() == Opcode::kInvokespecial) {
      flow_to_handlers();
    }
    if (instruction.flow() == Flow::kJsr) {
      enter_subroutine(instruction);
    } else if (instruction.flow() == Flow::kRet) {
      leave_subroutine(instruction);
    } else {
      instruction.for_each_target([&](Bci target) { flow_to(target, frame_, frame_.stack, subroutines_); });
    }
  }

  // JVMS 4.10.2.4 is stricter about these than type checking is.
  void reject_uninitialized_operands(Opcode opcode) {
    const bool compares = opcode == Opcode::kIfAcmpeq || opcode == Opcode::kIfAcmpne;
    if (compares || opcode == Opcode::kMonitorenter || opcode == Opcode::kMonitorexit) {
      const size_t count = std::min(frame_.stack.size(), info(opcode).pops.size());
      for (const Type operand : std::span(frame_.stack).last(count)) {
        Operands(context_).expect(operand, kObject);
      }
    }
  }

  void flow_to_handlers() {
    context_.spend(1 + context_.caught.size());
    const Type* caught = context_.caught.data();
    for (const ExceptionHandler& handler : context_.code().handlers) {
      if (handler.start <= context_.bci && context_.bci < handler.end) {
        flow_to(handler.handler, frame_, {caught, 1}, subroutines_);
      }
      ++caught;
    }
  }

  void note_used_locals(Instruction instruction) {
    const Opcode opcode = instruction.opcode();
    for (Subroutine& subroutine : subroutines_) {
      context_.spend(1);
      if (is_load(opcode) || is_store(opcode) || opcode == Opcode::kIinc || opcode == Opcode::kRet) {
        const int slots = std::max(stack_slots(info(opcode).pops), stack_slots(info(opcode).pushes));
        subroutine.used_locals.set(instruction.local(), true);
        subroutine.used_locals.set(instruction.local() + (slots == 2 ? 1 : 0), true);
      } else if (opcode == Opcode::kInvokespecial && frame_.is_this_uninitialized) {
        context_.spend(frame_.locals.size());
        for (size_t index = 0; index < frame_.locals.size(); ++index) {
          if (frame_.locals[index] == kUninitializedThis) {
            subroutine.used_locals.set(index, true);
          }
        }
      }
    }
  }

  void enter_subroutine(Instruction jsr) {
    require(std::ranges::count(subroutines_, jsr.target(), &Subroutine::entry) == 0,
            "A subroutine calls itself");
    forget_uninitialized_objects(frame_);
    subroutines_.push_back({jsr.target(), {}});
    flow_to(jsr.target(), frame_, frame_.stack, subroutines_);
    if (const auto known = returns_.find(jsr.target()); known != returns_.end()) {
      changed_.insert(known->second);
    }
  }

  void leave_subroutine(Instruction ret) {
    const Type address = frame_.locals[ret.local()];
    if (address.kind != Kind::kReturnAddress) {
      reject("ret needs a return address in local {}, but finds {}", ret.local(),
             context_.types.describe(address));
    }
    const auto left = std::ranges::find(subroutines_, address.id, &Subroutine::entry);
    require(left != subroutines_.end(), "ret leaves a subroutine that not every path has entered");
    require(returns_.try_emplace(address.id, ret.bci()).first->second == ret.bci(),
            "The subroutine has more than one ret");
    const SlotSet used_locals = std::move(left->used_locals);
    subroutines_.erase(left, subroutines_.end());
    forget_uninitialized_objects(frame_);
    for (auto [call, end] = calls_.equal_range(address.id); call != end; ++call) {
      if (const auto caller = states_.find(call->second); caller != states_.end()) {
        resume(context_.instruction_at(call->second).next(), caller->second.frame, used_locals);
      }
    }
  }

  // The locals that the subroutine has not used are as its caller had them.
  void resume(Bci bci, const Frame& caller, const SlotSet& used_locals) {
    Frame resumed = frame_;
    std::vector<Type>& locals = resumed.locals;
    for (size_t index = 0; index < locals.size(); ++index) {
      if (!used_locals.contains(index)) {
        locals[index] = caller.locals[index];
      }
      if (index > 0 && locals[index - 1].takes_two_slots() && locals[index] != kUpperHalf) {
        locals[index - 1] = kTop;
      }
    }
    flow_to(bci, resumed, resumed.stack, subroutines_);
  }

  // JVMS 4.10.2.2, step 4. `stack` takes the place of the frame's own.
  void flow_to(Bci target, const Frame& frame, std::span<const Type> stack,
               const std::vector<Subroutine>& subroutines) {
    require(target < is_join_.size(), "Control falls off the end of the code");
    context_.spend(size_of(frame, subroutines));
    const auto [entry, is_new] = states_.try_emplace(target);
    State& known = entry->second;
    if (is_new) {
      context_.keep(size_of(frame, subroutines));
      known = {{frame.locals, {stack.begin(), stack.end()}, frame.is_this_uninitialized}, subroutines};
      changed_.insert(target);
      return;
    }
    bool changed = merge_stacks(known.frame.stack, stack, target);
    for (size_t index = 0; index < frame.locals.size(); ++index) {
      changed |= merge_slot(known.frame.locals[index], frame.locals[index]);
    }
    changed |= frame.is_this_uninitialized && !std::exchange(known.frame.is_this_uninitialized, true);
    changed |= merge_subroutines(known.subroutines, subroutines);
    if (changed) {
      changed_.insert(target);
    }
  }

  bool merge_stacks(std::vector<Type>& known, std::span<const Type> other, Bci target) {
    if (known.size() != other.size()) {
      reject("Paths reach offset {} with stacks of {} and {} slots", target, known.size(), other.size());
    }
    bool changed = false;
    for (size_t index = 0; index < known.size(); ++index) {
      const Type before = known[index];
      changed |= merge_slot(known[index], other[index]);
      if (known[index] == kTop && before != other[index]) {
        reject("Paths reach offset {} with {} and {} in stack slot {}", target,
               context_.types.describe(before), context_.types.describe(other[index]), index);
      }
    }
    return changed;
  }

  bool merge_slot(Type& known, Type other) {
    if (known == other) {
      return false;
    }
    const Type merged = context_.types.merge(other, known);
    return std::exchange(known, merged) != merged;
  }

  // In slots, or as many as take the same room.
  static size_t size_of(const Frame& frame, const std::vector<Subroutine>& subroutines) {
    constexpr size_t kOverhead = 8;
    return kOverhead + frame.locals.size() + frame.stack.size() +
           subroutines.size() * (kOverhead + frame.locals.size() / 64);
  }

  MethodContext& context_;
  Frame& frame_;
  std::vector<Subroutine> subroutines_;  // Those of `frame_`.
  std::vector<bool> is_join_;            // By offset: whether a state is kept there.
  std::map<Bci, State> states_;
  std::set<Bci> changed_;
  std::multimap<Bci, Bci> calls_;  // From a subroutine's entry to each jsr,
  std::map<Bci, Bci> returns_;     // and to its ret.
};

}  // namespace

void infer_types(MethodContext& context) {
  TypeInference(context).run();
}

}  // namespace edenvm::classfile::verification
