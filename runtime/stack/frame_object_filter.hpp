// Stands between a thread's roots and the collector, which must not see an object that lies in a frame. Such
// an object never moves, and if a root reaches it, its reference fields are roots in its place.
#pragma once

#include <algorithm>
#include <vector>

#include "heap/collector/object_walk.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/stack/frame_store.hpp"

namespace edenvm::runtime {

class FrameObjectFilter final : public heap::RootVisitor {
 public:
  explicit FrameObjectFilter(heap::RootVisitor& collector) : collector_(collector) {}

  void visit(Object*& root) override {
    if (!FrameStore::holds(root)) {
      collector_.visit(root);
    } else if (std::ranges::find(seen_, root) == seen_.end()) {
      seen_.push_back(root);
      visit_fields(root);
    }
  }

  void visit_class(const heap::KlassDescriptor& klass) override { collector_.visit_class(klass); }

 private:
  void visit_fields(Object* object) {
    visit_class(klass_of(object));
    heap::for_each_strong_slot(object_model, object, klass_of(object), [&](size_t offset) {
      if (Object* referent = object_model.load(object, offset)) {
        collector_.visit(referent);
        object_model.store_without_card_mark(object, offset, referent);
      }
    });
  }

  heap::RootVisitor& collector_;
  std::vector<Object*> seen_;
};

}  // namespace edenvm::runtime
