#include "heap/sizing.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <cstdint>

#include "heap/control_groups.hpp"
#include "heap/memory/address_space.hpp"
#include "heap/memory/reservation.hpp"
#include "heap/object/mark_word.hpp"
#include "heap/processors.hpp"
#include "heap/setup_error.hpp"
#include "heap/space/handle_pool.hpp"

namespace edenvm::heap {
namespace {

constexpr size_t kHeapAlignment = Reservation::kAlignment;
constexpr size_t kLargestHeap = size_t{1} << 46;
constexpr size_t kMaxGcThreads = 1024;

// HotSpot's defaults for NewSize, OldSize and MaxHeapSize: its 32-bit values plus 30%.
constexpr size_t kDefaultYoung = 1363144;
constexpr size_t kDefaultOld = 5452592;
constexpr size_t kDefaultMaxHeap = 130862280;
constexpr size_t kCmsYoungPerWorker = 64 * kMiB * 13 / 10;

void require_range(const char* flag, size_t value, size_t least, size_t most) {
  if (value < least || value > most) {
    throw SetupError(fmt::format("{} is {}, but must be between {} and {}.", flag, value, least, most));
  }
}

void check_ranges(const HeapOptions& options) {
  require_range("MaxHeapSize", options.max_heap_size, 0, kLargestHeap);
  require_range("InitialHeapSize", options.initial_heap_size, 0, kLargestHeap);
  require_range("NewSize", options.new_size, 0, kLargestHeap);
  require_range("NewRatio", options.new_ratio, 1, kLargestHeap);
  require_range("SurvivorRatio", options.survivor_ratio, 1, kLargestHeap);
  require_range("TargetSurvivorRatio", options.target_survivor_ratio, 0, 100);
  require_range("MaxTenuringThreshold", options.max_tenuring_threshold, 0, MarkWord::kMaxAge + 1);
  require_range("SoftRefLRUPolicyMSPerMB", options.soft_ref_lru_policy_ms_per_mb, 0, INT32_MAX);
  require_range("YoungPLABSize", options.parallel.young_plab_size, 256, kMiB);
  require_range("OldPLABSize", options.parallel.old_plab_size, 16, kMiB);
  require_range("InitialSurvivorRatio", options.parallel.initial_survivor_ratio, 3, kLargestHeap);
  require_range("MaxHeapFreeRatio", options.max_heap_free_ratio, 0, 100);
  require_range("ObjectAlignmentInBytes", options.object_alignment, kWordBytes, kLargestObjectAlignment);
  require_range("MinTLABSize", options.tlab.min_tlab_size, 1, kLargestHeap);
  require_range("TLABRefillWasteFraction", options.tlab.refill_waste_fraction, 1, UINT32_MAX);
  require_range("TLABWasteIncrement", options.tlab.waste_increment, 0, UINT32_MAX);
  require_range("TLABWasteTargetPercent", options.tlab.waste_target_percent, 1, 100);
  require_range("TLABAllocationWeight", options.tlab.allocation_weight, 0, 100);

  if (!std::has_single_bit(options.object_alignment)) {
    throw SetupError(
        fmt::format("ObjectAlignmentInBytes is {}, but must be a power of two.", options.object_alignment));
  }
  if (options.min_heap_free_ratio > options.max_heap_free_ratio) {
    throw SetupError(
        fmt::format("MinHeapFreeRatio is {}, but must not be above MaxHeapFreeRatio, which is {}.",
                    options.min_heap_free_ratio, options.max_heap_free_ratio));
  }
  if (options.max_heap_size != 0 && options.initial_heap_size > options.max_heap_size) {
    throw SetupError(
        "Initial heap size set to a larger value than the maximum heap size. Lower -Xms or raise -Xmx.");
  }
  if (options.max_heap_size != 0 && options.max_heap_size < 2 * kMiB) {
    throw SetupError("Too small maximum heap. -Xmx must be at least 2m.");
  }
  if (options.initial_heap_size != 0 && options.initial_heap_size < kMiB) {
    throw SetupError("Too small initial heap. -Xms must be at least 1m.");
  }
}

size_t percent_of(size_t memory, double percentage) {
  return static_cast<size_t>(std::min(static_cast<double>(memory) * percentage / 100, double{kLargestHeap}));
}

bool has_workers(const HeapOptions& options) {
  return options.collector == CollectorKind::kParallel || options.collector == CollectorKind::kConcMarkSweep;
}

// Comes after resolve_heap, so that the default heap is no larger with handles than without.
void check_compact_headers(const HeapOptions& options) {
  constexpr size_t kLargestForwardedHeap = 2048 * kGiB;
  const std::pair<bool, const char*> conflicts[] = {
      {options.collector == CollectorKind::kConcMarkSweep,
       "-XX:+UseConcMarkSweepGC, whose free chunks need the whole mark word"},
      {options.use_handles, "-XX:+UseHandles, which needs room in the header for a handle's number"},
      {!options.use_compressed_class_pointers,
       "-XX:-UseCompressedClassPointers, since a whole pointer does not fit"},
      {options.max_heap_size > kLargestForwardedHeap, "a heap of over 2 TB, since its addresses do not fit"}};
  for (const auto& [applies, conflict] : conflicts) {
    if (applies) {
      throw SetupError(fmt::format(
          "-XX:+UseCompactObjectHeaders cannot be used with {}. Leave out one of the two.", conflict));
    }
  }
}

void resolve_handles(HeapOptions& options) {
  if (has_workers(options)) {
    throw SetupError(
        "-XX:+UseHandles works only with the Serial and Epsilon collectors. Leave out either it or the flag "
        "that chooses another collector.");
  }
  if (options.max_heap_size > HandlePool::kMaxHeapBytes) {
    throw SetupError(fmt::format("-XX:+UseHandles serves a heap of at most {} GB. Lower -Xmx.",
                                 HandlePool::kMaxHeapBytes / kGiB));
  }
  options.use_compressed_oops = false;
  options.use_compressed_class_pointers = false;
}

// A young size that is aligned, can be divided in three, and leaves something of `heap` for old.
size_t fit_young(size_t size, size_t heap, size_t alignment) {
  return std::clamp(align_down(size, alignment), 3 * alignment, heap - alignment);
}

// Unless it is given a ratio, CMS keeps the young generation small enough for short pauses.
size_t default_max_young(const HeapOptions& options) {
  const size_t by_ratio = options.max_heap_size / (options.new_ratio + 1);
  const bool is_capped =
      options.collector == CollectorKind::kConcMarkSweep && options.new_ratio == HeapOptions().new_ratio;
  return is_capped ? std::min(by_ratio, kCmsYoungPerWorker * options.parallel.gc_threads) : by_ratio;
}

// One for each of the first eight processors, and five for every eight beyond.
size_t default_gc_threads(const ParallelOptions& options) {
  const size_t processors = options.processors != 0 ? options.processors : available_processors();
  return processors <= 8 ? processors : std::min(8 + (processors - 8) * 5 / 8, kMaxGcThreads);
}

void resolve_young(HeapOptions& options) {
  const size_t max_heap = options.max_heap_size;
  const size_t initial_heap = options.initial_heap_size;
  const size_t alignment = space_alignment(options);
  const bool has_initial = options.new_size != 0;
  const bool has_max = options.max_new_size != 0;

  size_t least = fit_young(has_initial ? options.new_size : kDefaultYoung, initial_heap, alignment);
  // In a heap too small for both, the young size and the default old size give way in proportion.
  const size_t both = least + align_down(kDefaultOld, alignment);
  if (both > max_heap) {
    const double share = static_cast<double>(max_heap) / static_cast<double>(both);
    least = fit_young(static_cast<size_t>(static_cast<double>(least) * share), initial_heap, alignment);
  }

  size_t most = fit_young(has_max ? options.max_new_size : default_max_young(options), max_heap, alignment);
  most = has_max && !has_initial ? most : std::max(most, least);
  const size_t by_ratio = align_down(initial_heap / (options.new_ratio + 1), alignment);
  size_t initial = has_initial ? least : std::min(std::max(by_ratio, least), most);

  // A heap that cannot grow has generations that cannot.
  if (initial_heap == max_heap && has_initial) {
    most = initial;
  }
  // Young takes what of the initial heap is more than old can ever hold.
  const size_t max_old = max_heap - most;
  if (initial_heap - initial > max_old) {
    initial = initial_heap - max_old;
  }
  options.new_size = initial;
  options.max_new_size = most;
}

}  // namespace

void resolve_heap(HeapOptions& options, size_t machine_memory, const MemoryShares& shares) {
  if (options.max_heap_size == 0) {
    size_t size = percent_of(machine_memory, shares.largest_on_small_machine);
    if (size >= kDefaultMaxHeap) {
      size = std::max(percent_of(machine_memory, shares.largest), kDefaultMaxHeap);
    }
    if (options.use_compressed_oops) {
      size = std::min(size, Reservation::kMaxCompressedHeapBytes);
    }
    size = std::min(size, heap_share_of(address_space_limit(), options.use_handles));
    options.max_heap_size = std::max(size, options.initial_heap_size);
    if (options.initial_heap_size == 0) {
      options.max_heap_size = std::max(options.max_heap_size, options.new_size + kDefaultOld);
    }
  }
  if (options.initial_heap_size == 0) {
    const size_t least = (options.new_size != 0 ? options.new_size : kDefaultYoung) + kDefaultOld;
    options.initial_heap_size =
        std::min(std::max(percent_of(machine_memory, shares.initial), least), options.max_heap_size);
  }
  options.max_heap_size = align_up(options.max_heap_size, kHeapAlignment);
  options.initial_heap_size = align_up(options.initial_heap_size, kHeapAlignment);
  options.use_compressed_oops &= options.max_heap_size <= Reservation::kMaxCompressedHeapBytes;
}

HeapOptions resolve_options(HeapOptions options, size_t machine_memory) {
  check_ranges(options);
  resolve_heap(options, machine_memory, {});
  if (options.mark_style == MarkStyle::kCompact) {
    check_compact_headers(options);
  }
  if (options.use_handles) {
    resolve_handles(options);
  }
  if (has_workers(options) && options.parallel.gc_threads == 0) {
    options.parallel.gc_threads = default_gc_threads(options.parallel);
  }
  resolve_young(options);
  return options;
}

size_t physical_memory() {
  return sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
}

size_t machine_memory() {
  return std::min(physical_memory(), ControlGroups::of_this_process().memory_limit());
}

}  // namespace edenvm::heap
