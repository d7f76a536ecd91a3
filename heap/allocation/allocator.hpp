// How an object is made, in the order of `new` in HotSpot's bytecodeInterpreter.cpp, whose name for each step
// is given in brackets. Both tiers and every other creator run this code. docs/new.md goes through it.
//
// `heap` is a Heap, or a TlabOnly for callers that cannot make a call. `observers` is how the stepper and the
// trace watch; without them each `tell` compiles to nothing.
#pragma once

#include "heap/allocation/header.hpp"
#include "heap/allocation/observer.hpp"
#include "heap/allocation/request.hpp"
#include "heap/allocation/tlab_miss.hpp"
#include "heap/allocation/zeroing.hpp"

namespace edenvm::heap {

// Returns an object whose fields are all zero, or null if there is no room. The slow path may collect, after
// which every Object* that is not in a root is stale.
template <class Model, class Observers = NoSubscribers>
[[gnu::always_inline]] inline Object* allocate(auto& heap, const Model& model, Tlab& tlab,
                                               const Request& request, const Observers& observers = {}) {
  Word* memory = nullptr;
  if (tlab.fits(request.size)) [[likely]] {
    // TLAB [tlab().allocate]. The buffer is this thread's alone, so moving its top needs no synchronisation.
    memory = tlab.bump(request.size);
    observers.tell(&Observer::tlab_hit, tlab, memory);
  } else {
    // CAS on eden, for a new TLAB or for this object alone: claim_from_eden, below.
    memory = allocate_in_eden(heap, tlab, request.size, request.creator, observers);
    // Slow path [InterpreterRuntime::_new]. Eden is full, so try the other spaces, and collect.
    memory = memory != nullptr ? memory : allocate_slowly(heap, tlab, request.size, observers);
  }
  return memory != nullptr ? initialize_object(heap, model, tlab, memory, request, observers) : nullptr;
}

// CAS retry [cmpxchg_ptr]. All threads share eden, and take from it without a lock: a thread loses the CAS
// only because another has won it, and tries again from the top that the winner left.
template <class Observers>
Word* claim_from_eden(BumpSpace& eden, Words size, const Observers& observers) {
  Word* top = eden.top();
  while (true) {
    observers.tell(&Observer::top_loaded, top, size);
    if (top + size > eden.end()) {
      return nullptr;
    }
    if (eden.compare_and_swap_top(top, top + size)) {
      observers.tell(&Observer::cas_won, top, size);
      return top;
    }
    observers.tell(&Observer::cas_lost, top);
  }
}

template <class Model, class Observers>
[[gnu::always_inline]] inline Object* initialize_object(auto& heap, const Model& model, Tlab& tlab,
                                                        Word* memory, const Request& request,
                                                        const Observers& observers) {
  Object* object = Object::at(memory);
  // Zero [need_zero]. Every field starts at its default value (JVMS 2.3, 2.4), which is all zero bits.
  if (!tlab.has_zeroed(memory)) [[likely]] {
    zero_body(heap, object, request.size, model.min_object_size());
    observers.tell(&Observer::zeroed, object);
  }
  // Mark word [prototype_header]. It says: unlocked, no hash yet, age 0. A compact header has the
  // klass in this word too, which leaves the next two steps only an array's length to write.
  object->set_mark(request.klass.prototype_mark);
  observers.tell(&Observer::mark_written, object);
  // Klass gap [set_klass_gap]. These are the four bytes that a compressed klass pointer leaves over.
  set_klass_gap(heap, model, tlab, object, request);
  observers.tell(&Observer::gap_written, object);
  // Klass [set_klass]. It goes last, because it is what turns memory into an object.
  model.set_klass(object, request.klass);
  observers.tell(&Observer::klass_written, object);
  return object;
}

}  // namespace edenvm::heap
