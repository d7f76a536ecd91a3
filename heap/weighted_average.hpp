// The running averages behind TLAB sizes and the promotion guarantee. They use HotSpot's 32-bit arithmetic,
// so the sizes that follow from them match HotSpot's to the word.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace edenvm::heap {

class WeightedAverage {
 public:
  WeightedAverage() = default;
  explicit WeightedAverage(size_t weight_percent) : weight_percent_(weight_percent) {}

  float value() const { return value_; }

  void add(float sample) {
    ++samples_;
    value_ = blend(value_, sample);
  }

  // The nth sample weighs at least 1/n, so that the first few are not drowned by the initial zero.
  float blend(float average, float sample) const {
    const auto weight = static_cast<float>(std::max(weight_percent_, 100 / samples_));
    return (100.0F - weight) * average / 100.0F + weight * sample / 100.0F;
  }

 private:
  size_t weight_percent_ = 0;
  size_t samples_ = 0;
  float value_ = 0;
};

// An average plus a multiple of the average deviation: an estimate that errs on the high side.
class PaddedAverage {
 public:
  PaddedAverage(size_t weight_percent, float padding) : average_(weight_percent), padding_(padding) {}

  float value() const { return average_.value() + padding_ * deviation_; }

  void add(float sample) {
    average_.add(sample);
    if (sample != 0) {
      deviation_ = average_.blend(deviation_, std::fabs(sample - average_.value()));
    }
  }

 private:
  WeightedAverage average_;
  float padding_;
  float deviation_ = 0;
};

}  // namespace edenvm::heap
