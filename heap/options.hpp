// A heap's settings. They carry the meanings and defaults of HotSpot's flags of the same names; sizes are
// in bytes.
#pragma once

#include <cstddef>

#include "heap/object/mark_word.hpp"
#include "heap/units.hpp"

namespace edenvm::heap {

enum class CollectorKind { kSerial, kParallel, kConcMarkSweep, kEpsilon };

// Only Epsilon reads these.
struct ElasticTlabOptions {
  bool enabled = true;
  bool decays = true;
  double elasticity = 1.1;
  size_t decay_time_ms = 1000;
  size_t max_size = 4 * kMiB;
};

struct TlabOptions {
  bool use_tlab = true;
  bool zero_tlab = false;
  bool resize_tlab = true;
  bool tlab_stats = true;
  bool refill_tlab_on_new = true;  // Off gives JDK 8's order, where a miss in `new` goes straight to eden.
  size_t tlab_size = 0;            // Zero: derived from eden.
  size_t min_tlab_size = 2 * kKiB;
  size_t refill_waste_fraction = 64;
  size_t waste_increment = 4;  // In words, as in HotSpot.
  size_t waste_target_percent = 1;
  size_t allocation_weight = 35;
  ElasticTlabOptions elastic{};
};

// For the two collectors whose young collection runs on several threads.
struct ParallelOptions {
  size_t gc_threads = 0;          // Zero: chosen from the number of processors.
  size_t processors = 0;          // That number. Zero: ask the system.
  size_t young_plab_size = 4096;  // In words, like the next.
  size_t old_plab_size = 1024;
  size_t initial_survivor_ratio = 8;  // Parallel only, like the next.
  size_t initial_tenuring_threshold = 7;
  size_t cms_initiating_occupancy_fraction = 92;
};

struct HeapOptions {
  CollectorKind collector = CollectorKind::kSerial;
  ParallelOptions parallel;

  // Zero: chosen from the machine's memory and the other sizes, as HotSpot does.
  size_t initial_heap_size = 0;
  size_t max_heap_size = 0;
  size_t new_size = 0;
  size_t max_new_size = 0;

  size_t new_ratio = 2;
  size_t survivor_ratio = 8;
  size_t target_survivor_ratio = 50;
  size_t max_tenuring_threshold = 15;
  size_t pretenure_size_threshold = 0;
  size_t min_heap_free_ratio = 40;  // In percent of the old generation, like the next.
  size_t max_heap_free_ratio = 70;
  size_t soft_ref_lru_policy_ms_per_mb = 1000;

  size_t object_alignment = kWordBytes;  // A power of two.
  bool use_compressed_oops = true;       // Ignored for a heap too large for them.
  bool use_compressed_class_pointers = true;
  MarkStyle mark_style = MarkStyle::kStackLocking;
  bool packs_elements = false;  // See Encoding.
  bool use_handles = false;     // Turns compression off. Only under Serial and Epsilon.
  bool use_transparent_huge_pages = false;
  bool always_pre_touch = false;

  size_t collect_every = 0;  // Collects at every Nth allocation after boot, to find a forgotten root.
  bool verify_heap = false;

  TlabOptions tlab;
};

}  // namespace edenvm::heap
