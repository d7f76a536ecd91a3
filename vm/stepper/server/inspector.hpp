// Answers questions about threads and frames, while no thread runs. Any function may refuse.
#pragma once

#include "interpreter/stepper/frame_reader.hpp"
#include "runtime/listener.hpp"
#include "vm/stepper/server/creations.hpp"
#include "vm/stepper/server/object_reader.hpp"
#include "vm/stepper/server/sources.hpp"

namespace edenvm::vm::stepper {

class Inspector final : private runtime::Listener {
 public:
  explicit Inspector(Sources sources) : sources_(std::move(sources)) {}

  // Before any listener that can stop the program.
  void subscribe();

  // Selects the halt's thread and its innermost frame. The other functions concern that halt and what is
  // selected.
  Stop describe(const Halt& halt);
  const Halt& halt() const { return halt_; }
  ObjectReader& objects() { return objects_; }

  Thread& selected() const { return *selected_; }
  void select(int64_t thread_id);
  std::vector<ThreadView> threads() const;

  size_t selected_frame() const { return selected_frame_; }
  void select_frame(int64_t depth);
  // Each `depth` may be kSelectedFrame.
  Frame& frame_at(int64_t depth) const { return *position_of(depth).frame; }
  std::vector<Location> frames();
  std::vector<Value> stack(int64_t depth);
  std::vector<Value> locals(int64_t depth) { return locals(frame_at(depth)); }
  std::vector<Value> locals(Frame& frame);
  // Around that line of the selected frame's source file, or with zero around the frame's own.
  Listing list(int64_t line);

  TlabView tlab() const;
  static HeapView heap();

 private:
  struct FramePosition {
    Frame* frame;
    const Slot* callee_locals;
  };

  void step_ended(heap::CollectionStep step) override;
  void class_unloading(Klass& klass) override { sources_.forget(klass); }
  void metadata_outdated() override { frames_.forget_unloaded_classes(); }

  FramePosition position_of(int64_t depth) const;
  Location location(const Frame& frame);

  Sources sources_;
  interpreter::FrameReader frames_;
  ObjectReader objects_;
  Halt halt_;
  Thread* selected_ = nullptr;
  size_t selected_frame_ = 0;
};

}  // namespace edenvm::vm::stepper
