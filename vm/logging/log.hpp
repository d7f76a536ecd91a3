// One shape of log. It is given what was measured, and only puts it into words.
#pragma once

#include <chrono>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "heap/heap.hpp"
#include "vm/logging/heap_state.hpp"
#include "vm/options/vm_options.hpp"

namespace edenvm::vm::logging {

struct Times {
  std::chrono::nanoseconds user{};  // Of the whole process, like the next.
  std::chrono::nanoseconds system{};
  std::chrono::nanoseconds real{};
};

// One young or full collection. Until it ends, `after` is `before` and the times are zero.
struct Phase {
  heap::CollectionKind kind;
  std::string_view cause;
  HeapState before;
  HeapState after;
  Times times;

  bool is_young() const { return kind == heap::CollectionKind::kYoung; }
  bool was_refused() const { return after.facts.refused_scavenges > before.facts.refused_scavenges; }
  bool failed_to_promote() const { return after.facts.promotion_failures > before.facts.promotion_failures; }
  // Only a scavenge that finishes sets a new tenuring threshold.
  bool has_ages() const { return is_young() && !was_refused() && !failed_to_promote(); }
  bool was_sweep() const { return after.facts.sweeps > before.facts.sweeps; }

  size_t desired_survivor_bytes(const heap::HeapOptions& options) const {
    return (heap::Words::holding(after.from.capacity) * options.target_survivor_ratio / 100).bytes();
  }
};

// A TLAB, and the system's id for the thread that owns it.
struct OwnedTlab {
  const heap::Tlab& tlab;
  int thread_id;
};

// No two calls overlap. heap/listener.hpp says when each is made.
class Log {
 public:
  virtual ~Log() = default;

  virtual void pause_began() = 0;
  virtual void phase_began(const Phase& /*phase*/) {}
  virtual void phase_ended(const Phase& /*phase*/) {}
  virtual void pause_ended(std::span<const Phase> phases) = 0;
  virtual void vm_exiting() = 0;

  // Unless some log says yes, of the rest only tlabs_totalled is called.
  virtual bool follows_each_tlab() const = 0;
  virtual void tlab_missed(const heap::MissDecision& /*decision*/) {}
  virtual void tlab_refilled(OwnedTlab /*owned*/) {}
  virtual void tlab_interval_ended(OwnedTlab owned) = 0;
  virtual void tlabs_totalled(const heap::TlabTotals& totals) = 0;
  virtual void tlab_resized(OwnedTlab /*owned*/, heap::Words /*size_before*/) {}
};

// These throw BootError.

// `options` holds what follows each -Xlog.
std::unique_ptr<Log> make_unified_log(const heap::Heap& heap, std::span<const std::string> options);
// `options` must outlive the log.
std::unique_ptr<Log> make_jdk8_log(const heap::Heap& heap, const LogOptions& options);

}  // namespace edenvm::vm::logging
