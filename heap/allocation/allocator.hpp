// How an object is made. Both interpreter tiers and every other creator call this one function.
#pragma once

#include "heap/allocation/observer.hpp"
#include "heap/allocation/request.hpp"
#include "heap/allocation/tlab.hpp"
#include "heap/allocation/tlab_miss.hpp"
#include "heap/allocation/zeroing.hpp"
#include "heap/heap.hpp"

namespace edenvm::heap {

template <Reach kReach, class Model, class Observer>
[[gnu::always_inline]] inline Object* make_object(const Model& model, Word* memory, bool is_zeroed,
                                                  const Request& request, Observer&& observer,
                                                  HandleBatch* handles = nullptr);

// Returns an object whose fields are all zero, or null if there is no room within reach. With
// Reach::kAnywhere it may collect, after which every Object* that is not in a root is stale.
template <Reach kReach = Reach::kAnywhere, class Model, class Observer = NoObserver>
[[gnu::always_inline]] inline Object* allocate(Heap& heap, const Model& model, Tlab& tlab,
                                               const Request& request, Observer&& observer = {}) {
  if (kReach == Reach::kTlabOnly && model.uses_handles() && tlab.handles().is_empty()) {
    return nullptr;
  }
  Word* memory = nullptr;
  if (tlab.fits(request.size)) [[likely]] {
    // 1. The TLAB is this thread's alone, so bumping its top needs no synchronisation.
    memory = tlab.bump(request.size);
    observer.tlab_hit(tlab, memory);
  } else if constexpr (kReach == Reach::kTlabOnly) {
    return nullptr;
  } else {
    // 2. Eden is shared: a CAS on its top takes a new TLAB, or this object alone. Failing that, the slow
    //    path tries the other spaces and collects.
    memory = allocate_in_eden(heap, tlab, request.size, request.creator, observer);
    if (memory == nullptr) {
      observer.slow_path_entered(request.size);
      memory = heap.allocate_slowly(tlab, request.size);
      observer.slow_path_left(memory);
    }
    if (memory == nullptr) {
      return nullptr;
    }
  }
  if (kReach == Reach::kAnywhere && model.uses_handles() && tlab.handles().is_empty()) [[unlikely]] {
    heap.refill_handles(tlab);
  }
  return make_object<kReach>(model, memory, tlab.has_zeroed(memory), request, observer, &tlab.handles());
}

// An object that lives in a frame has its memory already, and starts here. A heap with handles has none such.
template <Reach kReach, class Model, class Observer>
[[gnu::always_inline]] inline Object* make_object(const Model& model, Word* memory, bool is_zeroed,
                                                  const Request& request, Observer&& observer,
                                                  HandleBatch* handles) {
  Object* object = Object::at(memory);

  // 3. Every field starts at its default value (JVMS 2.3, 2.4), and that is all zero bits.
  if (!is_zeroed) [[likely]] {
    zero_body<kReach>(object, request.size);
    observer.zeroed(object);
  }

  // 4. The header. The klass goes last, because it is what turns memory into an object.
  object->set_mark(request.klass.prototype_mark);
  observer.mark_written(object);
  if (request.is_array()) {
    model.set_length(object, request.array_length);
  } else {
    model.clear_klass_gap(object);
  }
  if (request.is_mirror()) [[unlikely]] {
    model.mirror_tail(object, request.klass).object_words = request.size.count();
  }
  if (handles != nullptr && model.uses_handles()) [[unlikely]] {
    model.bind_handle(handles->take(), object, request.klass);
  }
  observer.gap_written(object);
  model.set_klass(object, request.klass);
  observer.klass_written(object);
  return object;
}

}  // namespace edenvm::heap
