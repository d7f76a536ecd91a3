// The runtime's door to the heap's allocator, and how others listen to it. With no listener the allocator
// runs with the empty observer, which compiles to nothing.
#pragma once

#include "heap/allocation/allocator.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::runtime {

// The hooks of heap::NoObserver, which describes them, between `begun` and `ended`. They run on the
// allocating thread. A TLAB hit in the fast tier does not come this way.
class AllocationListener {
 public:
  using Word = heap::Word;
  using Words = heap::Words;

  virtual void begun(Thread& /*thread*/, const heap::Request& /*request*/) {}
  virtual void placed_in_frame(Word* /*memory*/) {}  // Instead of all that concerns the TLAB and eden.
  virtual void tlab_hit(const heap::Tlab& /*tlab*/, Word* /*memory*/) {}
  virtual void tlab_missed(const heap::Tlab& /*tlab*/, const heap::MissDecision& /*decision*/) {}
  virtual void tlab_retired(Word* /*filler*/, Words /*waste*/) {}
  virtual void top_loaded(Word* /*top*/, Words /*size*/) {}
  virtual void cas_lost(Word* /*found_top*/) {}
  virtual void cas_won(Word* /*memory*/, Words /*size*/) {}
  virtual void tlab_refilled(const heap::Tlab& /*tlab*/) {}
  virtual void slow_path_entered(Words /*size*/) {}
  virtual void slow_path_left(Word* /*memory_or_null*/) {}
  virtual void zeroed(Object* /*object*/) {}
  virtual void mark_written(Object* /*object*/) {}
  virtual void gap_written(Object* /*object*/) {}
  virtual void klass_written(Object* /*object*/) {}
  // Must not collect.
  virtual void ended(Thread& /*thread*/, const heap::Request& /*request*/, Object* /*object_or_null*/) {}

 protected:
  ~AllocationListener() = default;
};

Object* allocate_with_listeners(Thread& thread, const heap::Request& request);

// `memory` lies in the thread's FrameStore.
Object* allocate_in_frame(Thread& thread, const heap::Request& request, heap::Word* memory);

// For a request that has failed even after a full collection. Throws OutOfMemoryError.
Object* allocate_as_last_resort(Thread& thread, const heap::Request& request);

// May collect. Throws OutOfMemoryError.
[[gnu::always_inline]] inline Object* allocate(Thread& thread, const heap::Request& request) {
  Runtime& runtime = the_runtime();
  Object* object = runtime.allocation_listeners().empty()
                       ? heap::allocate(runtime.heap(), object_model, thread.tlab, request)
                       : allocate_with_listeners(thread, request);
  if (object == nullptr) [[unlikely]] {
    return allocate_as_last_resort(thread, request);
  }
  return object;
}

}  // namespace edenvm::runtime
