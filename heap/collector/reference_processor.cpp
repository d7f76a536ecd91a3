#include "heap/collector/reference_processor.hpp"

#include "heap/collector/root_visitor.hpp"

namespace edenvm::heap {

ReferenceProcessor::ReferenceProcessor(const HeapOptions& options, const ObjectModel& model, Host& host)
    : options_(options), model_(model), host_(host) {}

void ReferenceProcessor::begin_discovery(SoftReferences policy) {
  discovering_ = true;
  soft_policy_ = policy;
  clock_ = host_.soft_reference_clock();
}

bool ReferenceProcessor::discover(Object* reference, ReferenceStrength strength) {
  if (!discovering_) {
    return false;
  }
  if (strength == ReferenceStrength::kFinal) {
    // Once found, a FinalReference holds its referent for the finalizer.
    if (model_.load(reference, fields_.next) != nullptr) {
      return false;
    }
    final_.push_back(reference);
  } else if (strength == ReferenceStrength::kPhantom) {
    phantom_.push_back(reference);
  } else if (strength == ReferenceStrength::kWeak || is_idle(reference)) {
    soft_and_weak_.push_back(reference);
  } else {
    return false;
  }
  return true;
}

bool ReferenceProcessor::is_idle(Object* soft_reference) const {
  if (soft_policy_ == SoftReferences::kClearAll) {
    return true;
  }
  const int64_t idle_ms = clock_ - soft_reference->field<int64_t>(fields_.timestamp);
  const size_t free_mb = (options_.max_heap_size - heap_used_) / kMiB;
  return idle_ms > 0 && static_cast<size_t>(idle_ms) > free_mb * options_.soft_ref_lru_policy_ms_per_mb;
}

void ReferenceProcessor::process(Tracer& tracer) {
  // A Reference that only a finalizable object reaches keeps its referent until a later collection.
  discovering_ = false;
  clear_dead_referents(soft_and_weak_, tracer);
  revive_finalizable_referents(tracer);
  clear_dead_referents(phantom_, tracer);
  RootFunction settle([&](Object*& root) { root = tracer.survivor(root); });
  host_.visit_weak_roots(settle);
}

// A handle already leads to where the referent now is.
void ReferenceProcessor::follow_referent(Object* reference, Object* referent) const {
  if (!model_.uses_handles()) {
    model_.store_without_card_mark(reference, fields_.referent, referent);
  }
  model_.mark_card(reference, fields_.referent);
}

void ReferenceProcessor::drop_those_with_live_referents(std::vector<Object*>& references,
                                                        Tracer& tracer) const {
  std::erase_if(references, [&](Object* reference) {
    Object* referent = tracer.survivor(model_.load(reference, fields_.referent));
    if (referent != nullptr) {
      follow_referent(reference, referent);
    }
    return referent != nullptr;
  });
}

void ReferenceProcessor::clear_dead_referents(std::vector<Object*>& references, Tracer& tracer) {
  drop_those_with_live_referents(references, tracer);
  for (Object* reference : references) {
    model_.store(reference, fields_.referent, nullptr);
    make_pending(reference);
  }
  references.clear();
}

// All are judged before any is revived, so objects that die together are finalized together.
void ReferenceProcessor::revive_finalizable_referents(Tracer& tracer) {
  drop_those_with_live_referents(final_, tracer);
  for (Object* reference : final_) {
    follow_referent(reference, tracer.keep_alive(model_.load(reference, fields_.referent)));
    model_.store(reference, fields_.next, reference);
    make_pending(reference);
  }
  final_.clear();
}

void ReferenceProcessor::make_pending(Object* reference) {
  model_.store(reference, fields_.discovered, pending_.exchange(reference));
}

void ReferenceProcessor::visit_root(RootVisitor& visitor) {
  if (Object* head = pending_.load()) {
    visitor.visit(head);
    pending_.store(head);
  }
}

}  // namespace edenvm::heap
