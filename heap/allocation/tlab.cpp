#include "heap/allocation/tlab.hpp"

#include <algorithm>

#include "heap/space/fillers.hpp"

namespace edenvm::heap {
namespace {

constexpr Words kMaxSize = Fillers::kMaxSize;  // One filler must be able to cover any buffer.

}  // namespace

MissDecision Tlab::decide(Words size, Words eden_free) const {
  const auto decision = [&](MissAction action, Words new_size = {}) {
    return MissDecision{action, size, free(), waste_limit_, new_size};
  };
  if (free() > waste_limit_) {
    return decision(MissAction::kKeep);
  }
  const Words least = std::max(size + kReserve, Words::holding(options_->min_tlab_size));
  const Words wanted = desired_size_ + size;
  const Words granted = is_elastic_ ? elastic_size_.grant(options_->elastic, wanted, least) : wanted;
  const Words new_size = std::min({eden_free, fillers_->aligned(granted), kMaxSize});
  return new_size >= least ? decision(MissAction::kRefill, new_size) : decision(MissAction::kRetire);
}

// The limit rises so that a thread whose objects keep missing gives its buffer up in the end.
void Tlab::keep() {
  waste_limit_ += Words(options_->waste_increment);
  ++statistics_.slow_allocations;
}

Words Tlab::retire_for_refill() {
  const Words waste = retire();
  statistics_.refill_waste += waste;
  return waste;
}

void Tlab::refill(Word* buffer, Words buffer_size, Words object_size) {
  if (zeroes_buffers_) {
    std::fill_n(buffer, buffer_size.count(), 0);
  }
  start_ = buffer;
  top_ = buffer + object_size;
  unsealed_end_ = buffer + buffer_size - kReserve;
  end_ = sealed_ ? top_ : unsealed_end_;
  has_had_buffer_ = true;
  ++statistics_.refills;
  statistics_.obtained += buffer_size;
  if (is_elastic_) {
    elastic_size_.note_refill(options_->elastic, buffer_size);
  }
  reset_waste_limit();
}

Word* Tlab::bump_past_seal(Words size) {
  if (size > free()) {
    return nullptr;
  }
  end_ = top_ + size;
  return bump(size);
}

Words Tlab::retire() {
  if (start_ == nullptr) {
    return {};
  }
  const Words waste = free() + kReserve;
  fillers_->fill(top_, waste);
  allocated_ += Words::between(start_, top_);
  start_ = top_ = end_ = unsealed_end_ = nullptr;
  return waste;
}

void Tlab::set_desired_size(Words size) {
  const Words least = Words::holding(options_->min_tlab_size) + kReserve;
  const Words most =
      is_elastic_ ? std::min(Words(options_->elastic.max_size / kWordBytes), kMaxSize) : kMaxSize;
  desired_size_ = std::min(std::max(size, least), most);
  reset_waste_limit();
}

void Tlab::reset_waste_limit() {
  waste_limit_ = desired_size_ / options_->refill_waste_fraction;
}

}  // namespace edenvm::heap
