// glibc gives each thread an arena and grows it a page at a time, with a system call and a page fault for
// each. Classes and translated methods take megabytes, so that would be much of a short run. Here all threads
// share the first arena, which is grown in one step and begins with huge pages. Java objects do not come from
// it, and small blocks still come from each thread's own cache.
#include "vm/launcher/native_heap.hpp"

#include <fcntl.h>
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <thread>
#include <vector>

#include "heap/memory/mapping.hpp"

namespace edenvm::vm::launcher {
namespace {

using heap::kMiB;

constexpr size_t kHugePage = 2 * kMiB;
// What a boot fills. Later pages start small, since a huge one can be slow to come: see docs/heap.md.
constexpr size_t kBootBytes = 4 * kHugePage;
constexpr size_t kMostHugeBytes = 512 * kMiB;  // Anything beyond is the program's own data.
constexpr int kGrownBytes = 62 * kMiB;
// The arena gives memory back only when more than this is free at its end.
constexpr int kKeptBytes = kGrownBytes + kHugePage;
constexpr int kDefaultMappingCount = 65536;
// From this size on, a block has a mapping of its own and goes back to the system when it is freed.
constexpr int kOwnMappingBytes = 4 * kMiB;

// The huge page that the arena begins in has been touched already, so it can only be made of small ones.
// The rest of it is taken and never used.
void skip_to_huge_page() {
  constexpr size_t kProbeBytes = 64 * heap::kKiB;  // Too large for a gap, so it comes from the arena's end.
  constexpr size_t kHeaderRoom = heap::kKiB;       // The next block's header must stay in this page too.
  static void* volatile skipped[2];                // Volatile, or the compiler would drop the calls.
  skipped[0] = std::malloc(kProbeBytes);
  const uintptr_t end = reinterpret_cast<uintptr_t>(skipped[0]) + kProbeBytes + kHeaderRoom;
  skipped[1] = std::malloc(heap::align_up(end, kHugePage) - end);
}

// The request to collapse pages overrides the system's setting, so that is looked at here.
bool system_offers_huge_pages() {
  const int file = open("/sys/kernel/mm/transparent_hugepage/enabled", O_RDONLY | O_CLOEXEC);
  if (file < 0) {
    return false;
  }
  std::array<char, 64> setting{};
  const bool was_read = read(file, setting.data(), setting.size() - 1) > 0;
  close(file);
  return was_read && std::strstr(setting.data(), "[never]") == nullptr;
}

bool is_mostly_resident(std::byte* huge_page) {
  std::vector<unsigned char> pages(kHugePage / getpagesize());
  return mincore(huge_page, kHugePage, pages.data()) == 0 &&
         2 * std::ranges::count_if(pages, [](unsigned char page) { return (page & 1) != 0; }) >
             std::ssize(pages);
}

}  // namespace

// A block that is taken and freed untouched leaves the arena grown, and tells where its memory is.
NativeHeap::NativeHeap() {
  if (std::getenv("MALLOC_ARENA_MAX") != nullptr) {
    return;  // The user has chosen.
  }
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_TRIM_THRESHOLD, kKeptBytes);
  mallopt(M_MMAP_THRESHOLD, kOwnMappingBytes);
  skip_to_huge_page();
  mallopt(M_MMAP_MAX, 0);
  if (void* block = std::malloc(kGrownBytes)) {
    boot_pages_ = reinterpret_cast<std::byte*>(heap::align_up(reinterpret_cast<uintptr_t>(block), kHugePage));
    heap::prefer_huge_pages(boot_pages_, boot_pages_ + kBootBytes);
    std::free(block);
    may_collapse_ = system_offers_huge_pages();  // Later, the program could notice the file's descriptor.
  }
  mallopt(M_MMAP_MAX, kDefaultMappingCount);
}

// The boot needs the first page at once, and takes that itself.
void NativeHeap::fetch_boot_pages() const {
  if (boot_pages_ == nullptr) {
    return;
  }
  for (size_t offset = kHugePage; offset < kBootBytes; offset += kHugePage) {
    heap::fetch_page(boot_pages_ + offset);
  }
}

void NativeHeap::keep_on_huge_pages() const {
  constexpr int kCollapse = 25;  // MADV_COLLAPSE, which needs Linux 6.1.
  constexpr auto kLongestWait = std::chrono::minutes(1);
  for (std::chrono::seconds wait(1);; wait *= wait < kLongestWait ? 2 : 1) {
    std::this_thread::sleep_for(wait);
    if (!may_collapse_) {
      continue;
    }
    // Pages that are mostly untouched would only take more memory.
    auto* end = std::min(static_cast<std::byte*>(sbrk(0)), boot_pages_ + kMostHugeBytes);
    for (std::byte* page = boot_pages_ + kBootBytes; page + kHugePage <= end; page += kHugePage) {
      if (is_mostly_resident(page)) {
        madvise(page, kHugePage, kCollapse);
      }
    }
  }
}

}  // namespace edenvm::vm::launcher
