// How `new Point(1, 2)` runs. javac compiles it to
//
//     new Point                    makes a zeroed object and pushes a reference to it
//     dup                          one copy for the constructor to consume, one to keep
//     iconst_1, iconst_2
//     invokespecial Point.<init>   runs the constructor
//
// and these are the handlers of the first and the last. The memory comes from heap/allocation/allocator.hpp.
#pragma once

#include "interpreter/escape/frame_allocation.hpp"
#include "interpreter/switch_tier/activation.hpp"
#include "interpreter/switch_tier/transfers.hpp"
#include "runtime/classes/initialization.hpp"
#include "runtime/linking/dispatch.hpp"
#include "runtime/linking/resolver.hpp"
#include "runtime/objects/allocation.hpp"
#include "runtime/objects/creation.hpp"

namespace edenvm::interpreter {

// JVMS 6.5, new. It mirrors `CASE(_new)` in HotSpot's bytecodeInterpreter.cpp, whose name for each step is
// given in brackets; docs/new.md goes through both. Unless the VM is stepped, each `tell` compiles to
// nothing.
EDENVM_HANDLER void op_new(Activation& now, auto& observers) {
  Thread& thread = now.thread;

  // Resolve [is_unresolved_klass]. The operand is an index into the constant pool, which at first has only a
  // name. The first use loads the class and checks access, and the pool then remembers the answer.
  Klass& klass = runtime::resolve<Klass>(thread, now.class_file(), now.read_pool_index());
  observers.tell(&runtime::Observer::resolved, thread, klass);

  // [can_be_fastpath_allocated] is false for abstract classes, interfaces and java.lang.Class, which are
  // refused here, and for huge objects.
  heap::Creator creator = heap::Creator::kNew;
  if (!klass.can_be_fastpath_allocated) [[unlikely]] {
    runtime::check_instantiable(thread, klass, runtime::Instantiator::kBytecode);
    creator = heap::Creator::kSlowNew;
  }

  // Initialise [is_initialized]. The first `new` runs the static initialiser, or waits for the thread that
  // does.
  runtime::ensure_initialized(thread, klass);
  observers.tell(&runtime::Observer::initialized, thread, klass);

  // Allocate [size_helper]: TLAB, CAS on eden, zero, mark word, klass gap, klass. The size has been known
  // since the class was loaded. Escape analysis, where it is on, may find the object a place in this frame
  // instead.
  const heap::Request request{klass, klass.instance_size, creator};
  Object* object = try_allocate_in_frame(thread, request);
  object = object != nullptr ? object : runtime::allocate(thread, request);

  // Push [SET_STACK_OBJECT]. To the VM the object is complete. To Java it has yet to be constructed.
  now.push(object);
  observers.tell(&runtime::Observer::pushed, thread, object);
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
  Method& resolved = runtime::resolve<Method>(thread, now.class_file(), index);
  Klass& referenced = runtime::referenced_class(now.class_file(), index);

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
