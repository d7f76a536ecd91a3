// What the heap needs from the program around it: a way to stop every thread, and the roots.
#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "heap/object/object.hpp"

namespace edenvm::heap {

struct KlassDescriptor;

class RootVisitor {
 public:
  // May change `root`, which is not null. Each slot must be visited exactly once in a pass.
  virtual void visit(Object*& root) = 0;
  // Something other than an object in the heap needs this class, such as a frame of one of its methods.
  virtual void visit_class(const KlassDescriptor& /*klass*/) {}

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

  // Class unloading. The *class roots* are the slots that belong to classes which can be unloaded. A young
  // collection treats them as roots. A full one marks through them only from an object that leads there.

  virtual void visit_class_roots(RootVisitor& /*visitor*/) {}
  // While marking, when nothing moves: visits the classes and class roots that a live object keeps alive. Its
  // class has `refers_to_metadata`. The visitor changes nothing, and a slot may be visited again.
  virtual void visit_metadata_of(Object* /*object*/, RootVisitor& /*visitor*/) {}
  // Once marking is over. The host must set the class roots of dead objects to null. It must leave the
  // descriptors of dead classes in place until after_collection.
  virtual void unload_classes(const std::function<bool(Object*)>& /*is_live*/) {}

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
