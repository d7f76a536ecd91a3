#include "vm/logging/tlab_lines.hpp"

#include <fmt/core.h>

namespace edenvm::vm::logging {
namespace {

using heap::kKiB;
using heap::TlabStatistics;
using heap::Words;

double waste_percent(const TlabStatistics& statistics, Words obtained) {
  const Words waste = statistics.collection_waste + statistics.refill_waste;
  return obtained == Words()
             ? 0
             : 100 * static_cast<double>(waste.count()) / static_cast<double>(obtained.count());
}

}  // namespace

// A thread begins with its TLAB, so the two have one address.
std::string describe_owner(const heap::Tlab& tlab) {
  return fmt::format("thread: {:#018x} [id: {:2}]", reinterpret_cast<uintptr_t>(&tlab), tlab.owner_id());
}

std::string tlab_line(std::string_view occasion, const heap::Tlab& tlab, Words waste_limit, Words obtained,
                      size_t eden_used) {
  const TlabStatistics& statistics = tlab.statistics();
  return fmt::format(
      "TLAB: {} {} desired_size: {}KB slow allocs: {}  refill waste: {}B alloc:{:8.5f} {:8.0f}KB refills: {} "
      "waste {:4.1f}% gc: {}B slow: {}B",
      occasion, describe_owner(tlab), tlab.desired_size().bytes() / kKiB, statistics.slow_allocations,
      waste_limit.bytes(), tlab.eden_share(), tlab.eden_share() * static_cast<float>(eden_used) / kKiB,
      statistics.refills, waste_percent(statistics, obtained), statistics.collection_waste.bytes(),
      statistics.refill_waste.bytes());
}

std::string tlab_totals_line(const heap::TlabTotals& totals, Words obtained) {
  const TlabStatistics& sum = totals.sum;
  const TlabStatistics& max = totals.max;
  return fmt::format(
      "TLAB totals: thrds: {}  refills: {} max: {} slow allocs: {} max {} waste: {:4.1f}% gc: {}B max: {}B "
      "slow: {}B max: {}B",
      totals.allocating_threads, sum.refills, max.refills, sum.slow_allocations, max.slow_allocations,
      waste_percent(sum, obtained), sum.collection_waste.bytes(), max.collection_waste.bytes(),
      sum.refill_waste.bytes(), max.refill_waste.bytes());
}

}  // namespace edenvm::vm::logging
