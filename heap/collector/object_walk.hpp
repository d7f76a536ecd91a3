// What every collector does with an object: find its reference slots, and move its words. Slots are named by
// their byte offsets. A hot loop that uses these is marked gnu::flatten, so that its lambdas cost nothing.
#pragma once

#include <algorithm>
#include <cstring>

#include "heap/memory/reservation.hpp"
#include "heap/object/object_model.hpp"

namespace edenvm::heap {

// Calls `visit(first_offset, end_offset)` for each run of adjacent slots. A Reference's referent is in none.
template <class Model, class Visit>
void for_each_run(const Model& model, Object* object, const KlassDescriptor& klass, Visit visit) {
  const auto run = [&](size_t offset, size_t count) {
    visit(offset, offset + count * model.reference_bytes());
  };
  for (const ReferenceRun fields : klass.references) {
    run(fields.offset, fields.count);
  }
  if (klass.kind == ObjectKind::kReferenceArray) {
    run(model.reference_element_offset(0), model.length(object));
  } else if (klass.kind == ObjectKind::kMirror) [[unlikely]] {
    run(klass.instance_size.bytes() + sizeof(MirrorTail),
        model.mirror_tail(object, klass).static_reference_count);
  }
}

template <class Model, class Visit>
void for_each_strong_slot(const Model& model, Object* object, const KlassDescriptor& klass, Visit visit) {
  for_each_run(model, object, klass, [&](size_t offset, size_t end) {
    for (; offset < end; offset += model.reference_bytes()) {
      visit(offset);
    }
  });
}

// The referent included.
template <class Model, class Visit>
void for_each_slot(const Model& model, const ReferenceFields& fields, Object* object,
                   const KlassDescriptor& klass, Visit visit) {
  for_each_strong_slot(model, object, klass, visit);
  if (klass.strength != ReferenceStrength::kNone) [[unlikely]] {
    visit(fields.referent);
  }
}

// Only the slots within `range`, which overlaps the object. The cost does not depend on an array's length.
template <class Model, class Visit>
void for_each_slot_within(WordRange range, const Model& model, const ReferenceFields& fields, Object* object,
                          const KlassDescriptor& klass, Visit visit) {
  const size_t low = Words::between(object->start(), std::max(range.start, object->start())).bytes();
  const size_t high = Words::between(object->start(), range.end).bytes();
  const auto visit_run = [&](size_t first, size_t end) {
    end = std::min(end, high);
    for (size_t offset = std::max(first, low); offset < end; offset += model.reference_bytes()) {
      visit(offset);
    }
  };
  for_each_run(model, object, klass, visit_run);
  if (klass.strength != ReferenceStrength::kNone) [[unlikely]] {
    visit_run(fields.referent, fields.referent + model.reference_bytes());
  }
}

// Moves between kHalf and twice kHalf words as a first half and a last half, which may overlap.
template <size_t kHalf>
inline void move_halves(const Word* from, Word* to, size_t words) {
  Word first[kHalf];
  Word last[kHalf];
  std::memcpy(first, from, sizeof first);
  std::memcpy(last, from + words - kHalf, sizeof last);
  std::memcpy(to, first, sizeof first);
  std::memcpy(to + words - kHalf, last, sizeof last);
}

// The ranges may overlap. Most objects are so small that a call to memmove would cost more than the move.
inline void move_object(const Word* from, Word* to, Words size) {
  if (size == Words(1)) [[unlikely]] {
    *to = *from;
  } else if (size <= Words(4)) {
    move_halves<2>(from, to, size.count());
  } else if (size <= Words(8)) {
    move_halves<4>(from, to, size.count());
  } else {
    std::memmove(to, from, size.bytes());
  }
}

// Calls `action` with the fastest model that fits the heap's encoding.
template <class Action>
auto with_fastest_model(const ObjectModel& model, Action action) {
  return model.encoding().is_default() ? action(DefaultObjectModel(model.encoding())) : action(model);
}

}  // namespace edenvm::heap
