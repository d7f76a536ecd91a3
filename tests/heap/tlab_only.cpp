// The ways in which an interpreter handler uses the TLAB-only allocator. A test checks that the object file
// refers to no other function.
#include "heap/allocation/tlab_only.hpp"

namespace edenvm::heap {

Object* new_of_any_size(const DefaultObjectModel& model, Tlab& tlab, const KlassDescriptor& klass) {
  return allocate_in_tlab(model, tlab, {klass, klass.instance_size, Creator::kNew});
}

template <size_t kWords>
Object* new_of_size(const DefaultObjectModel& model, Tlab& tlab, const KlassDescriptor& klass) {
  return allocate_in_tlab(model, tlab, {klass, Words(kWords), Creator::kNew});
}

template Object* new_of_size<5>(const DefaultObjectModel&, Tlab&, const KlassDescriptor&);
template Object* new_of_size<2000>(const DefaultObjectModel&, Tlab&, const KlassDescriptor&);

Object* new_array(Heap& heap, Tlab& tlab, const KlassDescriptor& klass, int32_t length) {
  const ObjectModel& model = heap.model();
  const Request request{klass, model.array_size(klass, length), Creator::kRuntime, length};
  return allocate_in_tlab(model, tlab, request);
}

}  // namespace edenvm::heap
