// What the serial and the parallel scavenge have in common: forwarding, the dirty cards, and promotion
// failure.
#pragma once

#include <span>

#include "heap/collector/object_walk.hpp"
#include "heap/collector/scavenge.hpp"

namespace edenvm::heap {

inline bool is_forwarded(MarkWord mark) {
  return mark.is(MarkWord::State::kMarked);
}

// Null if the object has not been copied.
template <class Model>
Object* forwardee(const Model& model, Object* object) {
  const MarkWord mark = object->mark();
  return is_forwarded(mark) ? model.forwardee(mark) : nullptr;
}

// Cleans the dirty cards of the range, and calls `visit(holder, offset)` for each slot on them.
template <class Model, class Visit>
void for_each_dirty_slot(const Model& model, SharedParts& parts, WordRange range, Visit visit) {
  parts.cards.consume_dirty_runs(range, [&](WordRange dirty) {
    for (Word* at = parts.block_starts.object_covering(dirty.start); at < dirty.end;) {
      Object* object = Object::at(at);
      const KlassDescriptor& klass = model.klass(object);
      for_each_slot_within(dirty, model, parts.references.fields(), object, klass,
                           [&](size_t offset) { visit(object, offset); });
      at = at + model.size(object, klass);
    }
  });
}

// An object for which there was no room. It forwards to itself, so its mark word is kept here.
struct Stranded {
  Object* object;
  MarkWord mark;
};

// If any object is stranded, eden and from-space stay in use, so no forwarding address may remain in them.
inline void restore_marks(const ObjectModel& model, const ScavengePlan& plan,
                          std::span<const Stranded> stranded) {
  if (stranded.empty()) {
    return;
  }
  for (const BumpSpace* space : {&plan.eden, &plan.from}) {
    for (Word* at = space->bottom(); at < space->top(); at = at + model.size(Object::at(at))) {
      if (is_forwarded(Object::at(at)->mark())) {
        Object::at(at)->set_mark(model.first_mark(model.klass(Object::at(at))));
      }
    }
  }
  for (const Stranded& each : stranded) {
    each.object->set_mark(each.mark);
  }
}

}  // namespace edenvm::heap
