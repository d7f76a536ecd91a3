// Clears the body of a new object: all but the words that the header is about to overwrite.
#pragma once

#include <cstring>
#include <type_traits>

#include "heap/object/object.hpp"

namespace edenvm::heap {

class Heap;

template <class HeapOrTlabOnly>
[[gnu::always_inline]] inline void zero_body(HeapOrTlabOnly& /*heap*/, Object* object, Words size,
                                             Words header) {
  constexpr bool kMayCall = std::is_base_of_v<Heap, HeapOrTlabOnly>;
  constexpr size_t kFewWords = 8;
  Word* body = object->start() + header;
  const size_t words = (size - header).count();

  // A memset of a few words, if the compiler knows how many, becomes plain stores. One of many words is worth
  // its call, where a call is allowed.
  if (words <= kFewWords ? __builtin_constant_p(words) : kMayCall) {
    std::memset(body, 0, words * kWordBytes);
    return;
  }
  if (words % 2 != 0) {
    body[0] = 0;
  }
  for (size_t index = words % 2; index < words; index += 2) {
    std::memset(body + index, 0, 2 * kWordBytes);  // One vector store.
    asm volatile("");                              // Keeps the compiler from making the loop a call.
  }
}

}  // namespace edenvm::heap
