// Cheney's algorithm. The copies themselves are the work queue: to-space and the old generation each have a
// scan pointer that chases their top, and the scavenge is over when both have caught up.
//
// With handles no slot is rewritten. An object's entry is changed as it is copied, so a slot that is read
// later leads straight to the copy.
#include "heap/collector/scavenge.hpp"

#include <algorithm>
#include <vector>

#include "heap/collector/evacuation.hpp"

namespace edenvm::heap {
namespace {

// Where the object that is being scanned lies. Only a tenured one needs cards.
enum class Holder { kYoung, kTenured };

template <class Model>
class Scavenger final : Tracer {
 public:
  Scavenger(const Model& model, SharedParts& parts, const ScavengePlan& plan)
      : model_(model),
        young_start_(parts.memory.young().start),
        parts_(parts),
        plan_(plan),
        to_scan_(plan.to.bottom()),
        old_scan_(plan.old.top()) {}

  ScavengeResult run() {
    parts_.references.begin_discovery(SoftReferences::kClearIdle);
    parts_.for_each_root([this](Object*& root) {
      if (is_young(root)) {
        root = evacuate(root);
      }
    });
    parts_.end_step(CollectionStep::kRoots);
    scan_dirty_cards({parts_.boot.bottom(), parts_.boot.top()});
    scan_dirty_cards({plan_.old.bottom(), old_scan_});
    parts_.end_step(CollectionStep::kDirtyCards);
    drain();
    parts_.references.process(*this);
    restore_marks(parts_.model, plan_, stranded_);
    if (model_.uses_handles()) {
      sweep_handles();
    }
    return {.promotion_failed = !stranded_.empty(), .ages = ages_, .tallies = tallies_};
  }

 private:
  bool is_young(Object* object) const { return reinterpret_cast<Word*>(object) >= young_start_; }

  // Whether the address lies in eden or from-space. Only through a handle can a copy be met.
  bool is_being_emptied(Object* object) const {
    const WordRange copies{plan_.to.bottom(), plan_.to.end()};
    return is_young(object) && !(model_.uses_handles() && copies.contains(object));
  }

  Object* evacuate(Object* object) {
    const MarkWord mark = object->mark();
    return is_forwarded(mark) ? model_.forwardee(mark) : copy(object, mark);
  }

  Object* copy(Object* object, MarkWord mark) {
    const Words size = model_.size(object);
    const unsigned age = (mark.is_displaced(model_.mark_style()) ? *mark.address<MarkWord>() : mark).age();

    Word* memory = age < plan_.tenuring_threshold ? plan_.to.bump(size) : nullptr;
    if (memory != nullptr) {
      move_object(object->start(), memory, size);
      const unsigned new_age = std::min(age + 1, MarkWord::kMaxAge);
      set_age(Object::at(memory), mark, new_age);
      ages_[new_age] += size;
      tallies_.survived.add(size);
    } else if (memory = plan_.old.allocate_expanding(size); memory != nullptr) {
      move_object(object->start(), memory, size);
      tallies_.promoted[age].add(size);
    } else {
      memory = strand(object, mark, size);
    }
    if (model_.uses_handles()) {
      model_.handle_of(object).object = Object::at(memory);
    }
    object->set_mark(model_.forwarding(mark, memory));
    return Object::at(memory);
  }

  void set_age(Object* object, MarkWord mark, unsigned age) const {
    if (mark.is_displaced(model_.mark_style())) [[unlikely]] {
      MarkWord& displaced = *mark.address<MarkWord>();
      displaced = displaced.with_age(age);
    } else {
      object->set_mark(mark.with_age(age));
    }
  }

  [[gnu::noinline]] Word* strand(Object* object, MarkWord mark, Words size) {
    tallies_.stranded.add(size);
    stranded_.push_back({object, mark});
    return object->start();
  }

  template <Holder kHolder>
  void update(Object* holder, size_t offset) {
    Object* target = model_.load(holder, offset);
    if (!is_young(target)) {
      return;
    }
    if (!model_.uses_handles()) {
      target = evacuate(target);
      model_.store_without_card_mark(holder, offset, target);
    } else if (is_being_emptied(target)) {
      target = evacuate(target);
    }
    if (kHolder == Holder::kTenured && is_young(target)) {
      model_.mark_card(holder, offset);
    }
  }

  // Returns the end of the object.
  template <Holder kHolder>
  Word* scan(Object* object) {
    const KlassDescriptor& klass = model_.klass(object);
    for_each_strong_slot(model_, object, klass, [&](size_t offset) { update<kHolder>(object, offset); });
    if (klass.strength != ReferenceStrength::kNone) [[unlikely]] {
      const size_t offset = parts_.references.fields().referent;
      if (!is_young(model_.load(object, offset)) || !parts_.references.discover(object, klass.strength)) {
        update<kHolder>(object, offset);
      }
    }
    return object->start() + model_.size(object, klass);
  }

  // A Reference found this way may itself be dead, so it is not discovered: its referent counts as strong.
  [[gnu::flatten]] void scan_dirty_cards(WordRange space) {
    for_each_dirty_slot(model_, parts_, space,
                        [this](Object* holder, size_t offset) { update<Holder::kTenured>(holder, offset); });
  }

  template <Holder kHolder>
  [[gnu::flatten, gnu::noinline]] Word* catch_up(Word* scanned, const BumpSpace& space) {
    while (scanned < space.top()) {
      scanned = scan<kHolder>(Object::at(scanned));
    }
    return scanned;
  }

  void drain() {
    while (to_scan_ < plan_.to.top() || old_scan_ < plan_.old.top() || stranded_scan_ < stranded_.size()) {
      to_scan_ = catch_up<Holder::kYoung>(to_scan_, plan_.to);
      old_scan_ = catch_up<Holder::kTenured>(old_scan_, plan_.old);
      while (stranded_scan_ < stranded_.size()) {
        scan<Holder::kYoung>(stranded_[stranded_scan_++].object);
      }
    }
  }

  // After a promotion failure dead objects stay too, and keep their entries until the full collection.
  void sweep_handles() {
    const bool failed = !stranded_.empty();
    if (failed) {
      cover_originals(plan_.eden);
      cover_originals(plan_.from);
    }
    parts_.handles->sweep_recent([&](Object* object) { return !failed && is_being_emptied(object); });
    parts_.handles->set_tenured_aside();
  }

  // What was copied has given its entry to the copy.
  void cover_originals(const BumpSpace& space) {
    for (Word* at = space.bottom(); at < space.top(); at = at + model_.size(Object::at(at))) {
      Object* object = Object::at(at);
      if (!parts_.fillers.is_filler(object) && model_.handle_of(object).object != object) {
        parts_.fillers.fill(at, model_.size(object));
      }
    }
  }

  Object* survivor(Object* object) override {
    return is_being_emptied(object) ? forwardee(model_, object) : object;
  }

  Object* keep_alive(Object* object) override {
    Object* moved = is_being_emptied(object) ? evacuate(object) : object;
    drain();
    return moved;
  }

  const Model model_;
  Word* const young_start_;
  SharedParts& parts_;
  const ScavengePlan plan_;
  Word* to_scan_;
  Word* old_scan_;
  std::vector<Stranded> stranded_;
  size_t stranded_scan_ = 0;
  AgeTable ages_;
  ScavengeTallies tallies_;
};

}  // namespace

ScavengeResult scavenge(SharedParts& parts, const ScavengePlan& plan) {
  parts.boot.index_new_objects(parts.model);
  plan.old.index_new_objects(parts.model);
  return with_fastest_model(parts.model,
                            [&](const auto& model) { return Scavenger(model, parts, plan).run(); });
}

size_t next_tenuring_threshold(const AgeTable& ages, Words survivor_capacity, const HeapOptions& options) {
  const Words target = survivor_capacity * options.target_survivor_ratio / 100;
  Words total;
  for (size_t age = 1; age < options.max_tenuring_threshold; ++age) {
    total += ages.at(age);
    if (total > target) {
      return age;
    }
  }
  return options.max_tenuring_threshold;
}

}  // namespace edenvm::heap
