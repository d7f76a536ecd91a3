// Follows objects through their lives. Each is held by a weak root, which keeps nothing alive and moves
// nothing.
//
// An event happens where no thread can stop, so it is queued, and its thread delivers it before its next
// instruction.
#pragma once

#include <deque>
#include <mutex>
#include <optional>
#include <vector>

#include "runtime/listener.hpp"
#include "runtime/observer.hpp"
#include "vm/stepper/server/collection_phases.hpp"

namespace edenvm::vm::stepper {

// Makes the current thread report its next instruction, whichever tier it is in.
void report_next_instruction(Thread& thread);

class Watches final : private runtime::Observer, private runtime::Listener {
 public:
  void subscribe();

  // While no thread runs.

  // Without `stops`, it only keeps track of where the object is. May refuse.
  Breakpoint add(int id, Object* object, bool stops);
  // False if there is none with that id.
  bool remove(int id);
  std::vector<Breakpoint> list() const;
  // These two refuse an unknown id, and the second one whose object has died.
  bool is_alive(int id) const;
  Object* object_of(int id) const;

  // For any thread.

  // Fast code locks without telling, so while this is true no method that locks may be translated.
  bool wants_locks() const;
  bool has_event_for(const Thread& thread) const;
  // The oldest of those. No other thread may be running.
  Halt take_event(Thread& thread);
  // In a young collection: for an object that has been copied since the last call, the stop that shows the
  // forwarding mark. Its event is then not queued.
  std::optional<Halt> take_forwarding(Thread& thread, const CollectionPhases& collection);

 private:
  struct Entry {
    int id;
    bool stops;
    Object** root;
    std::string type;
    // As it was when the present collection began. Null once that collection's event has been told.
    Object* original = nullptr;
    std::string_view space = {};
    unsigned age = 0;
  };

  struct Event {
    int id;
    WatchEvent kind;
    std::string sentence;
    const Thread* thread = nullptr;  // Null if any thread may deliver it.

    bool is_for(const Thread& candidate) const { return thread == nullptr || thread == &candidate; }
  };

  void mark_changed(Object* object, runtime::MarkEvent event) override;
  void collection_began(const heap::Collection& collection) override;
  void collection_ended(const heap::Collection& collection) override;
  void thread_leaving(Thread& thread) override;

  const Entry& entry_with(int id) const;
  Event event_of_copy(const Entry& entry, Object* copy) const;
  void queue(Event event);
  Halt halt_for(const Event& event, Thread& thread) const;

  std::vector<Entry> entries_;
  size_t tenuring_threshold_ = 0;  // Of the present collection.
  mutable std::mutex events_mutex_;
  std::deque<Event> events_;
};

}  // namespace edenvm::vm::stepper
