// The points on hot paths at which the VM can be watched: the allocator's, which the base class has, and the
// interpreter's. Without observers those paths run in a form that has no hooks. listener.hpp has all other
// events. A hook runs on the thread that it concerns.
#pragma once

#include <optional>
#include <span>

#include "heap/allocation/observer.hpp"
#include "heap/allocation/request.hpp"
#include "runtime/types.hpp"

namespace edenvm::runtime {

class Observer : public heap::Observer {
 public:
  // These surround the allocator's hooks. `ended` must not collect.

  virtual void begun(Thread& /*thread*/, const heap::Request& /*request*/) {}
  virtual void placed_in_frame(Word* /*memory*/) {}  // Instead of all that concerns the TLAB and eden.
  virtual void ended(Thread& /*thread*/, const heap::Request& /*request*/, Object* /*object_or_null*/) {}

  // The switch tier's, in a stepped VM only. They concern the thread's top frame, and may block.

  virtual void before_instruction(Thread& /*thread*/, bool /*is_method_start*/) {}
  // Inside `new`, also when the class was resolved or initialised long ago.
  virtual void resolved(Thread& /*thread*/, Klass& /*klass*/) {}
  virtual void initialized(Thread& /*thread*/, Klass& /*klass*/) {}
  // No collection may run here, because the frame's reference map does not have the object yet.
  virtual void pushed(Thread& /*thread*/, Object* /*object*/) {}
  // An instruction has raised the thread's pending exception, and no handler has been sought yet.
  virtual void raised(Thread& /*thread*/) {}

  // The fast tier's. Its ops take a TLAB hit or a place in a frame without any of the hooks above. At a site
  // that an observer has given a number, they note the object in the thread's AllocationLog. Neither hook may
  // collect, throw or run Java code.

  // `calls` are the site's own location and those of the calls that were inlined on the way, innermost first.
  virtual void site_translated(Klass& /*klass*/, std::span<const Location> /*calls*/,
                               std::optional<int32_t>& /*site_number*/) {}
  // The thread has no log, or its log is full.
  virtual void allocation_log_needed(Thread& /*thread*/) {}

 protected:
  ~Observer() = default;
};

}  // namespace edenvm::runtime
