// New addresses follow from the LiveMap alone, so one pass over the live objects both moves them and updates
// their references. Dead objects are never read. With handles, a pass over the pool takes the place of the
// updates.
#include "heap/collector/compact.hpp"

#include <algorithm>
#include <vector>

#include "heap/collector/object_walk.hpp"

namespace edenvm::heap {
namespace {

WordRange used_part(const BumpSpace& space) {
  return {space.bottom(), space.top()};
}

template <class Model>
class Compactor {
 public:
  Compactor(const Model& model, SharedParts& parts, const CompactionPlan& plan)
      : model_(model),
        live_(parts.live_map),
        young_start_(parts.memory.young().start),
        parts_(parts),
        old_(plan.old),
        spaces_{&plan.old} {
    spaces_.insert(spaces_.end(), plan.young.begin(), plan.young.end());
    cover_dead_runs(parts.boot, parts.boot.used());
    first_moved_ = cover_dead_runs(plan.old, std::min(plan.dead_space_allowance, Fillers::kMaxSize));
    choose_destinations();
  }

  void run() {
    const auto update_root = [this](Object*& root) { root = new_address(root); };
    parts_.for_each_root(update_root);
    parts_.for_each_weak_root(update_root);
    if (model_.uses_handles()) {
      update_handles();
    }

    parts_.cards.clear(parts_.boot.bottom(), parts_.boot.top());
    parts_.cards.clear(old_.bottom(), old_.top());
    relocate(parts_.boot);
    for (const BumpSpace* space : spaces_) {
      relocate(*space);
    }
    parts_.note_placement({Rule::kCompactedIntoOld}, promoted_);
    parts_.note_placement({Rule::kLeftYoung}, left_young_);

    live_.clear(used_part(parts_.boot));
    for (BumpSpace* space : spaces_) {
      live_.clear(used_part(*space));
      space->set_top(space->bottom());
    }
    for (size_t index = 0; index < destinations_.size(); ++index) {
      spaces_[index]->set_top(destinations_[index].address_of(destinations_[index].end_rank));
    }
    old_.set_indexed_top(old_.top());
    parts_.boot.set_indexed_top(parts_.boot.top());
  }

 private:
  // The live words with ranks from first_rank up to end_rank go to one space.
  struct Destination {
    Word* bottom;
    Words first_rank;
    Words end_rank;

    Word* address_of(Words rank) const { return bottom + (rank - first_rank); }
  };

  // Turns dead runs into live fillers, from the bottom up, while the allowance lasts. Returns the first word
  // that is still dead, or else the top.
  Word* cover_dead_runs(const BumpSpace& space, Words allowance) {
    Word* dead = live_.next_unmarked(space.bottom(), space.top());
    while (dead < space.top()) {
      const Words size = Words::between(dead, live_.next_marked(dead, space.top()));
      if (size > allowance) {
        break;
      }
      allowance = allowance - size;
      parts_.fillers.fill(dead, size);
      live_.mark(dead, size);
      dead = live_.next_unmarked(dead + size, space.top());
    }
    return dead;
  }

  // `action` may move the object down.
  template <class Action>
  void for_each_live_object(const BumpSpace& space, Action action) {
    Word* const top = space.top();
    for (Word* at = live_.next_marked(space.bottom(), top); at < top;) {
      const KlassDescriptor& klass = model_.klass(Object::at(at));
      const Words size = model_.size(Object::at(at), klass);
      action(Object::at(at), klass, size);
      at = at + size;
      // Live objects come in runs. Testing one bit first lets the processor run ahead along them.
      if (!live_.is_marked(at)) {
        at = live_.next_marked(at, top);
      }
    }
  }

  // No object goes to a later space than its own, since it fits where it is.
  void choose_destinations() {
    destinations_.push_back({old_.bottom(), Words(), Words()});
    const auto fits = [this](Words size) {
      const Destination& last = destinations_.back();
      return last.address_of(last.end_rank + size) <= spaces_[destinations_.size() - 1]->end();
    };
    for (const BumpSpace* space : spaces_) {
      const Words first_rank = destinations_.back().end_rank;
      const Words live_size = live_.assign_ranks(used_part(*space), first_rank) - first_rank;
      if (fits(live_size)) {
        destinations_.back().end_rank += live_size;
        continue;
      }
      for_each_live_object(*space, [&](Object*, const KlassDescriptor&, Words size) {
        while (!fits(size)) {
          const Words rank = destinations_.back().end_rank;
          destinations_.push_back({spaces_[destinations_.size()]->bottom(), rank, rank});
        }
        destinations_.back().end_rank += size;
      });
    }
  }

  Object* new_address(Object* object) const {
    if (reinterpret_cast<Word*>(object) < first_moved_) {  // Null and the boot space too.
      return object;
    }
    const Words rank = live_.rank(object);
    const Destination* destination = destinations_.data();
    while (rank >= destination->end_rank) {
      ++destination;
    }
    return Object::at(destination->address_of(rank));
  }

  bool is_young(Object* object) const { return reinterpret_cast<Word*>(object) >= young_start_; }

  // Marking has freed the dead entries, and left all others recent.
  void update_handles() {
    HandlePool& pool = *parts_.handles;
    for (const uint32_t number : pool.recent()) {
      Handle& entry = pool.entries()[number];
      entry.object = new_address(entry.object);
    }
    pool.set_tenured_aside();
  }

  [[gnu::flatten]] void relocate(const BumpSpace& space) {
    const ReferenceFields fields = parts_.references.fields();
    const bool was_young = space.bottom() >= young_start_;
    // With handles a slot is read only to mark its card, for which something must have stayed young.
    const bool reads_slots = !model_.uses_handles() || destinations_.size() > 1;
    for_each_live_object(space, [&](Object* original, const KlassDescriptor& klass, Words size) {
      Object* object = new_address(original);
      if (object != original) {
        move_object(original->start(), object->start(), size);
      }
      if (!is_young(object)) {
        parts_.block_starts.record(object->start(), size);
      }
      if (was_young) {
        (is_young(object) ? left_young_ : promoted_).add(size);
      }
      if (reads_slots) {
        for_each_slot(model_, fields, object, klass, [&](size_t offset) { update(object, offset); });
      }
    });
  }

  void update(Object* holder, size_t offset) {
    Object* target = model_.load(holder, offset);
    if (!model_.uses_handles()) {
      if (reinterpret_cast<Word*>(target) < first_moved_) {
        return;
      }
      target = new_address(target);
      model_.store_without_card_mark(holder, offset, target);
    }
    if (is_young(target)) [[unlikely]] {
      model_.mark_card(holder, offset);
    }
  }

  const Model model_;
  LiveMap& live_;
  Word* const young_start_;
  Word* first_moved_ = nullptr;
  SharedParts& parts_;
  TenuredSpace& old_;
  std::vector<BumpSpace*> spaces_;
  std::vector<Destination> destinations_;  // One for each of the first few spaces_.
  Tally promoted_;
  Tally left_young_;
};

}  // namespace

void compact(SharedParts& parts, const CompactionPlan& plan) {
  with_fastest_model(parts.model, [&](const auto& model) { Compactor(model, parts, plan).run(); });
}

}  // namespace edenvm::heap
