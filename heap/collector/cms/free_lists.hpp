// Allocation in a space whose objects stay where they are. The holes between them are free chunks: small ones
// on a list for each size, large ones in a tree. What lies above the space's top is the chunk of last resort.
//
// A chunk is a filler with a mark word of its own, so the space can be walked as any other, and the
// block-start table is always up to date.
#pragma once

#include <array>
#include <atomic>
#include <mutex>
#include <set>
#include <utility>
#include <vector>

#include "heap/collector/shared_parts.hpp"

namespace edenvm::heap {

// HotSpot's: the size in words where a hash would be, and bit 7, which no object's mark has.
constexpr MarkWord free_chunk_mark(Words size) {
  return MarkWord(size.count() << 8 | 0x81);
}

class FreeLists {
 public:
  static constexpr Words kLargestSmallChunk{256};

  FreeLists(SharedParts& parts, TenuredSpace& space) : parts_(parts), space_(space) {}

  // Of all chunks below the space's top.
  Words total() const { return Words(total_words_.load(std::memory_order_relaxed)); }

  // These are thread-safe.

  // Null if no chunk is large enough.
  Word* allocate(Words size);
  // Grows the space if need be. The world must be stopped.
  Word* allocate_expanding(Words size);
  // Appends up to `count` blocks of one size.
  void allocate_blocks(Words size, size_t count, std::vector<Word*>& blocks);
  // Makes a chunk of the range. Only a sweep joins it to its neighbours.
  void release(Word* start, Words size);

  // Forgets all chunks, for a sweep or a compaction.
  void clear();

 private:
  struct Chunk {
    Word* start = nullptr;
    Words size;
  };

  Word* carve(Words size);
  Chunk remove_exact(Words size);
  Chunk remove_at_least(Words size);
  void add(Chunk chunk);

  SharedParts& parts_;
  TenuredSpace& space_;
  std::mutex mutex_;
  std::array<std::vector<Word*>, kLargestSmallChunk.count() + 1> small_;
  std::set<size_t> stocked_sizes_;  // Which of small_ are not empty.
  std::set<std::pair<size_t, Word*>> large_;
  std::atomic<size_t> total_words_ = 0;
};

}  // namespace edenvm::heap
