#include "heap/collector/cms/free_lists.hpp"

namespace edenvm::heap {

Word* FreeLists::allocate(Words size) {
  const std::lock_guard lock(mutex_);
  return carve(size);
}

Word* FreeLists::allocate_expanding(Words size) {
  const std::lock_guard lock(mutex_);
  Word* memory = carve(size);
  return memory != nullptr ? memory : space_.allocate_expanding(size);
}

void FreeLists::allocate_blocks(Words size, size_t count, std::vector<Word*>& blocks) {
  const std::lock_guard lock(mutex_);
  for (; count > 0; --count) {
    Word* block = carve(size);
    if (block == nullptr) {
      return;
    }
    blocks.push_back(block);
  }
}

void FreeLists::release(Word* start, Words size) {
  const std::lock_guard lock(mutex_);
  parts_.block_starts.record(start, size);
  add({start, size});
}

void FreeLists::clear() {
  for (std::vector<Word*>& list : small_) {
    list.clear();
  }
  stocked_sizes_.clear();
  large_.clear();
  total_words_ = 0;
}

// Best fit. A chunk that is one word too long is of no use, as the rest could not hold a header.
Word* FreeLists::carve(Words size) {
  Chunk chunk = remove_exact(size);
  if (chunk.start == nullptr) {
    chunk = remove_at_least(size + kMinObjectSize);
  }
  if (chunk.start == nullptr) {
    return size <= space_.free() ? space_.allocate_expanding(size) : nullptr;
  }
  total_words_ -= chunk.size.count();

  // The object takes the chunk's end, so that the block starts of the rest stay right.
  const Words rest = chunk.size - size;
  if (rest > Words()) {
    add({chunk.start, rest});
    parts_.block_starts.record(chunk.start + rest, size);
  }
  return chunk.start + rest;
}

FreeLists::Chunk FreeLists::remove_exact(Words size) {
  if (size > kLargestSmallChunk) {
    const auto found = large_.lower_bound({size.count(), nullptr});
    if (found == large_.end() || found->first != size.count()) {
      return {};
    }
    return {large_.extract(found).value().second, size};
  }
  std::vector<Word*>& list = small_[size.count()];
  if (list.empty()) {
    return {};
  }
  const Chunk chunk{list.back(), size};
  list.pop_back();
  if (list.empty()) {
    stocked_sizes_.erase(size.count());
  }
  return chunk;
}

FreeLists::Chunk FreeLists::remove_at_least(Words size) {
  if (const auto small = stocked_sizes_.lower_bound(size.count()); small != stocked_sizes_.end()) {
    return remove_exact(Words(*small));
  }
  const auto large = large_.lower_bound({size.count(), nullptr});
  return large != large_.end() ? remove_exact(Words(large->first)) : Chunk();
}

void FreeLists::add(Chunk chunk) {
  parts_.fillers.fill(chunk.start, chunk.size);
  Object::at(chunk.start)->set_mark(free_chunk_mark(chunk.size));
  total_words_ += chunk.size.count();
  if (chunk.size > kLargestSmallChunk) {
    large_.emplace(chunk.size.count(), chunk.start);
    return;
  }
  std::vector<Word*>& list = small_[chunk.size.count()];
  if (list.empty()) {
    stocked_sizes_.insert(chunk.size.count());
  }
  list.push_back(chunk.start);
}

}  // namespace edenvm::heap
