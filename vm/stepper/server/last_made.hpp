// Remembers the object of the last creation at which the program stopped, without keeping it alive.
#pragma once

#include <atomic>

#include "vm/stepper/server/creations.hpp"
#include "vm/stepper/server/heap_facts.hpp"

namespace edenvm::vm::stepper {

class LastMade {
 public:
  // Once the runtime exists.
  void add_root() { root_ = runtime::the_runtime().weak_roots().add(nullptr); }

  // The program has stopped at a creation. `maker` is the frame of its instruction, or else its thread.
  void expect(const void* maker) {
    maker_ = maker;
    type_name_.clear();
    *root_ = nullptr;
  }

  // `object` is null if the creation has failed.
  void offer(const void* maker, Object* object) {
    if (maker_ == maker) {
      maker_ = nullptr;
      if (object != nullptr && !runtime::FrameStore::holds(object)) {  // That would die unannounced.
        type_name_ = type_name_of(runtime::klass_of(object));
        *root_ = object;
      }
    }
  }

  // Refuses if there is none.
  Object* get() const {
    if (*root_ == nullptr && !type_name_.empty()) {
      refuse("The {} of the last creation that you stopped at has died, and has been collected.", type_name_);
    }
    if (*root_ == nullptr) {
      refuse(
          "No object is being made. Name one by a local, a static field, `top`, a position on the stack or "
          "an address.");
    }
    return *root_;
  }

 private:
  std::atomic<const void*> maker_ = nullptr;
  std::string type_name_;  // Its class may be unloaded too.
  Object** root_ = nullptr;
};

}  // namespace edenvm::vm::stepper
