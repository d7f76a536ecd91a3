#include "runtime/stack/stack_walk.hpp"

#include <utility>

#include "classfile/bytecode/reference_map.hpp"
#include "classfile/parser.hpp"
#include "runtime/classes/klass.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::runtime {
namespace {

void visit_slot(Slot& slot, heap::RootVisitor& visitor) {
  visit_if_set(visitor, reinterpret_cast<Object*&>(slot));
}

void visit_arguments(Frame& frame, heap::RootVisitor& visitor) {
  Slot* slot = frame.locals();
  if (!frame.method->is_static()) {
    visit_slot(*slot++, visitor);
  }
  for (const std::string_view parameter : classfile::parameter_descriptors(frame.method->descriptor)) {
    const BasicType type = classfile::basic_type(parameter);
    if (type == BasicType::kReference) {
      visit_slot(*slot, visitor);
    }
    slot += classfile::slot_count(type);
  }
}

classfile::ReferenceMap reference_map(Frame& frame) {
  Method& method = *frame.method;
  try {
    if (method.reference_maps == nullptr) {
      method.reference_maps =
          &method.owner->arena.make<classfile::ReferenceMaps>(method.pool(), *method.info);
    }
    return method.reference_maps->at(frame.bci(), &frame.locals()->bits, &frame.stack()->bits);
  } catch (const classfile::FormatError& error) {
    fatal(fmt::format("the bytecode of {} is invalid: {}", method.external_name(), error.what()));
  }
}

// Operands from `callee_locals` up are arguments, and belong to the callee.
void visit_frame(Frame& frame, const Slot* callee_locals, heap::RootVisitor& visitor) {
  visitor.visit_class(*frame.method->owner);
  if (frame.method->is_native() || frame.method->keeps_arguments) {
    visit_arguments(frame, visitor);
    if (frame.method->is_native()) {
      return;
    }
  }
  const classfile::ReferenceMap map = reference_map(frame);
  const uint16_t first_unvisited = frame.method->keeps_arguments ? frame.method->argument_slots : 0;
  for (const uint16_t local : map.locals) {
    if (local >= first_unvisited) {
      visit_slot(frame.locals()[local], visitor);
    }
  }
  for (const uint16_t operand : map.stack) {
    if (!frame.is_unwinding() && frame.stack() + operand < callee_locals) {
      visit_slot(frame.stack()[operand], visitor);
    }
  }
}

}  // namespace

Frame* caller_of(Frame& frame) {
  if (frame.caller != nullptr) {
    frame.caller = the_runtime().executor().expose(*frame.caller);
  }
  return frame.caller;
}

void visit_frames(Frame* top, heap::RootVisitor& visitor, const Frame* bottom) {
  const Slot* callee_locals = top == nullptr ? nullptr : top->end();
  for (Frame* frame = top; frame != bottom; frame = caller_of(*frame)) {
    if (!frame->is_entry()) {
      visit_frame(*frame, callee_locals, visitor);
    }
    callee_locals = frame->locals();
  }
}

bool clear_dead_locals_of_hot_methods(Frame* top) {
  bool has_cleared = false;
  for (Frame* frame = top; frame != nullptr; frame = caller_of(*frame)) {
    const Method* method = frame->method;
    if (frame->is_entry() || method->fast_entry.load() == nullptr || method->keeps_arguments) {
      continue;
    }
    for (const uint16_t local : reference_map(*frame).locals) {
      if (method->reference_maps->is_dead(local, frame->bci())) {
        has_cleared |= std::exchange(frame->locals()[local], Slot::of(nullptr)).as<Object*>() != nullptr;
      }
    }
  }
  return has_cleared;
}

}  // namespace edenvm::runtime
