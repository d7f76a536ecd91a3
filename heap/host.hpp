// What the heap needs from the program around it: a way to stop every thread, and the roots.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "heap/object/object.hpp"

namespace edenvm::heap {

class RootVisitor {
 public:
  // May change `root`, which is not null. Each slot must be visited exactly once in a pass.
  virtual void visit(Object*& root) = 0;

 protected:
  ~RootVisitor() = default;
};

class Host {
 public:
  // Runs `operation` on the calling thread while all others are stopped. Other threads' operations may run
  // first, but none runs between this one and the return. `name` is for the log.
  virtual void stop_the_world(std::string_view name, const std::function<void()>& operation) = 0;

  // Tells the user of a trouble that the heap can work around.
  virtual void warn(std::string_view message) = 0;

  // The rest is called only inside such an operation. A collection may make several passes over the roots.
  // Objects are in transit meanwhile, so the host must not look into them.

  virtual void visit_roots(RootVisitor& visitor) = 0;
  // Slots that keep nothing alive. The visitor sets those of dead objects to null.
  virtual void visit_weak_roots(RootVisitor& visitor) = 0;

  // Before the first mark word changes, and after the last object has moved.
  virtual void before_collection() {}
  virtual void after_collection() {}

  // SoftReference.clock, in milliseconds, against which a soft reference's last use is measured.
  virtual int64_t soft_reference_clock() { return 0; }
  // The young generation is given a little more room for each.
  virtual size_t non_daemon_thread_count() { return 1; }

 protected:
  ~Host() = default;
};

}  // namespace edenvm::heap
