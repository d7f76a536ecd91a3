#include "heap/allocation/tlab_set.hpp"

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace edenvm::heap {
namespace {

// Small, whatever eden's size, so that the threads of boot share the boot space without gaps.
constexpr Words kBootTlabSize = Words::holding(64 * kKiB);

void add(const TlabStatistics& statistics, TlabTotals& totals) {
  const auto add_field = [&](auto field) {
    totals.sum.*field += statistics.*field;
    totals.max.*field = std::max(totals.max.*field, statistics.*field);
  };
  add_field(&TlabStatistics::refills);
  add_field(&TlabStatistics::slow_allocations);
  add_field(&TlabStatistics::obtained);
  add_field(&TlabStatistics::refill_waste);
  add_field(&TlabStatistics::collection_waste);
}

}  // namespace

size_t target_refills(const TlabOptions& options) {
  return std::max<size_t>(2, 100 / (2 * options.waste_target_percent));
}

TlabSet::TlabSet(const HeapOptions& options, const Fillers& fillers, const BumpSpace& eden,
                 HandlePool* handles, const Subscribers<Listener>& listeners)
    : options_(options),
      fillers_(fillers),
      eden_(eden),
      handles_(handles),
      listeners_(listeners),
      target_refills_(target_refills(options.tlab)),
      allocating_threads_(options.tlab.allocation_weight) {
  allocating_threads_.add(1);
}

void TlabSet::attach(Tlab& tlab) {
  const std::lock_guard lock(mutex_);
  tlab.options_ = &options_.tlab;
  tlab.fillers_ = &fillers_;
  tlab.owner_id_ = gettid();
  tlab.zeroes_buffers_ = options_.tlab.zero_tlab;
  start_afresh(tlab);
  tlabs_.push_back(&tlab);
}

void TlabSet::detach(Tlab& tlab) {
  const std::lock_guard lock(mutex_);
  tlab.retire();
  if (handles_ != nullptr) {
    handles_->give_back(std::exchange(tlab.handles_, {}));
  }
  std::erase(tlabs_, &tlab);
}

void TlabSet::end_boot() {
  const std::lock_guard lock(mutex_);
  booting_ = false;
  totals_ = {};
  for (Tlab* tlab : tlabs_) {
    tlab->retire();
    start_afresh(*tlab);
  }
}

void TlabSet::start_afresh(Tlab& tlab) const {
  tlab.sealed_ = !booting_ && options_.collect_every != 0;
  tlab.is_elastic_ = !booting_ && options_.collector == CollectorKind::kEpsilon;
  tlab.has_had_buffer_ = false;
  tlab.statistics_ = {};
  tlab.allocated_at_last_collection_ = tlab.allocated_;
  tlab.set_desired_size(initial_size());
  // The share for which this size would be right.
  tlab.eden_share_ = WeightedAverage(options_.tlab.allocation_weight);
  tlab.eden_share_.add(static_cast<float>((tlab.desired_size_ * target_refills_).count()) /
                       static_cast<float>(eden_.capacity().count()));
}

Words TlabSet::initial_size() const {
  if (booting_) {
    return kBootTlabSize;
  }
  if (options_.tlab.tlab_size != 0) {
    return Words(options_.tlab.tlab_size / kWordBytes);
  }
  const size_t threads = std::max(1L, std::lround(allocating_threads_.value()));
  return eden_.capacity() / (threads * target_refills_);
}

void TlabSet::around_collection(const std::function<void()>& collection) {
  const std::lock_guard lock(mutex_);
  TlabTotals totals;
  for (Tlab* tlab : tlabs_) {
    end_interval(*tlab, totals);
  }
  if (options_.tlab.tlab_stats) {
    totals_ = totals;
    if (!booting_) {
      listeners_.tell(&Listener::tlabs_totalled, totals);
    }
  }

  collection();

  if (booting_) {
    return;
  }
  if (totals.allocating_threads > 0) {
    allocating_threads_.add(static_cast<float>(totals.allocating_threads));
  }
  if (options_.tlab.resize_tlab) {
    for (Tlab* tlab : tlabs_) {
      const float expected_words = tlab->eden_share() * static_cast<float>(eden_.capacity().count());
      const Words size_before = tlab->desired_size_;
      tlab->set_desired_size(Words(static_cast<size_t>(expected_words)) / target_refills_);
      if (tlab->has_had_buffer_) {
        listeners_.tell(&Listener::tlab_resized, *tlab, size_before);
      }
    }
  }
}

void TlabSet::end_interval(Tlab& tlab, TlabTotals& totals) const {
  // Taken before the buffer is retired, so its contents count towards the next interval.
  const Words allocated = tlab.allocated_ - tlab.allocated_at_last_collection_;
  tlab.allocated_at_last_collection_ = tlab.allocated_;
  tlab.statistics_.collection_waste = tlab.retire();
  tlab.handles_ = {};  // The collection takes back what is left of them.
  if (tlab.has_had_buffer_ && !booting_) {
    listeners_.tell(&Listener::tlab_interval_ended, tlab);
  }

  if (tlab.statistics_.refills > 0) {
    ++totals.allocating_threads;
    // An early collection, such as System.gc(), says little about who fills eden.
    if (eden_.used() > eden_.capacity() / 2) {
      tlab.eden_share_.add(
          std::min(1.0F, static_cast<float>(allocated.bytes()) / static_cast<float>(eden_.used().bytes())));
    }
  }
  add(tlab.statistics_, totals);
  tlab.statistics_ = {};
}

}  // namespace edenvm::heap
