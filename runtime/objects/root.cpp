#include "runtime/objects/root.hpp"

#include "runtime/threads/thread.hpp"

namespace edenvm::runtime {

Root::Root(Thread& thread, Object* object) : object_(object), head_(thread.roots_), previous_(head_) {
  head_ = this;
}

Object** RootStore::add(Object* object) {
  const std::lock_guard lock(mutex_);
  if (free_.empty()) {
    return &slots_.emplace_back(object);
  }
  Object** slot = free_.back();
  free_.pop_back();
  *slot = object;
  return slot;
}

void RootStore::remove(Object** slot) {
  const std::lock_guard lock(mutex_);
  *slot = nullptr;
  free_.push_back(slot);
}

void RootStore::visit(heap::RootVisitor& visitor) {
  for (Object*& slot : slots_) {
    visit_if_set(visitor, slot);
  }
}

}  // namespace edenvm::runtime
