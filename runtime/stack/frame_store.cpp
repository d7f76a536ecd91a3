#include "runtime/stack/frame_store.hpp"

#include <mutex>
#include <vector>

#include "runtime/runtime.hpp"

namespace edenvm::runtime {
namespace {

// The heap's range, cut into stores.
struct Pool {
  const std::span<heap::Word> range = the_runtime().heap().frame_object_range();
  std::mutex mutex;
  std::span<heap::Word> untouched = range;
  std::vector<void*> returned;
};

Pool& pool() {
  static auto& instance = *new Pool();  // Threads may outlive main.
  return instance;
}

}  // namespace

constinit FrameStore::Block FrameStore::no_room_{};

void FrameStore::attach() {
  constexpr size_t kWords = kBlocks * sizeof(Block) / heap::kWordBytes;
  Pool& stores = pool();
  const std::lock_guard lock(stores.mutex);
  if (!stores.returned.empty()) {
    top_ = static_cast<Block*>(stores.returned.back());
    stores.returned.pop_back();
  } else if (stores.untouched.size() >= kWords) {
    top_ = reinterpret_cast<Block*>(stores.untouched.data());
    stores.untouched = stores.untouched.subspan(kWords);
  } else {
    return;
  }
  last_ = top_ + (kBlocks - 1);
}

void FrameStore::detach() {
  if (last_ != &no_room_) {
    const std::lock_guard lock(pool().mutex);
    pool().returned.push_back(last_ - (kBlocks - 1));
    top_ = last_ = &no_room_;
  }
}

bool FrameStore::holds(const void* address) {
  const std::span<heap::Word> range = pool().range;
  return address >= range.data() && address < range.data() + range.size();
}

}  // namespace edenvm::runtime
