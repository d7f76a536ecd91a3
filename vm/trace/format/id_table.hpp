// A map from 64-bit keys to ids that costs about one probe, for use on every allocation.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace edenvm::vm::trace {

class IdTable {
 public:
  static constexpr uint64_t key(uint64_t high, uint32_t low) { return high << 32 | low; }

  // Zero if the key has no id.
  uint32_t find(uint64_t key) const { return slots_[position(key)].id; }

  // Gives a key that has no id the next one, counting from 1.
  uint32_t add(uint64_t key) {
    if (size_t{size_} * 2 >= slots_.size()) {
      grow();
    }
    slots_[position(key)] = {key, ++size_};
    return size_;
  }

  size_t size() const { return size_; }

 private:
  struct [[gnu::packed]] Slot {
    uint64_t key = 0;
    uint32_t id = 0;
  };

  static constexpr int kInitialBits = 8;
  static constexpr uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;

  size_t position(uint64_t key) const {
    size_t index = (key * kGoldenRatio) >> (64 - bits_);
    while (slots_[index].id != 0 && slots_[index].key != key) {
      index = (index + 1) & ((size_t{1} << bits_) - 1);
    }
    return index;
  }

  void grow() {
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(size_t{1} << ++bits_));
    for (const Slot& slot : old) {
      if (slot.id != 0) {
        slots_[position(slot.key)] = slot;
      }
    }
  }

  int bits_ = kInitialBits;
  uint32_t size_ = 0;
  std::vector<Slot> slots_ = std::vector<Slot>(size_t{1} << kInitialBits);
};

}  // namespace edenvm::vm::trace
