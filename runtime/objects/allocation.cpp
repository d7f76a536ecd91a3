#include "runtime/objects/allocation.hpp"

namespace edenvm::runtime {

Object* allocate_observed(Thread& thread, const heap::Request& request) {
  const auto& observers = the_runtime().observers();
  observers.tell(&Observer::begun, thread, request);
  Object* object = heap::allocate(the_runtime().heap(), object_model, thread.tlab, request, observers);
  observers.tell(&Observer::ended, thread, request, object);
  return object;
}

Object* allocate_as_last_resort(Thread& thread, const heap::Request& request) {
  Object* object = the_runtime().executor().drop_dead_locals() ? allocate_observed(thread, request) : nullptr;
  if (object == nullptr) {
    the_runtime().listeners().tell(&Listener::heap_exhausted, thread);
    throw_out_of_memory(thread, Shortage::kHeap);
  }
  return object;
}

Object* allocate_in_frame(Thread& thread, const heap::Request& request, heap::Word* memory) {
  const auto& observers = the_runtime().observers();
  observers.tell(&Observer::begun, thread, request);
  observers.tell(&Observer::placed_in_frame, memory);
  Object* object =
      heap::initialize_object(the_runtime().heap(), object_model, thread.tlab, memory, request, observers);
  observers.tell(&Observer::ended, thread, request, object);
  return object;
}

}  // namespace edenvm::runtime
