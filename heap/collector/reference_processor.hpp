// Soft, weak, final and phantom references, as java.lang.ref specifies them. While a collection traces, it
// sets each live Reference aside instead of following the referent; afterwards this decides their fate, from
// the strongest kind to the weakest.
#pragma once

#include <atomic>
#include <cstdint>
#include <vector>

#include "heap/host.hpp"
#include "heap/object/object_model.hpp"
#include "heap/options.hpp"

namespace edenvm::heap {

enum class SoftReferences { kClearIdle, kClearAll };

// The collection in progress, after it has traced all that is strongly reachable.
class Tracer {
 public:
  // Where the object now is, or null if it has not been reached.
  virtual Object* survivor(Object* object) = 0;
  // Traces from the object, and returns where it now is.
  virtual Object* keep_alive(Object* object) = 0;

 protected:
  ~Tracer() = default;
};

class ReferenceProcessor {
 public:
  ReferenceProcessor(const HeapOptions& options, const ObjectModel& model, Host& host);

  const ReferenceFields& fields() const { return fields_; }
  void set_fields(const ReferenceFields& fields) { fields_ = fields; }

  // The emptier the last collection left the heap, the longer a soft reference may lie unused.
  void set_heap_used(size_t bytes) { heap_used_ = bytes; }

  void begin_discovery(SoftReferences policy);
  // Takes a Reference, at its new address, whose referent is not null. Returns false if the referent is to be
  // traced like any other field.
  bool discover(Object* reference, ReferenceStrength strength);
  // Settles the discovered references and the host's weak roots.
  void process(Tracer& tracer);

  // The head of the pending list is a root.
  void visit_root(RootVisitor& visitor);
  bool has_pending() const { return pending_.load() != nullptr; }
  Object* take_pending() { return pending_.exchange(nullptr); }

 private:
  bool is_idle(Object* soft_reference) const;
  void follow_referent(Object* reference, Object* referent) const;
  void drop_those_with_live_referents(std::vector<Object*>& references, Tracer& tracer) const;
  void clear_dead_referents(std::vector<Object*>& references, Tracer& tracer);
  void revive_finalizable_referents(Tracer& tracer);
  void make_pending(Object* reference);

  const HeapOptions& options_;
  ObjectModel model_;
  Host& host_;
  ReferenceFields fields_;
  size_t heap_used_ = 0;
  std::atomic<Object*> pending_ = nullptr;

  bool discovering_ = false;
  SoftReferences soft_policy_ = SoftReferences::kClearIdle;
  int64_t clock_ = 0;
  std::vector<Object*> soft_and_weak_;
  std::vector<Object*> final_;
  std::vector<Object*> phantom_;
};

}  // namespace edenvm::heap
