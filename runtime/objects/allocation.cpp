#include "runtime/objects/allocation.hpp"

#include "runtime/stack/stack_walk.hpp"
#include "runtime/threads/repeatable/scheduler.hpp"
#include "runtime/threads/thread_list.hpp"

namespace edenvm::runtime {
namespace {

using heap::Word;
using heap::Words;

template <class Hook, class... Arguments>
void tell(Hook hook, Arguments&&... arguments) {
  for (AllocationListener* listener : the_runtime().allocation_listeners()) {
    (listener->*hook)(arguments...);
  }
}

struct TellingObserver {
  void tlab_hit(const heap::Tlab& tlab, Word* memory) { tell(&AllocationListener::tlab_hit, tlab, memory); }
  void tlab_missed(const heap::Tlab& tlab, const heap::MissDecision& decision) {
    tell(&AllocationListener::tlab_missed, tlab, decision);
  }
  void tlab_retired(Word* filler, Words waste) { tell(&AllocationListener::tlab_retired, filler, waste); }
  void top_loaded(Word* top, Words size) { tell(&AllocationListener::top_loaded, top, size); }
  void cas_lost(Word* found_top) { tell(&AllocationListener::cas_lost, found_top); }
  void cas_won(Word* memory, Words size) { tell(&AllocationListener::cas_won, memory, size); }
  void tlab_refilled(const heap::Tlab& tlab) { tell(&AllocationListener::tlab_refilled, tlab); }
  void slow_path_entered(Words size) { tell(&AllocationListener::slow_path_entered, size); }
  void slow_path_left(Word* memory) { tell(&AllocationListener::slow_path_left, memory); }
  void zeroed(Object* object) { tell(&AllocationListener::zeroed, object); }
  void mark_written(Object* object) { tell(&AllocationListener::mark_written, object); }
  void gap_written(Object* object) { tell(&AllocationListener::gap_written, object); }
  void klass_written(Object* object) { tell(&AllocationListener::klass_written, object); }
};

}  // namespace

Object* allocate_with_listeners(Thread& thread, const heap::Request& request) {
  tell(&AllocationListener::begun, thread, request);
  Object* object =
      heap::allocate(the_runtime().heap(), object_model, thread.tlab, request, TellingObserver());
  tell(&AllocationListener::ended, thread, request, object);
  return object;
}

// Hot code may count on losing what only a dead local holds, such as the head of a list that it is walking. A
// repeatable run goes without this, since its results must not depend on which methods are translated.
Object* allocate_as_last_resort(Thread& thread, const heap::Request& request) {
  bool has_let_go = false;
  if (Scheduler::get() == nullptr) {
    ThreadList& threads = the_runtime().threads();
    threads.stop_the_world([&] {
      for (const auto& stopped : threads.all()) {
        has_let_go |= clear_dead_locals_of_hot_methods(stopped->top_frame);
      }
    });
  }
  Object* object = has_let_go ? allocate_with_listeners(thread, request) : nullptr;
  if (object == nullptr) {
    throw_out_of_memory(thread, Shortage::kHeap);
  }
  return object;
}

Object* allocate_in_frame(Thread& thread, const heap::Request& request, Word* memory) {
  tell(&AllocationListener::begun, thread, request);
  tell(&AllocationListener::placed_in_frame, memory);
  Object* object = heap::make_object<heap::Reach::kAnywhere>(object_model, memory, /*is_zeroed=*/false,
                                                             request, TellingObserver());
  tell(&AllocationListener::ended, thread, request, object);
  return object;
}

}  // namespace edenvm::runtime
