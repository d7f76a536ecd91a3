#include "vm/agents/frame_objects.hpp"

#include <unordered_map>

#include "heap/collector/object_walk.hpp"
#include "heap/collector/root_visitor.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread_list.hpp"

namespace edenvm::vm::agents {
namespace {

using runtime::Object;
using runtime::object_model;
using runtime::the_runtime;

Object* copy_to_heap(Object* original) {
  const heap::Words size = object_model.size(original);
  heap::Word* memory = the_runtime().heap().allocate_while_stopped(size);
  if (memory == nullptr) {
    return nullptr;
  }
  heap::move_object(original->start(), memory, size);
  Object* copy = Object::at(memory);
  // It may have landed in the old generation.
  heap::for_each_strong_slot(object_model, copy, runtime::klass_of(copy),
                             [&](size_t offset) { object_model.mark_card(copy, offset); });
  return copy;
}

}  // namespace

// Only its own thread's roots point at such an object, and it is never locked.
bool move_frame_objects_to_heap() {
  bool has_moved_all = true;
  std::unordered_map<Object*, Object*> copies;
  heap::RootFunction move([&](Object*& root) {
    if (runtime::FrameStore::holds(root)) {
      const auto [entry, is_new] = copies.try_emplace(root);
      entry->second = is_new ? copy_to_heap(root) : entry->second;
      has_moved_all &= entry->second != nullptr;
      root = entry->second != nullptr ? entry->second : root;
    }
  });
  for (const auto& thread : the_runtime().threads().all()) {
    thread->visit_all_roots(move);
  }
  return has_moved_all;
}

}  // namespace edenvm::vm::agents
