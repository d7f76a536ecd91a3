// How `new Point(1, 2)` runs. javac compiles it to
//
//     new Point                    makes a zeroed object and pushes a reference to it
//     dup                          one copy for the constructor to consume, one to keep
//     iconst_1, iconst_2
//     invokespecial Point.<init>   runs the constructor
//
// and these are the handlers of the first and the last. The memory comes from heap/allocation/allocator.hpp.
#pragma once

#include "interpreter/switch_tier/activation.hpp"
#include "interpreter/switch_tier/transfers.hpp"
#include "interpreter/tiering.hpp"
#include "runtime/classes/initialization.hpp"
#include "runtime/linking/dispatch.hpp"
#include "runtime/linking/resolver.hpp"
#include "runtime/objects/allocation.hpp"
#include "runtime/objects/creation.hpp"

namespace edenvm::interpreter {

// JVMS 6.5, new. The observer is how `edenvm step` stops between the phases; otherwise it is empty.
template <class Observer>
EDENVM_HANDLER void op_new(Activation& now, Observer& observer) {
  Thread& thread = now.thread;

  // Resolve. The operand is an index into the constant pool, where at first there is only a name. The first
  // use loads the class and checks access; the pool then remembers the answer.
  Klass& klass = runtime::resolve<Klass>(thread, now.current_class(), now.read_pool_index());
  observer.resolved(klass);

  // Abstract classes, interfaces and java.lang.Class are refused here. That leaves huge objects as the only
  // ones to which the fast path is forbidden.
  if (!klass.fast_path_allowed) [[unlikely]] {
    runtime::check_instantiable(thread, klass, runtime::Instantiator::kBytecode);
  }

  // Initialise. The first `new` of a class runs its static initialiser, or waits for the thread that does.
  runtime::ensure_initialized(thread, klass);
  observer.initialized(klass);

  // Allocate. The size has been known since the class was loaded. An object that cannot outlive this frame
  // may be made inside it; any other takes the TLAB or eden. Then: zero, mark word, klass.
  Object* object = switch_tier_judges_sites ? try_allocate_in_frame(thread, klass) : nullptr;
  if (object == nullptr) [[likely]] {
    const heap::Creator creator = klass.fast_path_allowed ? heap::Creator::kNew : heap::Creator::kSlowNew;
    object = runtime::allocate(thread, {klass, klass.instance_size, creator});
  }

  // Push. To the VM the object is complete. To Java it has yet to be constructed.
  now.push(object);
  observer.pushed(object);
}

// JVMS 6.5, invokespecial: a constructor, or a method of a supertype. Unlike in invokevirtual, the class of
// the receiver has no say in which method runs.
//
// Each constructor begins by invoking that of its superclass, so the chain always ends in Object.<init>. When
// that returns, a finalizable object is registered (see return_from_method).
EDENVM_HANDLER Slot* op_invokespecial(Activation& now) {
  Thread& thread = now.thread;
  Klass& current = now.current_class();
  const CpIndex index = now.read_pool_index();

  // Resolve the method, and with it the class through which the instruction names it.
  Method& resolved = runtime::resolve<Method>(thread, current, index);
  Klass& referenced = runtime::referenced_class(current, index);

  // Select. A constructor is the resolved method itself; `super.f()` is looked up from the superclass.
  Method& method = runtime::select_special(thread, current, referenced, resolved);

  // The receiver, which is the object that `new` pushed, lies under the other arguments.
  Slot* arguments = now.top - method.argument_slots;
  Object* receiver = runtime::non_null(thread, arguments[0].as<Object*>());
  runtime::check_special_receiver(thread, current, method, runtime::klass_of(receiver));

  // Nothing is copied: these slots become the first locals of the new frame, with `this` as local 0.
  return invoke(thread, method, arguments);
}

}  // namespace edenvm::interpreter
