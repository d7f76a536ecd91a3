#include "runtime/objects/creation.hpp"

#include <limits>

#include "runtime/classes/initialization.hpp"
#include "runtime/classes/loading.hpp"
#include "runtime/objects/allocation.hpp"

namespace edenvm::runtime {
namespace {

// HotSpot's limit, under which an array's size in words still fits an int.
int32_t max_array_length() {
  return std::numeric_limits<int32_t>::max() -
         static_cast<int32_t>(object_model.elements_offset(heap::kWordBytes) / heap::kWordBytes);
}

void check_length(Thread& thread, int32_t length) {
  if (length < 0) {
    throw_java(thread, errors::kNegativeArraySize, "{}", length);
  }
}

}  // namespace

Object* allocate_instance(Thread& thread, Klass& klass, heap::Creator creator) {
  return allocate(thread, {klass, klass.instance_size, creator});
}

void check_instantiable(Thread& thread, Klass& klass, Instantiator instantiator) {
  const bool is_bytecode = instantiator == Instantiator::kBytecode;
  if (klass.is_abstract() || klass.is_interface()) {
    throw_java(thread, is_bytecode ? errors::kInstantiation : errors::kInstantiationException, "{}",
               klass.external_name());
  }
  if (&klass == the_runtime().core().mirror) {
    throw_java(thread, is_bytecode ? errors::kIllegalAccess : errors::kIllegalAccessException, "{}",
               klass.external_name());
  }
}

void prepare_to_instantiate(Thread& thread, Klass& klass) {
  check_instantiable(thread, klass, Instantiator::kReflection);
  ensure_initialized(thread, klass);
}

Object* allocate_array(Thread& thread, Klass& array_class, int32_t length, heap::Creator creator) {
  check_length(thread, length);
  if (length > max_array_length()) {
    throw_out_of_memory(thread, Shortage::kArraySize);
  }
  const heap::Words size = object_model.array_size(array_class, length);
  return allocate(thread, {array_class, size, creator, length});
}

Object* allocate_array(Thread& thread, BasicType element, int32_t length, heap::Creator creator) {
  return allocate_array_of(thread, the_runtime().core().primitive(element), length, creator);
}

Object* allocate_array_of(Thread& thread, Klass& component, int32_t length, heap::Creator creator) {
  return allocate_array(thread, array_class_of(thread, component), length, creator);
}

Object* allocate_nested_arrays(Thread& thread, Klass& array_class, std::span<const int32_t> lengths,
                               heap::Creator creator) {
  for (const int32_t length : lengths) {
    check_length(thread, length);
  }
  const Root array(thread, allocate_array(thread, array_class, lengths[0], creator));
  for (int32_t index = 0; lengths.size() > 1 && index < lengths[0]; ++index) {
    Object* inner = allocate_nested_arrays(thread, *array_class.component, lengths.subspan(1), creator);
    store_element(array, index, inner);
  }
  return array;
}

Object* copy_object(Thread& thread, Object* original, heap::Creator creator) {
  Klass& klass = klass_of(original);
  const Root source(thread, original);
  Object* copy = klass.is_array() ? allocate_array(thread, klass, array_length(source), creator)
                                  : allocate_instance(thread, klass, creator);
  const size_t body = klass.is_array() ? object_model.elements_offset(klass) : object_model.header_bytes();
  object_model.copy_references(source, body, copy, body, object_model.size(copy).bytes() - body);
  return copy;
}

Object* clone_object(Thread& thread, Object* original) {
  Klass& klass = klass_of(original);
  if (!klass.is_subtype_of(*the_runtime().core().cloneable) ||
      klass.strength != heap::ReferenceStrength::kNone) {
    throw_java(thread, errors::kCloneNotSupported, "{}", klass.external_name());
  }
  const Root copy(thread, copy_object(thread, original, heap::Creator::kClone));
  the_runtime().observers().tell(&Observer::cloned, thread, copy.get());
  if (klass.has_finalizer) {
    the_runtime().library().register_finalizer(thread, copy);
  }
  return copy;
}

}  // namespace edenvm::runtime
