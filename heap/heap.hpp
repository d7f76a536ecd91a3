// One heap: its reserved range, its spaces and its collector. Objects are made by allocation/allocator.hpp.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "heap/facts.hpp"
#include "heap/host.hpp"
#include "heap/object/object_model.hpp"
#include "heap/options.hpp"
#include "heap/pause.hpp"
#include "heap/placement.hpp"
#include "heap/setup_error.hpp"

namespace edenvm::heap {

class BumpSpace;
class Collector;
class Listener;
class TlabSet;
struct Found;
struct SharedParts;

class Heap {
 public:
  // Throws SetupError. The heap starts out booting.
  Heap(const HeapOptions& options, Host& host);
  ~Heap();

  // With every size filled in.
  const HeapOptions& options() const { return options_; }
  const ObjectModel& model() const { return model_; }
  HeapUsage usage() const;

  // Zeroed memory in the class space for a KlassDescriptor, or an object that begins with one. Thread-safe.
  // Null when the space is full.
  void* allocate_klass(size_t bytes);
  void release_klass(void* memory, size_t bytes);

  // Memory outside the generations, for objects that the host itself looks after. No collection touches it,
  // and no root or heap object that a collection sees may point into it.
  std::span<Word> frame_object_range() const;

  // Must be called before a collection can meet a Reference.
  void set_reference_fields(const ReferenceFields& fields);

  // Before a second thread starts, or while the world is stopped. The listener must outlive the heap.
  void add_listener(Listener& listener);

  // Until this call objects go to the boot space, where they never move. It stops the world.
  void end_boot();
  bool is_booting() const;

  // A thread's TLAB must be attached while it allocates. The caller must not be stopped by stop_the_world.
  void attach(Tlab& tlab);
  void detach(Tlab& tlab);

  // By default a full collection, as for System.gc(). A full one follows a young one where the rules say so.
  void collect(CollectionKind kind = CollectionKind::kFull, Cause cause = Cause::kExplicit);

  // The references that collections have cleared or found finalizable, linked through `discovered`.
  bool has_pending_references() const;
  Object* take_pending_references();

  // Facts. No collection may run during these calls.

  std::vector<SpaceFacts> spaces() const;
  // Throws std::out_of_range if this heap has no such space.
  SpaceFacts space(std::string_view name) const;
  CollectorFacts collector_facts() const;
  HeapState state() const { return {spaces(), collector_facts()}; }
  // All that collections of this kind have taken.
  std::chrono::nanoseconds collection_time(CollectionKind kind) const;
  TlabTotals tlab_totals() const;
  bool is_filler(Object* object) const;
  // A filler that is on one of the old generation's free lists.
  bool is_free_chunk(Object* object) const;
  // Of the boot space and the old generation: those that the next young collection will search.
  size_t dirty_cards() const;
  // What the latest pause decided, in the order of its collections.
  std::span<const Placement> placements() const;
  // How many entries of the handle pool have an object. Zero without -XX:+UseHandles.
  size_t handles_in_use() const;

  // For the allocator.

  // Where TLABs come from. The boot space stands in for eden until boot ends or fills it.
  BumpSpace& eden() { return *eden_.load(std::memory_order_relaxed); }
  // Whether an object of this size goes past eden when it is allocated outside a TLAB.
  bool is_pretenured(Words size) const { return size >= pretenure_size_; }
  // Tries the other spaces, then collects. Null means that the heap is exhausted. Leaves its reason in the
  // TLAB.
  Word* allocate_slowly(Tlab& tlab, Words size);
  // Outside any TLAB, while the world is stopped. Null if only a collection could make room.
  Word* allocate_while_stopped(Words size);
  // -XX:+UseHandles: gives the thread a batch of free entries. Never collects.
  void refill_handles(Tlab& tlab);
  // -XX:CollectEvery: counts one allocation, and collects if it is the Nth.
  void count_towards_collection();

 private:
  Found allocate_without_collecting(Words size);
  void pause(Cause cause, const std::function<void()>& collection);
  void pre_touch();

  HeapOptions options_;
  std::unique_ptr<SharedParts> parts_;
  ObjectModel model_;
  std::unique_ptr<Collector> collector_;
  std::unique_ptr<TlabSet> tlabs_;
  std::atomic<BumpSpace*> eden_;
  Words pretenure_size_;
  std::atomic<size_t> counted_allocations_ = 0;
};

}  // namespace edenvm::heap
