// Small questions about the heap that several parts of the stepper ask.
#pragma once

#include <string_view>

#include "runtime/runtime.hpp"
#include "runtime/stack/frame_store.hpp"
#include "vm/stepper/server/wording.hpp"

namespace edenvm::vm::stepper {

inline heap::Heap& the_heap() {
  return runtime::the_runtime().heap();
}

// "stack" for an object in its frame, and empty outside the heap.
inline std::string_view space_of(const void* address) {
  for (const heap::SpaceFacts& space : the_heap().spaces()) {
    if (space.contains(address)) {
      return space.name;
    }
  }
  return runtime::FrameStore::holds(address) ? "stack" : "";
}

inline size_t collection_count() {
  const heap::CollectorFacts facts = the_heap().collector_facts();
  return facts.young_collections + facts.full_collections;
}

// From the boot space, which lies lowest. It is the same in a replay, wherever the system has put the heap.
inline uint64_t offset_of(const void* address) {
  return address_of(address) - address_of(the_heap().spaces().front().bottom);
}

inline Object* object_at_offset(uint64_t offset) {
  return reinterpret_cast<Object*>(address_of(the_heap().spaces().front().bottom) + offset);
}

// The mark that holds the hash and the age, wherever a lock has put it.
inline heap::MarkWord resting_mark(heap::MarkWord mark) {
  return mark.is_displaced(runtime::object_model.mark_style()) && mark != heap::MarkWord::inflating()
             ? *mark.address<heap::MarkWord>()
             : mark;
}

}  // namespace edenvm::vm::stepper
