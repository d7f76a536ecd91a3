// The classes that one call or cast has met in the switch tier. Threads may lose each other's updates; fast
// code checks whatever it assumes.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <vector>

#include "interpreter/types.hpp"
#include "runtime/objects/access.hpp"

namespace edenvm::interpreter {

class ClassProfile {
 public:
  static constexpr size_t kMostClasses = 4;

  // False if there is no room for it.
  bool record(const Klass& klass) {
    const uint32_t id = heap::ObjectModel::klass_id(klass);
    for (std::atomic<uint32_t>& entry : entries_) {
      const uint32_t seen = entry.load(std::memory_order_relaxed);
      if (seen == 0) {
        entry.store(id, std::memory_order_release);
      }
      if (seen == 0 || (seen & ~kFlags) == id) {
        return true;
      }
    }
    set(kOverflowed);
    return false;
  }

  // The first that it met.
  std::vector<Klass*> classes() const {
    std::vector<Klass*> classes;
    for (const std::atomic<uint32_t>& entry : entries_) {
      if (const uint32_t seen = entry.load(std::memory_order_acquire)) {
        classes.push_back(klass_with(seen));
      }
    }
    return classes;
  }

  // Once something has been recorded.
  Klass& first() const { return *klass_with(entries_.front().load(std::memory_order_acquire)); }

  // While the world is stopped. If it has met a class that is being unloaded, it starts again.
  void forget_unloaded_classes() {
    const auto is_dead = [](uint32_t entry) {
      return (entry & ~kFlags) != 0 && klass_with(entry)->is_unloading();
    };
    if (std::any_of(entries_.begin(), entries_.end(), is_dead)) {
      std::fill(entries_.begin(), entries_.end(), 0);
    }
  }

  bool has_overflowed() const { return has(kOverflowed); }

  // For a call: a class that found no room chose another method than the first class.
  void note_another_target() { set(kAnotherTarget); }
  bool has_another_target() const { return has(kAnotherTarget); }

 private:
  // In the last entry. A Klass is aligned, so the low bits of its id are free.
  static constexpr uint32_t kOverflowed = 1;
  static constexpr uint32_t kAnotherTarget = 2;
  static constexpr uint32_t kFlags = kOverflowed | kAnotherTarget;

  static Klass* klass_with(uint32_t entry) {
    return reinterpret_cast<Klass*>(runtime::object_model.encoding().klass_base + (entry & ~kFlags));
  }

  bool has(uint32_t flag) const { return (entries_.back().load(std::memory_order_relaxed) & flag) != 0; }

  void set(uint32_t flag) {
    if (!has(flag)) {
      entries_.back() |= flag;
    }
  }

  std::array<std::atomic<uint32_t>, kMostClasses> entries_{};
};

}  // namespace edenvm::interpreter
