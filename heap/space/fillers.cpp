#include "heap/space/fillers.hpp"

#include <new>

namespace edenvm::heap {

Fillers::Fillers(const ObjectModel& model, ClassSpace& class_space)
    : model_(model),
      int_array_(new (class_space.allocate(sizeof(KlassDescriptor))) KlassDescriptor),
      plain_object_(new (class_space.allocate(sizeof(KlassDescriptor))) KlassDescriptor) {
  int_array_->kind = ObjectKind::kPrimitiveArray;
  int_array_->element_shift = 2;
  plain_object_->instance_size = model_.min_object_size();
}

void Fillers::fill(Word* start, Words size) const {
  Object* filler = Object::at(start);
  const size_t elements = model_.elements_offset(*int_array_);
  const KlassDescriptor& klass = size.bytes() < elements ? *plain_object_ : *int_array_;
  filler->set_mark(model_.first_mark(klass));
  if (&klass == int_array_) {
    model_.set_length(filler, (size.bytes() - elements) / sizeof(int32_t));
  }
  model_.set_klass(filler, klass);
}

}  // namespace edenvm::heap
