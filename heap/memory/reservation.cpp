#include "heap/memory/reservation.hpp"

#include <utility>

namespace edenvm::heap {
namespace {

// A heap that ends within reach of address zero needs no base, which saves an addition and a null test at
// every reference load.
Mapping reserve(size_t bytes, bool compressed) {
  constexpr uintptr_t kLowest = 2 * kGiB;  // Clear of an executable that is not relocated, and of its break.
  constexpr size_t kStep = 256 * kMiB;
  for (uintptr_t at = kLowest; compressed && at + bytes <= Reservation::kCompressedReach; at += kStep) {
    if (std::optional<Mapping> mapping = Mapping::at(at, bytes)) {
      return std::move(*mapping);
    }
  }
  return Mapping::anywhere("the object heap", bytes, Reservation::kAlignment);
}

// Huge pages save page faults and TLB misses. The start is left out, so that a small program stays small.
void use_huge_pages(WordRange generation) {
  constexpr Words kSmallPages = Words::holding(3 * kMiB);
  if (generation.size() > kSmallPages) {
    prefer_huge_pages(generation.start + kSmallPages, generation.end);
  }
}

}  // namespace

Reservation::Reservation(const HeapOptions& options)
    : mapping_(reserve(kBootBytes + options.max_heap_size + kFrameObjectBytes, options.use_compressed_oops)) {
  Word* start = mapping_.as<Word>() + Words::holding(kBootBytes);
  Word* end = start + Words::holding(options.max_heap_size);
  Word* boundary = end - Words::holding(options.max_new_size);
  old_ = {start, boundary};
  young_ = {boundary, end};
  if (options.use_transparent_huge_pages) {
    use_huge_pages(old_);
    use_huge_pages(young_);
  }
}

uintptr_t Reservation::reference_base() const {
  const bool is_low = reinterpret_cast<uintptr_t>(young_.end) <= kCompressedReach;
  return is_low ? 0 : mapping_.address() - kAlignment;
}

}  // namespace edenvm::heap
