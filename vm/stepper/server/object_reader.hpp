// Copies values and objects out of the heap, while no thread runs. It remembers the objects that it has shown
// since the last collection, since no other address that a user types can be trusted to be one.
#pragma once

#include <string_view>
#include <unordered_set>
#include <vector>

#include "vm/stepper/server/halt.hpp"

namespace edenvm::vm::stepper {

Unfinished as_finished(Object* object);

class ObjectReader {
 public:
  // `descriptor` may also be a letter of classfile::OpcodeInfo.
  Value value(std::string_view descriptor, Slot slot);
  ObjectView view(Object* object);
  ObjectView view(const Unfinished& object);

  // "com.acme.Point@0x7ff00010"
  std::string describe(Object* object);

  void remember(Object* object) { shown_.insert(object); }
  void forget_all() { shown_.clear(); }
  // Once the program has run on, their frames may be gone.
  void forget_frame_objects();
  // By its own address or its handle's. Refuses unless it has been shown.
  Object* object_at(Address address) const;

 private:
  FieldView field(const Unfinished& object, std::string_view descriptor, size_t offset);
  void add_fields(const Unfinished& object, ObjectView& view);
  void add_elements(const Unfinished& array, ObjectView& view);

  std::unordered_set<Object*> shown_;
};

// Refuses unless they all lie in one space.
std::vector<uint8_t> read_memory(Address address, uint64_t size);

}  // namespace edenvm::vm::stepper
