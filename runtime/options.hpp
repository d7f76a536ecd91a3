// The runtime's settings.
#pragma once

#include <chrono>
#include <string>
#include <utility>
#include <vector>

#include "heap/object/field_layout.hpp"
#include "heap/options.hpp"

namespace edenvm::runtime {

struct BiasOptions {
  bool enabled = false;
  size_t startup_delay_ms = 0;
  size_t bulk_rebias_threshold = 20;
  size_t bulk_revoke_threshold = 40;
  size_t decay_time_ms = 25000;
};

struct RepeatableOptions {
  size_t seed = 0;
  // Since 1970.
  std::chrono::nanoseconds clock_start =
      std::chrono::sys_days(std::chrono::year(2024) / std::chrono::January / 1).time_since_epoch();
  bool skips_idle_time = true;
};

// See unloading/metaspace.hpp. Sizes are in bytes.
struct MetaspaceOptions {
  bool unloads_classes = true;
  size_t first_threshold = 21 * heap::kMiB;
  size_t limit = 0;  // Zero: none.
};

// Where the HotSpot of a later JDK words an error differently from that of JDK 17.
struct ErrorWording {
  bool describes_missing_field = false;
  bool explains_sealing = false;
  bool blames_class_beside_defaults =
      false;  // For an abstract method, in a class that inherits default methods.
};

struct RuntimeOptions {
  heap::HeapOptions heap;
  MetaspaceOptions metaspace;
  size_t thread_stack_size = heap::kMiB;  // Of each thread's Java stack, in bytes.
  std::string java_home;
  int java_release = 17;                     // That JDK's.
  std::vector<std::string> boot_class_path;  // Folders and jars, searched after the JDK's image.
  // --patch-module: a module's name, and a folder or jar that is searched before it.
  std::vector<std::pair<std::string, std::string>> module_patches;
  bool enable_preview = false;
  bool verify_boot_classes = false;  // And all others.
  bool verify_other_classes = true;
  bool restrict_contended = true;      // @Contended counts only in the JDK's classes.
  bool wants_compact_headers = false;  // The JDK's release turns this into settings of the heap.
  heap::FieldOrder field_order;
  BiasOptions bias;
  ErrorWording wording;
  bool deterministic = false;  // See threads/repeatable/repeatable_scheduler.hpp.
  RepeatableOptions repeatable;
};

}  // namespace edenvm::runtime
