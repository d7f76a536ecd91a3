#include "heap/collector/young_generation.hpp"

#include <algorithm>

#include "heap/sizing.hpp"

namespace edenvm::heap {

YoungGeneration::YoungGeneration(WordRange reserved, const HeapOptions& options)
    : reserved_(reserved),
      alignment_(space_alignment(options)),
      survivors_in_whole_(options.collector == CollectorKind::kParallel
                              ? options.parallel.initial_survivor_ratio
                              : options.survivor_ratio + 2) {
  eden_.place(reserved.start, Words());
  divide(Words::holding(options.new_size));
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
  return Words::holding(std::max(align_down(size.bytes() / survivors_in_whole_, alignment_), alignment_));
}

void YoungGeneration::divide(Words size) {
  // Eden keeps the objects that it holds, at the survivors' expense if need be.
  const size_t spare = size.bytes() - align_up(eden_.used().bytes(), alignment_);
  const Words survivor = std::min(survivor_size(size), Words::holding(align_down(spare / 2, alignment_)));
  size_ = size;
  eden_.set_capacity(size - survivor * 2);
  from_->place(eden_.end(), survivor);
  to_->place(from_->end(), survivor);
}

}  // namespace edenvm::heap
