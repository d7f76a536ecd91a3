// The memory's pools and collectors, under the names that HotSpot gives them, and what has happened to them:
// peaks, the latest collections, and thresholds crossed. It changes only while the world is stopped, so a
// running thread reads it without a lock.
#pragma once

#include <optional>
#include <vector>

#include "runtime/listener.hpp"

namespace edenvm::vm::jdk::management {

// In bytes, as MemoryUsage has them.
struct Usage {
  int64_t initial = 0;
  int64_t used = 0;
  int64_t committed = 0;
  int64_t most = 0;
};

struct Threshold {
  int64_t bytes = 0;  // Zero: none.
  bool is_exceeded = false;
  runtime::Object** sensor = nullptr;  // The library's, in a global root.
};

struct Pool {
  std::string_view name;
  std::string_view space;  // Empty for the pool of class metadata, which is outside the heap.
  Usage initial = {};
  Usage peak = {};
  Usage after_collection = {};
  Threshold usage_threshold = {};
  Threshold collection_threshold = {};

  Usage usage() const;
  bool is_heap() const { return !space.empty(); }
  // A young pool fills and empties all the time, so a threshold on it would mean nothing.
  bool is_young = true;
};

struct Collection {
  int64_t number;
  int64_t start_ms;  // Since the VM's start.
  int64_t end_ms;
  std::string_view cause;
  std::vector<Usage> before;  // By pool, around the whole pause.
  std::vector<Usage> after;
};

struct Collector {
  std::string_view name;
  bool is_young;
  std::optional<Collection> latest = {};
  runtime::Object** notified_bean = nullptr;  // A global root, while the bean has listeners.

  int64_t count() const;
  int64_t time_ms() const;
  bool manages(const Pool& pool) const { return pool.is_heap() && (pool.is_young || !is_young); }
};

// Told of events while the world is stopped.
class MemoryObserver {
 public:
  virtual void threshold_crossed(const Threshold& threshold, const Usage& usage) = 0;
  virtual void collected(const Collector& collector) = 0;

 protected:
  ~MemoryObserver() = default;
};

class MemoryHistory final : private runtime::Listener {
 public:
  // Before a second thread starts.
  static void install();
  static MemoryHistory& get() { return *instance_; }

  std::vector<Pool> pools;
  std::vector<Collector> collectors;
  MemoryObserver* observer = nullptr;

  // Raises the peaks and checks the usage thresholds. Each collection does so too.
  void sample();

 private:
  MemoryHistory();

  void pause_began(const heap::Pause& pause) override;
  void pause_ended(const heap::Pause& pause) override;
  std::vector<Usage> usages() const;
  void check(Threshold& threshold, const Usage& usage, bool reports_again) const;

  static inline MemoryHistory* instance_ = nullptr;

  std::vector<Usage> before_;
  int64_t start_ms_ = 0;
};

}  // namespace edenvm::vm::jdk::management
