// Hands out and takes back the cells behind local handles.
#include "vm/jni/local_handles.hpp"

namespace edenvm::vm::jni {

using runtime::Object;

Object** LocalHandles::add(Object* object) {
  Frame& frame = frames_.back();
  Cell* cell = frame.free;
  if (cell != nullptr) {
    frame.free = cell->next_free;
  } else {
    if (used_ == cells_.size()) {
      cells_.emplace_back();
    }
    cell = &cells_[used_++];
  }
  *cell = {object, nullptr, frames_.size() - 1};
  return &cell->object;
}

void LocalHandles::remove(Object** handle) {
  Cell* cell = reinterpret_cast<Cell*>(handle);
  if (cell->object == nullptr) {
    return;  // Deleted twice, or after its frame ended. HotSpot forgives that, so libraries do it.
  }
  Frame& frame = frames_[cell->frame];
  cell->object = nullptr;
  cell->next_free = frame.free;
  frame.free = cell;
}

void LocalHandles::pop_pushed_frame() {
  if (frames_.back().kind == FrameKind::kPushed) {
    pop_frame();
  }
}

void LocalHandles::pop_native_call() {
  while (frames_.back().kind == FrameKind::kPushed) {
    pop_frame();
  }
  pop_frame();
}

void LocalHandles::pop_frame() {
  while (used_ > frames_.back().first_cell) {
    cells_[--used_].object = nullptr;
  }
  frames_.pop_back();
}

void LocalHandles::visit(heap::RootVisitor& visitor) {
  for (size_t index = 0; index < used_; ++index) {
    runtime::visit_if_set(visitor, cells_[index].object);
  }
}

}  // namespace edenvm::vm::jni
