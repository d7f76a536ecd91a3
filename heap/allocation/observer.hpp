// The points at which an allocation can be watched, in the order in which they can occur.
#pragma once

#include "heap/allocation/tlab.hpp"
#include "heap/object/object.hpp"
#include "heap/subscribers.hpp"

namespace edenvm::heap {

// The hooks run on the allocating thread. No collection may run between the hook that reports the memory and
// klass_written, because until then the memory is not an object.
class Observer {
 public:
  using Word = heap::Word;
  using Words = heap::Words;

  virtual void tlab_hit(const Tlab& /*tlab*/, Word* /*memory*/) {}
  // Before the decision is carried out. Not called where a creator goes straight to eden.
  virtual void tlab_missed(const Tlab& /*tlab*/, const MissDecision& /*decision*/) {}
  virtual void tlab_retired(Word* /*filler*/, Words /*waste*/) {}

  // Between the load of eden's top and the CAS, which is where another thread can get ahead.
  virtual void top_loaded(Word* /*top*/, Words /*size*/) {}
  virtual void cas_lost(Word* /*found_top*/) {}
  virtual void cas_won(Word* /*memory*/, Words /*size*/) {}
  virtual void tlab_refilled(const Tlab& /*tlab*/) {}

  virtual void slow_path_entered(Words /*size*/) {}
  virtual void slow_path_left(Word* /*memory_or_null*/) {}

  virtual void zeroed(Object* /*object*/) {}
  virtual void mark_written(Object* /*object*/) {}
  virtual void gap_written(Object* /*object*/) {}  // The klass gap, or an array's length.
  virtual void klass_written(Object* /*object*/) {}

 protected:
  ~Observer() = default;
};

}  // namespace edenvm::heap
