// The points on hot paths at which the VM can be watched: the allocator's, which the base class has, and the
// interpreter's. Without observers those paths run in a form that has no hooks. listener.hpp has all other
// events. A hook runs on the thread that it concerns.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "heap/allocation/observer.hpp"
#include "heap/allocation/request.hpp"
#include "runtime/types.hpp"

namespace edenvm::runtime {

// What can happen to an object's mark word outside a collection.
enum class MarkEvent : uint8_t { kHashed, kLocked, kUnlocked, kBiased, kRevoked, kInflated };

class Observer : public heap::Observer {
 public:
  // These surround the allocator's hooks. `ended` must not collect.

  virtual void begun(Thread& /*thread*/, const heap::Request& /*request*/) {}
  virtual void placed_in_frame(Word* /*memory*/) {}  // Instead of all that concerns the TLAB and eden.
  virtual void ended(Thread& /*thread*/, const heap::Request& /*request*/, Object* /*object_or_null*/) {}

  // Object.clone has filled `copy`. No collection may run here.
  virtual void cloned(Thread& /*thread*/, Object* /*copy*/) {}

  // Locks and hashes.

  // After the event. It must not collect or block. The fast tier's ops take and release a stack lock without
  // it.
  virtual void mark_changed(Object* /*object*/, MarkEvent /*event*/) {}
  // The thread is about to wait for a monitor, or in one. This may collect.
  virtual void monitor_blocking(Thread& /*thread*/) {}

  // In a repeatable run, a thread that had used up its slice goes on. Its top frame is before an instruction.
  virtual void slice_ended(Thread& /*thread*/) {}

  // The switch tier's, in a stepped VM only. All but the first concern the thread's top frame, and may block.

  // Adds the instructions of `method` before which the observer may want to stop. See
  // stepper/stop_points.hpp.
  virtual void stop_points_needed(Method& /*method*/, std::vector<Bci>& /*points*/) {}
  virtual void before_instruction(Thread& /*thread*/, bool /*is_method_start*/) {}
  // Inside an instruction that creates, also when the class was resolved or initialised long ago.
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
