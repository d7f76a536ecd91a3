// Goes through the spaces of the heap from object to object, while the world is stopped.
#pragma once

#include <map>

#include "runtime/runtime.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

// Dead objects are among them. The unused part of a TLAB holds none, and is stepped over.
template <class Visit>
void for_each_object(Visit visit) {
  std::map<heap::Word*, heap::Word*> unused;
  for (const auto& thread : runtime::the_runtime().threads().all()) {
    if (thread->tlab.top() != nullptr) {
      unused[thread->tlab.top()] = thread->tlab.end() + heap::Tlab::kReserve;
    }
  }
  for (const heap::SpaceFacts& space : runtime::the_runtime().heap().spaces()) {
    auto gap = unused.lower_bound(space.bottom);
    for (heap::Word* word = space.bottom; word < space.top;) {
      if (gap != unused.end() && gap->first == word) {
        word = (gap++)->second;
        continue;
      }
      auto* object = reinterpret_cast<Object*>(word);
      if (!runtime::the_runtime().heap().is_filler(object)) {
        visit(object);
      }
      word = word + runtime::object_model.size(object);
    }
  }
}

}  // namespace edenvm::vm::jdk
