// The TLABs of all threads, and the policy that sizes them. A buffer is on average half full when a
// collection retires it, so a thread that refills 50 times between collections wastes 1% of what it
// allocates; each thread's size is steered towards that number of refills.
#pragma once

#include <functional>
#include <mutex>
#include <vector>

#include "heap/allocation/tlab.hpp"
#include "heap/facts.hpp"
#include "heap/listener.hpp"
#include "heap/options.hpp"
#include "heap/space/bump_space.hpp"
#include "heap/space/handle_pool.hpp"
#include "heap/subscribers.hpp"

namespace edenvm::heap {

// How often a thread should refill between two collections.
size_t target_refills(const TlabOptions& options);

class TlabSet {
 public:
  // `handles` is null unless the heap uses them.
  TlabSet(const HeapOptions& options, const Fillers& fillers, const BumpSpace& eden, HandlePool* handles,
          const Subscribers<Listener>& listeners);

  // On the thread that owns the buffer.
  void attach(Tlab& tlab);
  void detach(Tlab& tlab);

  // These two run while the world is stopped.

  // Retires every buffer, and starts sizes and statistics afresh.
  void end_boot();
  // Retires every buffer, runs the collection, and resizes.
  void around_collection(const std::function<void()>& collection);

  bool is_booting() const { return booting_; }
  const TlabTotals& totals() const { return totals_; }

 private:
  void start_afresh(Tlab& tlab) const;
  Words initial_size() const;
  void end_interval(Tlab& tlab, TlabTotals& totals) const;

  const HeapOptions& options_;
  const Fillers& fillers_;
  const BumpSpace& eden_;
  HandlePool* const handles_;
  const Subscribers<Listener>& listeners_;
  const size_t target_refills_;

  std::mutex mutex_;
  std::vector<Tlab*> tlabs_;
  bool booting_ = true;
  WeightedAverage allocating_threads_;
  TlabTotals totals_;
};

}  // namespace edenvm::heap
