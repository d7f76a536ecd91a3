// A task is a run of reference slots, and each slot is in exactly one task. The steps are:
//
//   1. All workers search the dirty cards for slots that point into the young generation. Nothing is copied
//      yet, so the old generation can be walked.
//   2. All workers copy. Two may reach one object together: both copy it, and a CAS on its mark word decides
//      whose copy counts.
//   3. Worker 0 alone finishes what a promotion failure left, and settles references.
#include "heap/collector/workers/parallel_scavenge.hpp"

#include <algorithm>
#include <deque>
#include <vector>

#include "heap/collector/evacuation.hpp"
#include "heap/collector/object_walk.hpp"
#include "heap/collector/workers/work_queues.hpp"

namespace edenvm::heap {
namespace {

// A longer run is halved, so that workers can share one large array.
constexpr size_t kLongestRunBytes = 2 * kKiB;
// How much of a space a worker claims at a time in step 1.
constexpr Words kStripeSize = kCardSize * 512;

struct Slots {
  Object* holder;
  size_t offset;
  size_t end;
};

// What the workers have in common.
struct Team {
  SharedParts& parts;
  const ScavengePlan& plan;
  WorkQueues<Slots> queues;
  std::mutex discovery_mutex{};
};

// All but the mark word, which other workers may be changing.
void copy_body(Object* from, Word* to, Words size) {
  if (size == Words(1)) [[unlikely]] {
    return;
  }
  if (size <= Words(3)) {
    move_halves<1>(from->start() + 1, to + 1, size.count() - 1);
  } else {
    move_object(from->start() + 1, to + 1, size - Words(1));
  }
}

// Atomic, since the loser of a race may still be reading the age when the winner raises it.
std::atomic_ref<MarkWord> displaced_mark(MarkWord mark) {
  return std::atomic_ref(*mark.address<MarkWord>());
}

template <class Model>
class alignas(64) Worker final : public Tracer {
 public:
  Worker(const Model& model, Team& team, size_t number, std::unique_ptr<CopyBuffer> old_buffer)
      : model_(model),
        young_start_(team.parts.memory.young().start),
        team_(team),
        number_(number),
        tasks_(team.queues.stack(number)),
        to_buffer_(team.parts, team.plan.to, Words(team.parts.options.parallel.young_plab_size),
                   [&to = team.plan.to](Words size) { return to.claim(size); }),
        old_buffer_(std::move(old_buffer)) {}

  // A Reference found this way may itself be dead, so it is not discovered: its referent counts as strong.
  [[gnu::flatten]] void search_cards(WordRange stripe) {
    for_each_dirty_slot(model_, team_.parts, stripe, [this](Object* holder, size_t offset) {
      if (!is_young(model_.load(holder, offset))) {
        return;
      }
      if (tasks_.empty() || tasks_.back().holder != holder || tasks_.back().end != offset) {
        tasks_.push_back({holder, offset, offset});
      }
      tasks_.back().end += model_.reference_bytes();
    });
  }

  void copy_roots() {
    team_.parts.for_each_root([this](Object*& root) {
      if (is_young(root)) {
        root = evacuate(root);
        team_.queues.share_if_wanted(number_);
      }
    });
  }

  void work() {
    team_.queues.work(number_, [this](Slots slots) { update(slots); });
  }

  // For worker 0, once the others have stopped. Until then a stranded object could not be updated, because
  // one of them might have been copying it.
  void adopt_stranded(Worker& other) {
    stranded_.insert(stranded_.end(), other.stranded_.begin(), other.stranded_.end());
  }

  void drain_alone() {
    while (!tasks_.empty() || stranded_scan_ < stranded_.size()) {
      team_.queues.drain(number_, [this](Slots slots) { update(slots); });
      while (stranded_scan_ < stranded_.size()) {
        Object* object = stranded_[stranded_scan_++].object;
        push_slots(object, model_.klass(object));
      }
    }
  }

  const std::vector<Stranded>& stranded() const { return stranded_; }

  void finish(ScavengeResult& result) {
    to_buffer_.finish(result.young_plabs);
    old_buffer_->finish(result.old_plabs);
    for (size_t age = 0; age < ages_.size(); ++age) {
      result.ages[age] += ages_[age];
      result.tallies.promoted[age] += tallies_.promoted[age];
    }
    result.tallies.survived += tallies_.survived;
    result.tallies.stranded += tallies_.stranded;
  }

 private:
  bool is_young(Object* object) const { return reinterpret_cast<Word*>(object) >= young_start_; }

  [[gnu::flatten]] void update(Slots slots) {
    while (slots.end - slots.offset > kLongestRunBytes)
      [[unlikely]] {
        const size_t middle = slots.offset + align_down((slots.end - slots.offset) / 2, kWordBytes);
        tasks_.push_back({slots.holder, middle, slots.end});
        slots.end = middle;
      }
    for (size_t offset = slots.offset; offset < slots.end; offset += model_.reference_bytes()) {
      Object* target = model_.load(slots.holder, offset);
      if (is_young(target)) {
        target = evacuate(target);
        model_.store_without_card_mark(slots.holder, offset, target);
        if (!is_young(slots.holder) && is_young(target)) {
          model_.mark_card(slots.holder, offset);
        }
      }
    }
  }

  Object* evacuate(Object* object) {
    const MarkWord mark = object->mark();
    return is_forwarded(mark) ? model_.forwardee(mark) : copy(object, mark);
  }

  Object* copy(Object* object, MarkWord mark) {
    const KlassDescriptor& klass = model_.klass(object);
    const Words size = model_.size(object, klass);
    const unsigned age = (mark.is_displaced(model_.mark_style()) ? displaced_mark(mark).load() : mark).age();

    Word* memory = age < team_.plan.tenuring_threshold ? to_buffer_.allocate(size) : nullptr;
    const bool stays_young = memory != nullptr;
    if (!stays_young) {
      memory = old_buffer_->allocate(size);
    }
    if (memory == nullptr) [[unlikely]] {
      return strand(object, mark, size);
    }
    copy_body(object, memory, size);

    if (!object->compare_and_set_mark(mark, model_.forwarding(mark, memory))) [[unlikely]] {
      (stays_young ? to_buffer_ : *old_buffer_).undo(memory, size);
      return model_.forwardee(object->mark());
    }
    // Others may now store the copy's address, but only this worker looks inside it.
    Object* copy = Object::at(memory);
    copy->set_mark(stays_young ? grow_older(mark, age, size) : mark);
    (stays_young ? tallies_.survived : tallies_.promoted[age]).add(size);
    push_slots(copy, klass);
    return copy;
  }

  // Returns the copy's mark word.
  MarkWord grow_older(MarkWord mark, unsigned age, Words size) {
    const unsigned new_age = std::min(age + 1, MarkWord::kMaxAge);
    ages_[new_age] += size;
    if (mark.is_displaced(model_.mark_style())) [[unlikely]] {
      displaced_mark(mark).store(displaced_mark(mark).load().with_age(new_age));
      return mark;
    }
    return mark.with_age(new_age);
  }

  [[gnu::noinline]] Object* strand(Object* object, MarkWord mark, Words size) {
    if (object->compare_and_set_mark(mark, model_.forwarding(mark, object->start()))) {
      stranded_.push_back({object, mark});
      tallies_.stranded.add(size);
    }
    return model_.forwardee(object->mark());
  }

  void push_slots(Object* object, const KlassDescriptor& klass) {
    if (klass.strength != ReferenceStrength::kNone) [[unlikely]] {
      discover_or_push_referent(object, klass.strength);
    }
    for_each_run(model_, object, klass, [&](size_t offset, size_t end) {
      tasks_.push_back({object, offset, end});
    });
  }

  [[gnu::noinline]] void discover_or_push_referent(Object* reference, ReferenceStrength strength) {
    ReferenceProcessor& references = team_.parts.references;
    const size_t offset = references.fields().referent;
    if (is_young(model_.load(reference, offset))) {
      const std::lock_guard lock(team_.discovery_mutex);
      if (!references.discover(reference, strength)) {
        tasks_.push_back({reference, offset, offset + model_.reference_bytes()});
      }
    }
  }

  Object* survivor(Object* object) override { return is_young(object) ? forwardee(model_, object) : object; }

  Object* keep_alive(Object* object) override {
    Object* moved = evacuate(object);
    drain_alone();
    return moved;
  }

  const Model model_;
  Word* const young_start_;
  Team& team_;
  const size_t number_;
  std::vector<Slots>& tasks_;
  Plab to_buffer_;
  std::unique_ptr<CopyBuffer> old_buffer_;
  std::vector<Stranded> stranded_;
  size_t stranded_scan_ = 0;
  AgeTable ages_;
  ScavengeTallies tallies_;
};

std::vector<WordRange> stripes_of(const BumpSpace& boot, const BumpSpace& old) {
  std::vector<WordRange> stripes;
  for (const BumpSpace* space : {&boot, &old}) {
    for (Word* start = space->bottom(); start < space->top(); start = start + kStripeSize) {
      stripes.push_back({start, std::min(start + kStripeSize, space->top())});
    }
  }
  return stripes;
}

template <class Model>
ScavengeResult run(const Model& model, Team& team, WorkerPool& pool, const OldBufferMaker& make_old_buffer) {
  std::deque<Worker<Model>> workers;
  for (size_t number = 0; number < pool.size(); ++number) {
    workers.emplace_back(model, team, number, make_old_buffer());
  }
  Worker<Model>& first = workers.front();

  const std::vector<WordRange> stripes = stripes_of(team.parts.boot, team.plan.old);
  std::atomic<size_t> next_stripe = 0;
  pool.run([&](size_t number) {
    for (size_t index = next_stripe++; index < stripes.size(); index = next_stripe++) {
      workers[number].search_cards(stripes[index]);
    }
  });
  // Only worker 0 is sure to take part in the next step.
  for (size_t number = 1; number < pool.size(); ++number) {
    std::vector<Slots>& found = team.queues.stack(number);
    team.queues.stack(0).insert(team.queues.stack(0).end(), found.begin(), found.end());
    found.clear();
  }
  team.parts.end_step(CollectionStep::kDirtyCards);

  team.parts.references.begin_discovery(SoftReferences::kClearIdle);
  pool.run([&](size_t number) {
    if (number == 0) {
      first.copy_roots();
      team.parts.end_step(CollectionStep::kRoots);
    }
    workers[number].work();
  });

  for (size_t number = 1; number < pool.size(); ++number) {
    first.adopt_stranded(workers[number]);
  }
  first.drain_alone();
  team.parts.references.process(first);

  ScavengeResult result{};
  result.promotion_failed = !first.stranded().empty();
  result.steals = team.queues.steals();
  for (Worker<Model>& worker : workers) {
    worker.finish(result);
  }
  restore_marks(team.parts.model, team.plan, first.stranded());
  return result;
}

}  // namespace

ScavengeResult scavenge_in_parallel(SharedParts& parts, const ScavengePlan& plan, WorkerPool& pool,
                                    const OldBufferMaker& make_old_buffer) {
  parts.boot.index_new_objects(parts.model);
  plan.old.index_new_objects(parts.model);
  Team team{parts, plan, WorkQueues<Slots>(pool.size())};
  const ScavengeResult result = with_fastest_model(
      parts.model, [&](const auto& model) { return run(model, team, pool, make_old_buffer); });
  plan.old.set_indexed_top(plan.old.top());
  return result;
}

}  // namespace edenvm::heap
