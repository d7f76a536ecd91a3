// The first word of every object. Its low bits say what the rest holds:
//
//   63       39 38    10 9     8  7  6   3  2  1 0
//  +-----------+----------------+---+-----+---+---+
//  |  unused   | identity hash  |   | age | 0 | 01|  unlocked; hash 0 means "none yet"
//  +-----------+--------+-------+---+-----+---+---+
//  | address of a thread| epoch |   | age | 1 | 01|  biased; thread 0 means "to nobody yet"
//  +--------------------+-------+---+-----+---+---+
//  |          address of a lock record        | 00|  stack-locked
//  |          address of a monitor            | 10|  inflated
//  |          forwarding address              | 11|  marked, during a collection
//  +------------------------------------------+---+
//
// A lock record and a monitor both begin with the unlocked mark that they displaced. That is the word of JDK
// 17 and 21. JDK 25 has no bias and starts the hash at bit 11, and a lock changes only the two low bits:
//
//   63     42 41           11      6   3     1 0
//  +---------+---------------+----+-----+---+---+
//  |  klass  | identity hash |    | age | 0 | 01|  unlocked; only a compact header has the klass here
//  |  klass  | identity hash |    | age | 0 | 00|  fast-locked
//  |  klass  | identity hash |    | age | 0 | 10|  inflated, in a compact header; otherwise as above
//  +---------+---------------+----+-----+---+---+
//  |  klass  | offset of the copy in the heap | 11|  marked, in a compact header; otherwise as above
//  +---------+------------------------------+---+
#pragma once

#include <cstdint>

namespace edenvm::heap {

enum class MarkStyle : uint8_t {
  kStackLocking,  // JDK 17 and 21.
  kLightweight,   // JDK 25.
  kCompact,       // JDK 25 with -XX:+UseCompactObjectHeaders, where the word is the whole header.
};

class MarkWord {
 public:
  enum class State : uint8_t {
    kStackLocked = 0b00,  // Or fast-locked.
    kUnlocked = 0b001,
    kBiased = 0b101,
    kInflated = 0b10,
    kMarked = 0b11,
  };

  static constexpr unsigned kMaxAge = 15;
  static constexpr uint32_t kHashMask = 0x7fffffff;
  // A thread's address must leave the ten low bits of a biased mark free.
  static constexpr uint64_t kThreadAlignment = 1 << 10;

  constexpr MarkWord() = default;
  constexpr explicit MarkWord(uint64_t bits) : bits_(bits) {}

  static MarkWord pointing_to(const void* address, State state) {
    return MarkWord(reinterpret_cast<uint64_t>(address) | static_cast<uint64_t>(state));
  }

  // Stands in the header for the moment in which a stack lock is replaced by a monitor.
  static constexpr MarkWord inflating() { return MarkWord(0); }

  constexpr uint64_t bits() const { return bits_; }
  constexpr State state() const { return static_cast<State>(bits_ & state_mask(bits_)); }
  // The same as comparing state(), in a single test.
  constexpr bool is(State state) const {
    return (bits_ & state_mask(static_cast<uint64_t>(state))) == static_cast<uint64_t>(state);
  }
  constexpr bool operator==(const MarkWord&) const = default;

  // If the word is displaced.
  template <class T>
  T* address() const {
    return reinterpret_cast<T*>(bits_ & ~kLockMask);
  }

  // Whether the word is an address, at which the hash and the age are.
  constexpr bool is_displaced(MarkStyle style) const {
    return is(State::kStackLocked) ? style == MarkStyle::kStackLocking
                                   : is(State::kInflated) && style != MarkStyle::kCompact;
  }

  constexpr MarkWord in_state(State state) const {
    return MarkWord((bits_ & ~kLockMask) | static_cast<uint64_t>(state));
  }

  // Unless the word is displaced, biased or marked.
  constexpr uint32_t hash(MarkStyle style) const { return (bits_ >> hash_shift(style)) & kHashMask; }
  constexpr MarkWord with_hash(MarkStyle style, uint32_t hash) const {
    return with(hash_shift(style), kHashMask, hash);
  }

  // Unless it is displaced or marked.
  constexpr unsigned age() const { return (bits_ >> kAgeShift) & kMaxAge; }
  constexpr MarkWord with_age(unsigned age) const { return with(kAgeShift, kMaxAge, age); }

  // In state kBiased. The thread is null in an anonymous bias, and epochs wrap around.
  const void* biased_thread() const { return reinterpret_cast<const void*>(bits_ & ~(kThreadAlignment - 1)); }
  constexpr unsigned epoch() const { return (bits_ >> kEpochShift) & kEpochMask; }
  constexpr MarkWord with_epoch(unsigned epoch) const { return with(kEpochShift, kEpochMask, epoch); }

 private:
  static constexpr uint64_t kLockMask = 0b11;
  static constexpr uint64_t kBiasBit = 0b100;
  static constexpr uint64_t kEpochMask = 0b11;
  static constexpr int kAgeShift = 3;
  static constexpr int kEpochShift = 8;

  static constexpr int hash_shift(MarkStyle style) { return style == MarkStyle::kStackLocking ? 8 : 11; }

  // Beside the other lock bits, the bias bit is part of an address.
  static constexpr uint64_t state_mask(uint64_t bits) {
    return (bits & kLockMask) == static_cast<uint64_t>(State::kUnlocked) ? kLockMask | kBiasBit : kLockMask;
  }

  constexpr MarkWord with(int shift, uint64_t mask, uint64_t value) const {
    return MarkWord((bits_ & ~(mask << shift)) | ((value & mask) << shift));
  }

  uint64_t bits_ = static_cast<uint64_t>(State::kUnlocked);
};

}  // namespace edenvm::heap
