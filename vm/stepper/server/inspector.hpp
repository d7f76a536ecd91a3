// Answers questions about threads, frames and the heap, while no thread runs. Any function may refuse.
#pragma once

#include "interpreter/stepper/frame_reader.hpp"
#include "vm/stepper/server/controller.hpp"
#include "vm/stepper/server/object_reader.hpp"
#include "vm/stepper/server/sources.hpp"

namespace edenvm::vm::stepper {

class Inspector final : private runtime::RootSource {
 public:
  explicit Inspector(Sources sources) : sources_(std::move(sources)) {}

  // Before the first collection.
  void watch_collections();

  // Selects the halt's thread. The other functions concern that halt, and the selected thread.
  Stop describe(const Halt& halt);

  Thread& selected() const { return *selected_; }
  void select(int64_t thread_id);
  std::vector<ThreadView> threads() const;

  std::vector<Location> frames();
  std::vector<Value> stack(int64_t depth);
  std::vector<Value> locals(int64_t depth);
  // As Stepper::object describes.
  ObjectView object(std::string_view reference, Object* last_made);
  TlabView tlab() const;
  static HeapView heap();

 private:
  struct FramePosition {
    runtime::Frame* frame;
    const Slot* callee_locals;
  };

  void visit_weak_roots(heap::RootVisitor& visitor) override;

  FramePosition frame_at(int64_t depth) const;
  Location location(const runtime::Frame& frame);
  Object* object_being_made(Object* last_made);
  Object* object_named(std::string_view name);

  Sources sources_;
  interpreter::FrameReader frames_;
  ObjectReader objects_;
  Halt halt_;
  Thread* selected_ = nullptr;
};

}  // namespace edenvm::vm::stepper
