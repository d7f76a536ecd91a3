// A set of slot numbers as a bit vector, which is only as long as its highest member has needed.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

namespace edenvm::classfile {

class SlotSet {
 public:
  bool contains(size_t slot) const { return (word(slot / kWordBits) & bit(slot)) != 0; }

  void set(size_t slot, bool member) {
    if (member != contains(slot)) {
      grow_to(slot / kWordBits + 1);
      words_[slot / kWordBits] ^= bit(slot);
    }
  }

  // These two return whether the set changed.
  bool add_all(const SlotSet& other) {
    grow_to(other.words_.size());
    uint64_t added = 0;
    for (size_t i = 0; i < other.words_.size(); ++i) {
      added |= other.words_[i] & ~words_[i];
      words_[i] |= other.words_[i];
    }
    return added != 0;
  }

  bool keep_only(const SlotSet& other) {
    uint64_t removed = 0;
    for (size_t i = 0; i < words_.size(); ++i) {
      removed |= words_[i] & ~other.word(i);
      words_[i] &= other.word(i);
    }
    return removed != 0;
  }

  std::vector<uint16_t> ascending() const {
    std::vector<uint16_t> slots;
    for (size_t i = 0; i < words_.size(); ++i) {
      for (uint64_t rest = words_[i]; rest != 0; rest &= rest - 1) {
        slots.push_back(static_cast<uint16_t>(i * kWordBits + std::countr_zero(rest)));
      }
    }
    return slots;
  }

 private:
  static constexpr size_t kWordBits = 64;

  static uint64_t bit(size_t slot) { return uint64_t{1} << slot % kWordBits; }
  uint64_t word(size_t index) const { return index < words_.size() ? words_[index] : 0; }
  void grow_to(size_t word_count) { words_.resize(std::max(words_.size(), word_count)); }

  std::vector<uint64_t> words_;
};

}  // namespace edenvm::classfile
