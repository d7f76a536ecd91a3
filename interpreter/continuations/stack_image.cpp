#include "interpreter/continuations/stack_image.hpp"

#include <algorithm>
#include <cstring>

#include "interpreter/fast_tier/fast_tier.hpp"
#include "runtime/exceptions.hpp"
#include "runtime/objects/creation.hpp"
#include "runtime/runtime.hpp"
#include "runtime/stack/stack_walk.hpp"
#include "runtime/threads/synchronization.hpp"

namespace edenvm::interpreter {
namespace {

using runtime::LockRecord;
using runtime::Root;

// The long[] of an image. A *place* is a distance in slots from the entry frame. In the saved frames,
// `caller` is a place too. The image's objects are those of the reference slots, then those of the locks,
// then the classes' keepers.
struct Saved {
  struct Lock {
    uint32_t frame;
    uint32_t is_recursive;
  };

  uint32_t end;  // The place after the last slot.
  uint32_t top_frame;
  uint32_t reference_count;
  uint32_t lock_count;

  static Saved& in(Object* image) {
    return *reinterpret_cast<Saved*>(runtime::array_elements<int64_t>(runtime::load_element(image, 0)));
  }

  size_t slot_count() const { return end - kFrameSlots; }
  size_t word_count() const {
    return (sizeof(Saved) / sizeof(Slot)) + slot_count() + lock_count + (reference_count + 1) / 2;
  }

  Slot* slots() { return reinterpret_cast<Slot*>(this + 1); }
  Frame& frame_at(uintptr_t place) { return *reinterpret_cast<Frame*>(slots() + place - kFrameSlots); }
  Lock* locks() { return reinterpret_cast<Lock*>(slots() + slot_count()); }
  uint32_t* reference_places() { return reinterpret_cast<uint32_t*>(locks() + lock_count); }
};

uint32_t place_of(const void* address, const Frame& entry) {
  return static_cast<const Slot*>(address) - reinterpret_cast<const Slot*>(&entry);
}

template <class T>
T* at_place(uintptr_t place, Frame& entry) {
  return reinterpret_cast<T*>(reinterpret_cast<Slot*>(&entry) + place);
}

// The slots stay the same across a collection, though what they hold may move.
class Holdings final : public heap::RootVisitor {
 public:
  void visit(Object*& root) override { slots.push_back(&root); }

  void visit_class(const heap::KlassDescriptor& klass) override {
    if (klass.keeper != nullptr && std::ranges::count(keepers, klass.keeper) == 0) {
      keepers.push_back(klass.keeper);
    }
  }

  std::vector<Object**> slots;
  std::vector<Object* const*> keepers;
};

// The store belongs to the thread, and stays behind. Only slots point at its objects.
void move_frame_objects_to_heap(Thread& thread, const Holdings& holdings) {
  for (Object** slot : holdings.slots) {
    if (Object* original = *slot; runtime::FrameStore::holds(original)) {
      Object* copy = runtime::copy_object(thread, original, heap::Creator::kRuntime);
      for (Object** other : holdings.slots) {
        *other = *other == original ? copy : *other;
      }
    }
  }
}

Object* image_with_room(Thread& thread, const Root& spare, size_t objects, size_t words) {
  const auto has_room = [](Object* array, size_t length) {
    return array != nullptr && static_cast<size_t>(runtime::array_length(array)) >= length;
  };
  Klass& object_class = *runtime::the_runtime().core().object;
  const Root image(thread, has_room(spare, objects)
                               ? spare.get()
                               : runtime::allocate_array_of(thread, object_class, objects));
  Object* frames = spare != nullptr ? runtime::load_element(spare, 0) : nullptr;
  frames = has_room(frames, words) ? frames : runtime::allocate_array(thread, BasicType::kLong, words);
  runtime::store_element(image, 0, frames);
  return image;
}

}  // namespace

bool has_native_frames_above(const Thread& thread, const Frame& entry) {
  const Frame* frame = thread.top_frame;
  while (!frame->is_entry()) {
    frame = frame->caller;
  }
  return frame != &entry;
}

std::span<LockRecord> locks_above(const Thread& thread, const Frame& entry) {
  LockRecord* oldest = thread.lock_top;
  while (oldest[-1].frame > &entry && oldest[-1].frame <= thread.top_frame) {
    --oldest;
  }
  return {oldest, thread.lock_top};
}

Object* make_image(Thread& thread, Frame& entry, const Root& spare_image) {
  for (Frame* frame = thread.top_frame; frame != &entry; frame = frame->caller) {
    frame->caller = deoptimize_waiting_frame(*frame->caller);
  }
  const std::span<LockRecord> locks = locks_above(thread, entry);
  for (LockRecord& record : locks) {
    runtime::move_lock_to_monitor(thread, record);
  }
  Holdings holdings;
  runtime::visit_frames(thread.top_frame, holdings, &entry);
  move_frame_objects_to_heap(thread, holdings);

  const Saved sizes{place_of(thread.top_frame->end(), entry), place_of(thread.top_frame, entry),
                    static_cast<uint32_t>(holdings.slots.size()), static_cast<uint32_t>(locks.size())};
  Object* image =
      image_with_room(thread, spare_image, 1 + holdings.slots.size() + locks.size() + holdings.keepers.size(),
                      sizes.word_count());
  Saved& saved = Saved::in(image) = sizes;
  std::copy_n(entry.stack(), saved.slot_count(), saved.slots());
  for (const Frame* frame = thread.top_frame; frame != &entry; frame = frame->caller) {
    saved.frame_at(place_of(frame, entry)).caller =
        reinterpret_cast<Frame*>(uintptr_t{place_of(frame->caller, entry)});
  }
  size_t next = 1;
  for (size_t index = 0; index < holdings.slots.size(); ++index) {
    saved.reference_places()[index] = place_of(holdings.slots[index], entry);
    runtime::store_element(image, next++, *holdings.slots[index]);
  }
  for (size_t index = 0; index < locks.size(); ++index) {
    saved.locks()[index] = {place_of(locks[index].frame, entry),
                            locks[index].displaced == runtime::kRecursiveLock ? 1U : 0U};
    runtime::store_element(image, next++, locks[index].object);
  }
  for (Object* const* keeper : holdings.keepers) {
    runtime::store_element(image, next++, *keeper);
  }
  return image;
}

void drop_frames_above(Thread& thread, Frame& entry) {
  thread.lock_top -= locks_above(thread, entry).size();
  thread.top_frame = entry.caller;
}

void restore_image(Thread& thread, Frame& entry, Object* image) {
  // The stack was whole on another thread, whose own frames may have taken a little less.
  constexpr size_t kLeeway = 256;
  Saved& saved = Saved::in(image);
  if (at_place<Frame>(saved.top_frame, entry) > thread.stack_limit + kLeeway ||
      saved.lock_count >= thread.lock_limit - thread.lock_top) {
    runtime::throw_stack_overflow(thread);
  }
  std::copy_n(saved.slots(), saved.slot_count(), entry.stack());
  thread.top_frame = at_place<Frame>(saved.top_frame, entry);
  for (Frame* frame = thread.top_frame; frame != &entry; frame = frame->caller) {
    frame->caller = at_place<Frame>(reinterpret_cast<uintptr_t>(frame->caller), entry);
    frame->is_logged = false;
  }
  size_t next = 1;
  for (const uint32_t place : std::span(saved.reference_places(), saved.reference_count)) {
    *at_place<Object*>(place, entry) = runtime::load_element(image, next++);
  }
  for (const Saved::Lock lock : std::span(saved.locks(), saved.lock_count)) {
    *thread.lock_top++ = {lock.is_recursive != 0 ? runtime::kRecursiveLock : runtime::kMonitorLock,
                          runtime::load_element(image, next++), at_place<Frame>(lock.frame, entry)};
  }
}

void clear_image(Object* image) {
  for (int32_t index = 1; index < runtime::array_length(image); ++index) {
    runtime::object_model.store_without_card_mark(
        image, runtime::object_model.reference_element_offset(index), nullptr);
  }
}

std::vector<Location> locations_in(Object* image) {
  Saved& saved = Saved::in(image);
  std::vector<Location> locations;
  for (uintptr_t place = saved.top_frame; place != 0;
       place = reinterpret_cast<uintptr_t>(saved.frame_at(place).caller)) {
    locations.push_back({saved.frame_at(place).method, saved.frame_at(place).bci()});
  }
  return locations;
}

}  // namespace edenvm::interpreter
