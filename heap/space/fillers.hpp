// Dummy objects that cover unused memory, so that a space can be walked from object to object.
#pragma once

#include "heap/memory/class_space.hpp"
#include "heap/object/object_model.hpp"

namespace edenvm::heap {

class Fillers {
 public:
  static constexpr Words kMaxSize{1073741822};  // An int[] can be no longer.

  Fillers(const ObjectModel& model, ClassSpace& class_space);

  // Writes the header of an int[], or of a plain Object where that of an array is too long.
  void fill(Word* start, Words size) const;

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
