#include "runtime/classes/class_group.hpp"

#include "runtime/classes/klass.hpp"
#include "runtime/runtime.hpp"

namespace edenvm::runtime {
namespace {

RootStore& store_for(const ClassGroup& group) {
  return group.is_unloadable() ? the_runtime().class_roots() : the_runtime().global_roots();
}

}  // namespace

ClassGroup::ClassGroup(bool is_unloadable) {
  if (is_unloadable) {
    keeper_ = class_roots_.emplace_back(the_runtime().class_roots().add(nullptr));
  }
}

ClassGroup::~ClassGroup() {
  for (Object** root : class_roots_) {
    store_for(*this).remove(root);
  }
}

Object** ClassGroup::add_root(Object* object) {
  const std::lock_guard lock(mutex_);
  return class_roots_.emplace_back(store_for(*this).add(object));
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
  if (!is_unloadable()) {
    return;
  }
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
