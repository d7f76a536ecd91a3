#include "heap/collector/young_generation.hpp"

#include <algorithm>

#include "heap/sizing.hpp"

namespace edenvm::heap {

YoungGeneration::YoungGeneration(WordRange reserved, Words size, size_t survivor_ratio)
    : reserved_(reserved), survivor_ratio_(survivor_ratio) {
  eden_.place(reserved.start, Words());
  divide(size);
}

void YoungGeneration::try_resize(Words size) {
  if (size == size_ || !from_->is_empty() || !to_->is_empty()) {
    return;
  }
  if (size > size_) {
    divide(size);
  } else if (eden_.is_empty()) {
    release_pages(reserved_.start + size, reserved_.start + size_);
    divide(size);
  }
}

Words YoungGeneration::survivor_size(Words size) const {
  return Words::holding(
      std::max(align_down(size.bytes() / (survivor_ratio_ + 2), kSpaceAlignment), kSpaceAlignment));
}

void YoungGeneration::divide(Words size) {
  // Eden keeps the objects that it holds, at the survivors' expense if need be.
  const size_t spare = size.bytes() - align_up(eden_.used().bytes(), kSpaceAlignment);
  const Words survivor =
      std::min(survivor_size(size), Words::holding(align_down(spare / 2, kSpaceAlignment)));
  size_ = size;
  eden_.set_capacity(size - survivor * 2);
  from_->place(eden_.end(), survivor);
  to_->place(from_->end(), survivor);
}

}  // namespace edenvm::heap
