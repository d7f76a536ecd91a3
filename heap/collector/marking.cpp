// Depth first, from an explicit stack. An object's first bit is set when it is pushed, which needs no look at
// the object; the rest of its bits when it is scanned.
#include "heap/collector/marking.hpp"

#include <array>
#include <vector>

#include "heap/collector/object_walk.hpp"

namespace edenvm::heap {
namespace {

template <class Model>
class Marker final : Tracer, RootVisitor {
 public:
  Marker(const Model& model, SharedParts& parts) : model_(model), live_(parts.live_map), parts_(parts) {}

  void run(SoftReferences soft_policy) {
    parts_.references.begin_discovery(soft_policy);
    parts_.host.visit_roots(*this);
    parts_.references.visit_root(*this);
    drain();
    parts_.references.process(*this);
    parts_.host.unload_classes([this](Object* object) { return live_.is_marked(object); });
    if (model_.uses_handles()) {
      parts_.handles->sweep_all([this](Object* object) { return is_unreached(object); });
    }
  }

 private:
  // A long array is scanned a slice at a time, or all its elements would be on the stack at once.
  static constexpr size_t kSliceBytes = 4 * kKiB;
  static constexpr size_t kQueueLength = 16;

  struct Slots {
    Object* object;
    size_t offset;
    size_t end;
  };

  bool is_unreached(Object* object) const { return object != nullptr && !live_.is_marked(object); }

  void reach(Object* object) {
    if (is_unreached(object)) {
      live_.mark(object);
      unscanned_.push_back(object);
    }
  }

  void visit(Object*& root) override { reach(root); }

  void visit_class(const KlassDescriptor& klass) override {
    if (klass.keeper != nullptr) {
      reach(*klass.keeper);
    }
  }

  // A handle tells the class, so an instance that holds no reference is marked without a look at it.
  void reach(const Handle* handle) {
    if (handle == nullptr) {
      return;
    }
    const KlassDescriptor& klass = *handle->klass;
    if (klass.kind == ObjectKind::kInstance && klass.references.empty() &&
        klass.strength == ReferenceStrength::kNone) {
      visit_class(klass);
      live_.mark(handle->object->start(), klass.instance_size);
    } else {
      reach(handle->object);
    }
  }

  void scan_slots(Object* object, size_t offset, size_t end) {
    if (end - offset > kSliceBytes) [[unlikely]] {
      postponed_.push_back({object, offset + kSliceBytes, end});
      end = offset + kSliceBytes;
    }
    for (; offset < end; offset += model_.reference_bytes()) {
      if (model_.uses_handles()) {
        reach(model_.load_handle(object, offset));
      } else {
        reach(model_.load(object, offset));
      }
    }
  }

  void scan(Object* object) {
    const KlassDescriptor& klass = model_.klass(object);
    live_.mark(object->start(), model_.size(object, klass));
    for_each_run(model_, object, klass, [&](size_t offset, size_t end) { scan_slots(object, offset, end); });
    visit_class(klass);
    if (klass.refers_to_metadata) [[unlikely]] {
      parts_.host.visit_metadata_of(object, *this);
    }
    if (klass.strength != ReferenceStrength::kNone) [[unlikely]] {
      Object* referent = model_.load(object, parts_.references.fields().referent);
      if (is_unreached(referent) && !parts_.references.discover(object, klass.strength)) {
        reach(referent);
      }
    }
  }

  // Marking is bound by cache misses. Objects therefore wait in a short queue between the stack and their
  // scan, while their memory is fetched.
  [[gnu::flatten]] void drain() {
    std::array<Object*, kQueueLength> queue{};
    size_t entered = 0;
    size_t left = 0;
    while (true) {
      for (; entered - left < kQueueLength && !unscanned_.empty(); unscanned_.pop_back()) {
        __builtin_prefetch(unscanned_.back());
        __builtin_prefetch(unscanned_.back()->start() + 4);  // A small object may straddle two cache lines.
        queue[entered++ % kQueueLength] = unscanned_.back();
      }
      if (left < entered) {
        scan(queue[left++ % kQueueLength]);
      } else if (!postponed_.empty()) {
        const Slots slots = postponed_.back();
        postponed_.pop_back();
        scan_slots(slots.object, slots.offset, slots.end);
      } else {
        return;
      }
    }
  }

  Object* survivor(Object* object) override { return is_unreached(object) ? nullptr : object; }

  Object* keep_alive(Object* object) override {
    reach(object);
    drain();
    return object;
  }

  const Model model_;
  LiveMap& live_;
  SharedParts& parts_;
  std::vector<Object*> unscanned_;
  std::vector<Slots> postponed_;
};

}  // namespace

void mark_live_objects(SharedParts& parts, SoftReferences soft_policy) {
  if (parts.pause.cause == Cause::kMetadataShortage) {
    soft_policy = SoftReferences::kClearAll;
  }
  with_fastest_model(parts.model, [&](const auto& model) { Marker(model, parts).run(soft_policy); });
  parts.end_step(CollectionStep::kMarkLive);
}

}  // namespace edenvm::heap
