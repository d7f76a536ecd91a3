#include "heap/memory/mapping.hpp"

#include <fmt/core.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "heap/setup_error.hpp"

namespace edenvm::heap {
namespace {

size_t page_bytes() {
  return sysconf(_SC_PAGESIZE);
}

void* map(uintptr_t address, size_t bytes, int flags) {
  return mmap(reinterpret_cast<void*>(address), bytes, PROT_READ | PROT_WRITE,
              MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | flags, -1, 0);
}

void unmap(uintptr_t start, uintptr_t end) {
  if (start < end) {
    munmap(reinterpret_cast<void*>(start), end - start);
  }
}

// The whole pages within a range.
struct Pages {
  Pages(void* from, void* to)
      : start(reinterpret_cast<std::byte*>(align_up(reinterpret_cast<uintptr_t>(from), page_bytes()))),
        end(reinterpret_cast<std::byte*>(align_down(reinterpret_cast<uintptr_t>(to), page_bytes()))) {}

  bool advise(int advice) const { return start < end && madvise(start, end - start, advice) == 0; }

  std::byte* start;
  std::byte* end;
};

void zero(void* start, void* end) {
  std::memset(start, 0, static_cast<std::byte*>(end) - static_cast<std::byte*>(start));
}

}  // namespace

Mapping Mapping::anywhere(const char* purpose, size_t bytes, size_t alignment) {
  bytes = align_up(bytes, page_bytes());
  const size_t padded = bytes + align_down(alignment, page_bytes());
  void* memory = map(0, padded, 0);
  if (memory == MAP_FAILED) {
    throw SetupError(
        fmt::format("Could not reserve {} KB of address space for {}: {}. Lower -Xmx, or raise the limit of "
                    "ulimit -v or -d.",
                    padded / kKiB, purpose, std::strerror(errno)));
  }
  const auto start = reinterpret_cast<uintptr_t>(memory);
  const uintptr_t aligned = align_up(start, alignment);
  unmap(start, aligned);
  unmap(aligned + bytes, start + padded);
  return {aligned, bytes};
}

std::optional<Mapping> Mapping::at(uintptr_t address, size_t bytes) {
  void* memory = map(address, bytes, MAP_FIXED_NOREPLACE);
  if (memory == MAP_FAILED) {
    return std::nullopt;
  }
  Mapping mapping(reinterpret_cast<uintptr_t>(memory), bytes);
  if (mapping.address() != address) {  // Kernels before 4.17 take the address as a hint.
    return std::nullopt;
  }
  return mapping;
}

Mapping::~Mapping() {
  unmap(address_, address_ + bytes_);
}

void release_pages(void* start, void* end) {
  Pages(start, end).advise(MADV_DONTNEED);
}

void clear_pages(void* start, void* end) {
  constexpr ptrdiff_t kWorthReleasing = 256 * kKiB;
  const Pages pages(start, end);
  if (pages.end - pages.start >= kWorthReleasing && pages.advise(MADV_DONTNEED)) {
    zero(start, pages.start);
    zero(pages.end, end);
  } else {
    zero(start, end);
  }
}

void touch_pages(void* start, void* end) {
  const Pages pages(start, end);
  if (!pages.advise(MADV_POPULATE_WRITE)) {
    for (volatile std::byte* page = pages.start; page < pages.end; page += page_bytes()) {
      const std::byte content = *page;
      *page = content;
    }
  }
}

void prefer_huge_pages(void* start, void* end) {
  Pages(start, end).advise(MADV_HUGEPAGE);
}

void fetch_page(void* start) {
  madvise(start, page_bytes(), MADV_POPULATE_WRITE);
}

}  // namespace edenvm::heap
