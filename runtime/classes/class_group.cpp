#include "runtime/classes/class_group.hpp"

#include "runtime/classes/klass.hpp"
#include "runtime/runtime.hpp"

namespace edenvm::runtime {

ClassGroup::ClassGroup(bool is_unloadable) {
  if (is_unloadable) {
    keeper_ = class_roots_.emplace_back(the_runtime().class_roots().add(nullptr));
  }
}

ClassGroup::~ClassGroup() {
  for (Object** root : class_roots_) {
    the_runtime().class_roots().remove(root);
  }
}

Object** ClassGroup::add_root(Object* object) {
  if (!is_unloadable()) {
    return the_runtime().global_roots().add(object);
  }
  const std::lock_guard lock(mutex_);
  return class_roots_.emplace_back(the_runtime().class_roots().add(object));
}

void ClassGroup::depend_on(const Klass& klass) {
  if (klass.keeper == nullptr || klass.group == this) {
    return;
  }
  std::unique_lock lock(mutex_);
  if (dependencies_.insert(klass.group).second) {
    lock.unlock();
    add_root(*klass.keeper);
  }
}

void ClassGroup::visit_roots(heap::RootVisitor& visitor) {
  for (Object** root : class_roots_) {
    visit_if_set(visitor, *root);
  }
}

void ClassGroup::add(Klass& klass) {
  const std::lock_guard lock(mutex_);
  classes_.push_back(&klass);
}

std::vector<Klass*> ClassGroup::classes() {
  const std::lock_guard lock(mutex_);
  return classes_;
}

}  // namespace edenvm::runtime
