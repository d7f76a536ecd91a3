#include "heap/space/fillers.hpp"

#include <new>

namespace edenvm::heap {

Fillers::Fillers(const ObjectModel& model, ClassSpace& class_space)
    : model_(model),
      int_array_(new (class_space.allocate(sizeof(KlassDescriptor))) KlassDescriptor),
      plain_object_(new (class_space.allocate(sizeof(KlassDescriptor))) KlassDescriptor) {
  int_array_->kind = ObjectKind::kPrimitiveArray;
  int_array_->element_shift = 2;
  plain_object_->instance_size = kMinObjectSize;
}

void Fillers::fill(Word* start, Words size) const {
  Object* filler = Object::at(start);
  filler->set_mark(MarkWord());
  if (size.bytes() < model_.elements_offset()) {
    model_.set_klass(filler, *plain_object_);
    return;
  }
  model_.set_length(filler, (size.bytes() - model_.elements_offset()) / sizeof(int32_t));
  model_.set_klass(filler, *int_array_);
}

}  // namespace edenvm::heap
