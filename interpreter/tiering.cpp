#include "interpreter/tiering.hpp"

#include <algorithm>
#include <mutex>

#include "classfile/bytecode/instruction.hpp"
#include "classfile/parser.hpp"
#include "interpreter/counting.hpp"
#include "interpreter/escape/frame_plan.hpp"
#include "interpreter/fast_tier/diagnostics/bisection.hpp"
#include "interpreter/fast_tier/fast_tier.hpp"
#include "interpreter/fast_tier/translation.hpp"
#include "interpreter/interpreter.hpp"
#include "runtime/classes/klass.hpp"
#include "runtime/objects/allocation.hpp"
#include "runtime/stack/frame.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::interpreter {
namespace {

// Translating neither collects nor blocks, so a running thread may wait for this.
constinit std::mutex translator_mutex;

// Old code stays, since frames may be running it; it is correct, only slower.
void replace_translation(Method& method, Translation* outdated) {
  TierState& state = TierState::of(method);
  if (state.is_untranslatable) {
    return;
  }
  const std::lock_guard lock(translator_mutex);
  if (state.translation != outdated || state.is_untranslatable) {
    return;
  }
  // A call through a table enters translated code without trying the intrinsic, and would count differently.
  const bool must_stay_cold = counts_bytecode() && method.intrinsic != nullptr;
  const bool may_translate = outdated != nullptr || (!must_stay_cold && admit_to_fast_tier(method));
  std::unique_ptr<Translation> translation = may_translate ? translate(method) : nullptr;
  if (translation == nullptr) {
    state.is_untranslatable = true;
    return;
  }
  // Each generation waits twice as long as the last, which bounds the time spent on translating.
  constexpr int kMostDoublings = 20;
  constexpr size_t kExitsPerOp = 3;  // About as costly as translating it.
  translation->previous = outdated;
  translation->generation = outdated == nullptr ? 0 : std::min(outdated->generation + 1, kMostDoublings);
  const bool is_eager = Interpreter::options().fast_tier_threshold == 0;
  const size_t patience = is_eager ? 1 : kExitsPerOp * translation->ops.size();
  translation->stale_exits_left = static_cast<int64_t>(patience) << translation->generation;
  const Op* first = translation->ops.data();
  state.translation = translation.release();
  method.fast_entry = first;
}

}  // namespace

MethodShape::MethodShape(const Method& method)
    : flow(method.owner->pool(), method.info->code),
      assigns_local(method.max_locals + 1),
      is_jump_target(flow.blocks().size() + 1) {
  is_jump_target[0] = true;
  for (const classfile::ExceptionHandler& handler : method.info->code.handlers) {
    is_jump_target[flow.block_index(handler.handler)] = true;
  }

  const classfile::Bytes bytecode = method.info->code.bytecode;
  for (Bci bci = 0; bci < bytecode.size();) {
    const classfile::Instruction instruction(bytecode, bci);
    const Opcode opcode = instruction.opcode();
    if (classfile::is_store(opcode) || opcode == Opcode::kIinc) {
      const int width = std::max(1, classfile::stack_slots(classfile::info(opcode).pops));
      std::fill_n(assigns_local.begin() + instruction.local(), width, true);
    }
    uses_monitors |= opcode == Opcode::kMonitorenter || opcode == Opcode::kMonitorexit;
    if (instruction.flow() == classfile::Flow::kJsr) {
      has_subroutine = true;
      is_jump_target[flow.block_index(bci) + 1] = true;
    }
    instruction.for_each_target([&](Bci target) {
      const classfile::BlockIndex block = flow.block_index(target);
      is_jump_target[block] = true;
      if (target <= bci) {
        has_loop = true;
        is_jump_target[block + 1] = true;  // The translator may repeat a loop's test at its end.
      }
    });
    bci = instruction.next();
  }
}

TierState::TierState(const Method& method)
    : profiles_(std::make_unique<ClassProfile[]>(method.info->code.bytecode.size() / kShortestProfiled + 1)) {
}

TierState& TierState::of(Method& method) {
  void* known = method.tier_state.load(std::memory_order_acquire);
  if (known == nullptr) {
    std::unique_ptr<TierState> created(new TierState(method));
    if (method.tier_state.compare_exchange_strong(known, created.get())) {
      known = created.release();
    }
  }
  return *static_cast<TierState*>(known);
}

const MethodShape* TierState::shape(const Method& method) {
  try {
    if (shape_ == nullptr) {
      shape_ = std::make_unique<MethodShape>(method);
    }
    return shape_.get();
  } catch (const classfile::FormatError&) {
    return nullptr;
  }
}

constinit size_t profiling_heat = 0;
constinit bool switch_tier_judges_sites = false;

Object* try_allocate_in_frame(Thread& thread, Klass& klass, int32_t length) {
  const Frame& frame = *thread.top_frame;
  const std::optional<FramePlace> place = [&] {
    const std::lock_guard lock(translator_mutex);
    return place_for_next_object({frame.method, frame.bci()}, klass);
  }();
  const heap::Request request = klass.is_array()
                                    ? heap::Request{klass, runtime::object_model.array_size(klass, length),
                                                    heap::Creator::kArray, length}
                                    : heap::Request{klass, klass.instance_size, heap::Creator::kNew};
  heap::Word* room = place && request.size <= place->capacity ? thread.frame_store.room_of(&frame) : nullptr;
  return room != nullptr ? runtime::allocate_in_frame(thread, request, room + place->offset) : nullptr;
}

Slot* enter_fast_tier_if_translated(Thread& thread, Slot* top) {
  Frame& frame = *thread.top_frame;
  if (frame.method->fast_entry.load(std::memory_order_acquire) == nullptr || &frame > thread.stack_limit) {
    return top;
  }
  const Op* entry = TierState::of(*frame.method).translation.load()->entry_at(frame.bci());
  return entry != nullptr ? run_fast_tier(thread, frame, entry, Slot{}) : top;
}

void warm(Method& method) {
  const InterpreterOptions& options = Interpreter::options();
  if (options.use_fast_tier && method.fast_entry.load(std::memory_order_relaxed) == nullptr) {
    // Threads may lose each other's counts, which only delays the translation.
    const uint32_t heat = method.heat.load(std::memory_order_relaxed);
    method.heat.store(heat + 1, std::memory_order_relaxed);
    if (heat >= options.fast_tier_threshold) {
      replace_translation(method, nullptr);
    }
  }
}

Slot* count_and_enter_fast_tier(Thread& thread, Slot* top) {
  warm(*thread.top_frame->method);
  return enter_fast_tier_if_translated(thread, top);
}

void note_stale_code(Translation& translation) {
  if (translation.stale_exits_left.fetch_sub(1, std::memory_order_relaxed) == 0) {
    replace_translation(*translation.scopes.front().method, &translation);
  }
}

}  // namespace edenvm::interpreter
