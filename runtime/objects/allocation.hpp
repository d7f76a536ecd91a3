// Calls the heap's allocator for a thread: with the observers if there are any, and throwing if it fails.
#pragma once

#include "heap/allocation/allocator.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::runtime {

// Null if there is no room.
Object* allocate_observed(Thread& thread, const heap::Request& request);

// For a request that has failed even after a full collection. Throws OutOfMemoryError.
Object* allocate_as_last_resort(Thread& thread, const heap::Request& request);

// May collect. Throws OutOfMemoryError.
[[gnu::always_inline]] inline Object* allocate(Thread& thread, const heap::Request& request) {
  Runtime& runtime = the_runtime();
  Object* object = runtime.observers().empty()
                       ? heap::allocate(runtime.heap(), object_model, thread.tlab, request)
                       : allocate_observed(thread, request);
  if (object == nullptr) [[unlikely]] {
    return allocate_as_last_resort(thread, request);
  }
  return object;
}

// `memory` lies in the thread's FrameStore.
Object* allocate_in_frame(Thread& thread, const heap::Request& request, heap::Word* memory);

}  // namespace edenvm::runtime
