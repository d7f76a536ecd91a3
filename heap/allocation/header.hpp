// The part of a header that depends on the kind of object. It is written between the mark word and the klass,
// so whoever sees the klass can also work out the object's size.
#pragma once

#include "heap/allocation/request.hpp"
#include "heap/allocation/tlab.hpp"
#include "heap/heap.hpp"

namespace edenvm::heap {

// -XX:+UseHandles: each object takes an entry from its thread's batch.
inline uint32_t take_handle(Heap& heap, Tlab& tlab) {
  if (tlab.handles().is_empty()) {
    heap.refill_handles(tlab);
  }
  return tlab.handles().take();
}

// An instance may have its first field in the gap, so the gap is zeroed. An array keeps its length there.
template <class Model>
[[gnu::always_inline]] inline void set_klass_gap(auto& heap, const Model& model, Tlab& tlab, Object* object,
                                                 const Request& request) {
  if (request.is_array()) {
    model.set_length(object, request.array_length);
  } else {
    model.clear_klass_gap(object);
  }
  // A java.lang.Class holds the static fields of its class, so no two need have the same size.
  if (request.is_mirror()) [[unlikely]] {
    model.mirror_tail(object, request.klass).object_words = request.size.count();
  }
  if (model.uses_handles()) [[unlikely]] {
    model.bind_handle(take_handle(heap, tlab), object, request.klass);
  }
}

}  // namespace edenvm::heap
