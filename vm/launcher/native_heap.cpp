// glibc gives each thread an arena and grows it a page at a time, with a system call and a page fault for
// each. Classes and translated methods take megabytes, so that would be much of a short run. Here all threads
// share the first arena, which is grown in one step and begins with huge pages. Java objects do not come from
// it, and small blocks still come from each thread's own cache.
#include "vm/launcher/native_heap.hpp"

#include <malloc.h>

#include <chrono>
#include <cstdint>
#include <cstdlib>

#include "heap/memory/mapping.hpp"

namespace edenvm::vm::launcher {
namespace {

using heap::kMiB;

constexpr size_t kHugePage = 2 * kMiB;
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

// A huge page comes in a fraction of the time that its small ones would, or else in several times that: the
// kernel may have to compact memory, or a virtual machine to fetch it back from its host. So only those that
// a boot fills are asked for, and a slow one is the last.
void take_huge_pages_for_boot(void* block) {
  constexpr int kBootPages = 4;
  constexpr std::chrono::milliseconds kTimeOfSmallPages{1};
  auto* page = reinterpret_cast<char*>(heap::align_up(reinterpret_cast<uintptr_t>(block), kHugePage));
  for (int taken = 0; taken < kBootPages; ++taken, page += kHugePage) {
    heap::prefer_huge_pages(page, page + kHugePage);
    const auto start = std::chrono::steady_clock::now();
    *static_cast<volatile char*>(page) = 0;
    if (std::chrono::steady_clock::now() - start > kTimeOfSmallPages) {
      return;
    }
  }
}

}  // namespace

// A block that is taken and freed leaves the arena grown, and tells where its memory is.
void prepare_native_heap() {
  if (std::getenv("MALLOC_ARENA_MAX") != nullptr) {
    return;  // The user has chosen.
  }
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_TRIM_THRESHOLD, kKeptBytes);
  mallopt(M_MMAP_THRESHOLD, kOwnMappingBytes);
  skip_to_huge_page();
  mallopt(M_MMAP_MAX, 0);
  if (void* block = std::malloc(kGrownBytes)) {
    take_huge_pages_for_boot(block);
    std::free(block);
  }
  mallopt(M_MMAP_MAX, kDefaultMappingCount);
}

}  // namespace edenvm::vm::launcher
