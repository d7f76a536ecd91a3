// An object in the heap, seen as raw memory. An Object* is good only until the next collection; ObjectModel
// knows where the klass, the array length and the references are.
#pragma once

#include <atomic>
#include <cstddef>

#include "heap/object/mark_word.hpp"
#include "heap/units.hpp"

namespace edenvm::heap {

// A bare header, rounded up to whole words. A compact one takes half as much.
inline constexpr Words kMinObjectSize{2};
inline constexpr size_t kLargestObjectAlignment = 256;

class Object {
 public:
  Object() = delete;
  Object(const Object&) = delete;

  static Object* at(Word* start) { return reinterpret_cast<Object*>(start); }
  Word* start() { return reinterpret_cast<Word*>(this); }

  MarkWord mark() const { return MarkWord(mark_.load(std::memory_order_acquire)); }
  void set_mark(MarkWord mark) { mark_.store(mark.bits(), std::memory_order_release); }

  bool compare_and_set_mark(MarkWord expected, MarkWord desired) {
    uint64_t bits = expected.bits();
    return mark_.compare_exchange_strong(bits, desired.bits());
  }

  // The primitive at a byte offset. References go through ObjectModel.
  template <class T>
  T& field(size_t offset) {
    return *reinterpret_cast<T*>(reinterpret_cast<std::byte*>(this) + offset);
  }

 private:
  std::atomic<uint64_t> mark_;
};

}  // namespace edenvm::heap
