// A vector for tens of megabytes of plain data that are appended in a hurry. It grows without copying, and
// asks for huge pages, since faults on small ones would cost more than filling it does.
#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <new>
#include <type_traits>

namespace edenvm::vm::trace {

template <typename Element>
requires std::is_trivially_copyable_v<Element>
class GrowingArray {
 public:
  GrowingArray() = default;
  ~GrowingArray() { munmap(data_, bytes_); }
  GrowingArray(const GrowingArray&) = delete;
  GrowingArray& operator=(const GrowingArray&) = delete;

  size_t size() const { return size_; }
  Element* begin() { return data_; }
  Element* end() { return data_ + size_; }
  Element& operator[](size_t index) { return data_[index]; }
  void clear() { size_ = 0; }

  // Adds `count` elements, for the caller to write. Throws std::bad_alloc.
  Element* extend(size_t count) {
    if ((size_ + count) * sizeof(Element) > bytes_) [[unlikely]] {
      grow((size_ + count) * sizeof(Element));
    }
    size_ += count;
    return end() - count;
  }

 private:
  [[gnu::noinline]] void grow(size_t needed) {
    constexpr size_t kStep = size_t{4} << 20;
    const size_t bytes = (2 * needed / kStep + 1) * kStep;
    void* memory = data_ == nullptr
                       ? mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)
                       : mremap(data_, bytes_, bytes, MREMAP_MAYMOVE);
    if (memory == MAP_FAILED) {
      throw std::bad_alloc();
    }
    madvise(memory, bytes, MADV_HUGEPAGE);
    data_ = static_cast<Element*>(memory);
    bytes_ = bytes;
  }

  Element* data_ = nullptr;
  size_t size_ = 0;
  size_t bytes_ = 0;
};

}  // namespace edenvm::vm::trace
