// Address space from the operating system. It reads as zero and takes no memory until it is written.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "heap/units.hpp"

namespace edenvm::heap {

class Mapping {
 public:
  // Throws a SetupError that names the purpose. The alignment is a multiple of the page size, or 1.
  static Mapping anywhere(const char* purpose, size_t bytes, size_t alignment = 1);
  // Nothing if any of the range is taken.
  static std::optional<Mapping> at(uintptr_t address, size_t bytes);

  Mapping(Mapping&& other) noexcept : address_(other.address_), bytes_(std::exchange(other.bytes_, 0)) {}
  ~Mapping();

  uintptr_t address() const { return address_; }
  size_t bytes() const { return bytes_; }

  template <class T>
  T* as() const {
    return reinterpret_cast<T*>(address_);
  }

 private:
  Mapping(uintptr_t address, size_t bytes) : address_(address), bytes_(bytes) {}

  uintptr_t address_;
  size_t bytes_;
};

// These take a range within a Mapping.

// Returns the whole pages of the range to the system. They read as zero afterwards.
void release_pages(void* start, void* end);
// Zeroes the range, by releasing its pages if they are many.
void clear_pages(void* start, void* end);
// Takes the faults of a first write to each whole page, and changes no byte.
void touch_pages(void* start, void* end);
void prefer_huge_pages(void* start, void* end);
// Takes the fault of a first write to the page that starts here, but writes nothing. Needs Linux 5.14.
void fetch_page(void* start);

}  // namespace edenvm::heap
