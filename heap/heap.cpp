#include "heap/heap.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "heap/allocation/tlab_set.hpp"
#include "heap/collector/cms/free_lists.hpp"
#include "heap/collector/collector_table.hpp"
#include "heap/collector/shared_parts.hpp"
#include "heap/listener.hpp"
#include "heap/pins.hpp"
#include "heap/sizing.hpp"

namespace edenvm::heap {

Heap::Heap(const HeapOptions& options, Host& host)
    : options_(resolve_options(options, machine_memory())),
      parts_(std::make_unique<SharedParts>(options_, host)),
      model_(parts_->model),
      collector_(make_collector(*parts_)),
      tlabs_(std::make_unique<TlabSet>(options_, parts_->fillers, collector_->eden(), parts_->handles.get(),
                                       parts_->listeners)),
      eden_(&parts_->boot),
      pretenure_size_(collector_->pretenure_size()) {
  pre_touch();
}

Heap::~Heap() = default;

void* Heap::allocate_klass(size_t bytes) {
  return parts_->class_space.allocate(bytes);
}

void Heap::release_klass(void* memory, size_t bytes) {
  parts_->class_space.release(memory, bytes);
}

std::span<Word> Heap::frame_object_range() const {
  const WordRange range = parts_->memory.frame_objects();
  return {range.start, range.end};
}

void Heap::set_reference_fields(const ReferenceFields& fields) {
  parts_->references.set_fields(fields);
}

void Heap::add_listener(Listener& listener) {
  parts_->listeners.add(listener);
}

void Heap::end_boot() {
  parts_->host.stop_the_world("EndBoot", [this] {
    parts_->listeners.tell(&Listener::boot_ending);
    tlabs_->end_boot();
    eden_ = &collector_->eden();
  });
}

bool Heap::is_booting() const {
  return tlabs_->is_booting();
}

void Heap::attach(Tlab& tlab) {
  tlabs_->attach(tlab);
}

void Heap::detach(Tlab& tlab) {
  tlabs_->detach(tlab);
}

// The slow path.

Word* Heap::allocate_slowly(Tlab& tlab, Words size) {
  Found found = allocate_without_collecting(size);
  if (!found) {
    const bool is_parallel = options_.collector == CollectorKind::kParallel;
    parts_->host.stop_the_world(is_parallel ? "ParallelGCFailedAllocation" : "GenCollectForAllocation", [&] {
      // Threads tend to run out together. Only the first needs to collect.
      found = allocate_without_collecting(size);
      if (!found && pins_of_this_thread > 0) {
        found = collector_->allocate_instead_of_collecting(size);
      } else if (!found) {
        pause(Cause::kAllocationFailure, [&] { found = collector_->collect_and_allocate(size); });
      }
    });
  }
  if (found) {
    tlab.count_outside(size);
  }
  tlab.set_slow_path_reason(found ? found.reason : Reason{Rule::kOutOfMemory});
  return found.memory;
}

Word* Heap::allocate_while_stopped(Words size) {
  const Found found = allocate_without_collecting(size);
  return found ? found.memory : collector_->allocate_instead_of_collecting(size).memory;
}

Found Heap::allocate_without_collecting(Words size) {
  if (eden_ == &parts_->boot) {
    if (Word* memory = parts_->boot.claim(size)) {
      return {memory, {Rule::kEdenHasRoom}};
    }
    eden_ = &collector_->eden();
  }
  return collector_->allocate_without_collecting(size);
}

void Heap::refill_handles(Tlab& tlab) {
  tlab.handles() = parts_->handles->take_batch();
}

// Collection.

void Heap::collect(CollectionKind kind, Cause cause) {
  const bool is_parallel = options_.collector == CollectorKind::kParallel;
  parts_->host.stop_the_world(is_parallel ? "ParallelGCSystemGC" : "GenCollectFull",
                              [&] { pause(cause, [&] { collector_->collect(kind); }); });
}

void Heap::count_towards_collection() {
  // Young collections move every new object, which is what exposes a forgotten root, and they are cheap.
  constexpr size_t kFullEvery = 16;
  const size_t count = counted_allocations_.fetch_add(1, std::memory_order_relaxed) + 1;
  if (count % options_.collect_every == 0) {
    collect(count / options_.collect_every % kFullEvery == 0 ? CollectionKind::kFull : CollectionKind::kYoung,
            Cause::kCollectEvery);
  }
}

void Heap::pre_touch() {
  if (options_.always_pre_touch) {
    parts_->pre_toucher.touch(collector_->spaces());
  }
}

void Heap::pause(Cause cause, const std::function<void()>& collection) {
  if (!collector_->collects() || pins_of_this_thread > 0) {
    return;
  }
  parts_->host.before_collection();
  parts_->pause = {.cause = cause, .before = state()};
  parts_->listeners.tell(&Listener::pause_began, parts_->pause);
  tlabs_->around_collection(collection);
  pre_touch();
  parts_->pause.after = state();
  parts_->listeners.tell(&Listener::pause_ended, parts_->pause);
  parts_->references.set_heap_used(usage().used);
  parts_->host.after_collection();
}

bool Heap::has_pending_references() const {
  return parts_->references.has_pending();
}

Object* Heap::take_pending_references() {
  return parts_->references.take_pending();
}

// Facts.

HeapUsage Heap::usage() const {
  return collector_->usage();
}

std::vector<SpaceFacts> Heap::spaces() const {
  return collector_->spaces();
}

SpaceFacts Heap::space(std::string_view name) const {
  for (const SpaceFacts& space : spaces()) {
    if (space.name == name) {
      return space;
    }
  }
  throw std::out_of_range(fmt::format("This heap has no space named \"{}\".", name));
}

CollectorFacts Heap::collector_facts() const {
  return collector_->facts();
}

std::chrono::nanoseconds Heap::collection_time(CollectionKind kind) const {
  return kind == CollectionKind::kYoung ? parts_->young_time : parts_->full_time;
}

TlabTotals Heap::tlab_totals() const {
  return tlabs_->totals();
}

bool Heap::is_filler(Object* object) const {
  return parts_->fillers.is_filler(object);
}

bool Heap::is_free_chunk(Object* object) const {
  return is_filler(object) && object->mark() == free_chunk_mark(model_.size(object));
}

size_t Heap::dirty_cards() const {
  size_t count = 0;
  for (const SpaceFacts& space : spaces()) {
    if (!parts_->memory.young().contains(space.bottom)) {
      count +=
          std::count(parts_->cards.entry_for(space.bottom), parts_->cards.entry_from(space.top), kDirtyCard);
    }
  }
  return count;
}

std::span<const Placement> Heap::placements() const {
  return parts_->pause.placements;
}

size_t Heap::handles_in_use() const {
  return parts_->handles != nullptr ? parts_->handles->count_in_use() : 0;
}

}  // namespace edenvm::heap
