// Dummy objects that cover unused memory, so that a space can be walked from object to object.
#pragma once

#include "heap/memory/class_space.hpp"
#include "heap/object/object_model.hpp"

namespace edenvm::heap {

class Fillers {
 public:
  // The longest int[] whose size suits every alignment.
  static constexpr Words kMaxSize = Words::holding(8 * kGiB - kLargestObjectAlignment);

  Fillers(const ObjectModel& model, ClassSpace& class_space);

  // Writes the header of an int[], or of a plain Object where that of an array is too long.
  void fill(Word* start, Words size) const;

  // The least that a buffer of this size must be, so that a filler can cover whatever objects leave of it.
  Words aligned(Words size) const { return model_.size_holding(size.bytes()); }

  bool is_filler(Object* object) const {
    const KlassDescriptor* klass = &model_.klass(object);
    return klass == int_array_ || klass == plain_object_;
  }

 private:
  ObjectModel model_;
  KlassDescriptor* int_array_;
  KlassDescriptor* plain_object_;
};

}  // namespace edenvm::heap
