// One local variable or operand. A long or double lies whole in the first of its two slots. A slot carries
// no type: reference maps tell the collector which ones hold objects.
#pragma once

#include <bit>
#include <cstdint>
#include <type_traits>

namespace edenvm::runtime {

template <class T>
inline constexpr bool kFillsSlot = std::is_pointer_v<T> || std::is_same_v<T, int64_t> ||
                                   std::is_same_v<T, uint64_t> || std::is_same_v<T, double>;

struct Slot {
  uint64_t bits;

  // All 64 bits are always written, so that a later copy of the whole slot never waits for a partial store.
  template <class T>
  static constexpr Slot of(T value) {
    if constexpr (std::is_null_pointer_v<T>) {
      return {0};
    } else if constexpr (kFillsSlot<T>) {
      return {std::bit_cast<uint64_t>(value)};
    } else if constexpr (std::is_same_v<T, float>) {
      return {std::bit_cast<uint32_t>(value)};
    } else {
      return {static_cast<uint32_t>(static_cast<int32_t>(value))};
    }
  }

  template <class T>
  constexpr T as() const {
    if constexpr (kFillsSlot<T>) {
      return std::bit_cast<T>(bits);
    } else if constexpr (std::is_same_v<T, float>) {
      return std::bit_cast<float>(static_cast<uint32_t>(bits));
    } else {
      return static_cast<T>(static_cast<uint32_t>(bits));
    }
  }
};

// How many slots a Java value of the C++ type T takes.
template <class T>
inline constexpr int kSlotsOf = std::is_same_v<T, int64_t> || std::is_same_v<T, double> ? 2 : 1;

}  // namespace edenvm::runtime
