// The points at which an allocation can be watched, in the order in which they can occur.
#pragma once

#include "heap/allocation/tlab.hpp"
#include "heap/object/object.hpp"

namespace edenvm::heap {

// Watches nothing and compiles to nothing. An observer derives from it and hides the hooks that it wants.
// No collection may run between the hook that reports the memory and klass_written: there is no object yet.
struct NoObserver {
  void tlab_hit(const Tlab& /*tlab*/, Word* /*memory*/) {}
  // Before the decision is carried out. Not called where a creator goes straight to eden.
  void tlab_missed(const Tlab& /*tlab*/, const MissDecision& /*decision*/) {}
  void tlab_retired(Word* /*filler*/, Words /*waste*/) {}

  // Between the load of eden's top and the CAS, which is where another thread can get ahead.
  void top_loaded(Word* /*top*/, Words /*size*/) {}
  void cas_lost(Word* /*found_top*/) {}
  void cas_won(Word* /*memory*/, Words /*size*/) {}
  void tlab_refilled(const Tlab& /*tlab*/) {}

  void slow_path_entered(Words /*size*/) {}
  void slow_path_left(Word* /*memory_or_null*/) {}

  void zeroed(Object* /*object*/) {}
  void mark_written(Object* /*object*/) {}
  void gap_written(Object* /*object*/) {}  // The klass gap, or an array's length.
  void klass_written(Object* /*object*/) {}
};

}  // namespace edenvm::heap
