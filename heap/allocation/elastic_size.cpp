#include "heap/allocation/elastic_size.hpp"

#include <algorithm>
#include <chrono>

namespace edenvm::heap {
namespace {

int64_t now_ms() {
  return std::chrono::steady_clock::now().time_since_epoch() / std::chrono::milliseconds(1);
}

}  // namespace

Words ElasticSize::grant(const ElasticTlabOptions& options, Words requested, Words least) const {
  const Words most(options.max_size / kWordBytes);
  const Words limit = earned(options);
  if (options.enabled && requested > limit) {
    const double stretched = static_cast<double>(limit.count()) * options.elasticity;
    requested = Words(static_cast<size_t>(std::min(stretched, static_cast<double>(most.count()))));
  }
  return std::min(std::max(requested, least), most);
}

void ElasticSize::note_refill(const ElasticTlabOptions& options, Words size) {
  earned_ = std::max(earned(options), size);
  last_refill_ms_ = now_ms();
}

// A thread that has been idle starts again.
Words ElasticSize::earned(const ElasticTlabOptions& options) const {
  const bool has_decayed =
      options.decays && now_ms() - last_refill_ms_ > static_cast<int64_t>(options.decay_time_ms);
  return has_decayed ? Words() : earned_;
}

}  // namespace edenvm::heap
