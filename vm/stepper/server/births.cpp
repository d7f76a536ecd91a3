#include "vm/stepper/server/births.hpp"

#include <algorithm>

#include "runtime/runtime.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::vm::stepper {

void Births::subscribe() {
  runtime::the_runtime().add_observer(*this);
  runtime::the_runtime().add_root_source(*this);
}

void Births::start_counting(bool also_records) {
  is_counting_ = true;
  records_ = also_records;
}

uint64_t Births::number_next(const Thread& thread, bool is_announced) {
  const std::lock_guard lock(mutex_);
  (is_announced ? announced_[thread.top_frame] : in_allocator_[&thread]) = ++count_;
  return count_;
}

void Births::begun(Thread& thread, const heap::Request& request) {
  if (records_ && is_announced(thread, request)) {
    const std::lock_guard lock(mutex_);
    in_allocator_[&thread] = announced_[thread.top_frame];
  }
}

void Births::klass_written(Object* object) {
  if (!records_) {
    return;
  }
  const std::lock_guard lock(mutex_);
  const uint64_t number = in_allocator_[Thread::current()];
  if (runtime::FrameStore::holds(object)) {
    in_frames_[object] = number;
  } else {
    in_heap_.push_back({object, number});
  }
}

void Births::visit_weak_roots(heap::RootVisitor& visitor) {
  for (Birth& birth : in_heap_) {
    visitor.visit(birth.object);
  }
  std::erase_if(in_heap_, [](const Birth& birth) { return birth.object == nullptr; });
}

uint64_t Births::number_of(Object* object) const {
  if (const auto in_frame = in_frames_.find(object); in_frame != in_frames_.end()) {
    return in_frame->second;
  }
  const auto birth = std::ranges::find(in_heap_, object, &Birth::object);
  return birth == in_heap_.end() ? 0 : birth->number;
}

}  // namespace edenvm::vm::stepper
