// -XX:+UseHandles: a reference is the address of an entry in the handle pool, and only the entry knows where
// the object is.
//
//   a field         the pool             the heap
//   | o-|------> | object o-|------> | mark | klass | handle number | fields ...
//                | klass  o-|------> the class
//
// An entry stays where it is for as long as its object lives. The number in the header leads back to it.
#pragma once

#include <cstdint>

#include "heap/object/klass_descriptor.hpp"
#include "heap/object/object.hpp"

namespace edenvm::heap {

// Both are null in a free entry.
struct Handle {
  Object* object;
  const KlassDescriptor* klass;
};

// The numbers of some free entries, which one thread takes without synchronisation.
struct HandleBatch {
  const uint32_t* next = nullptr;
  const uint32_t* end = nullptr;

  bool is_empty() const { return next == end; }
  uint32_t take() { return *next++; }
};

}  // namespace edenvm::heap
