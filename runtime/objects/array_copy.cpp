#include "runtime/objects/array_copy.hpp"

#include <cstring>

#include "runtime/exceptions.hpp"
#include "runtime/objects/access.hpp"

namespace edenvm::runtime {
namespace {

bool is_within(Object* array, int32_t index, int32_t length) {
  return index >= 0 && length >= 0 && int64_t{index} + length <= array_length(array);
}

std::string_view element_word(const Klass& array) {
  return array.component->is_primitive() ? std::string_view(array.component->name) : "object array";
}

void check_types(Thread& thread, Klass& source, Klass& target) {
  if (!source.is_array() || !target.is_array()) {
    throw_java(thread, errors::kArrayStore, "arraycopy: {} type {} is not an array",
               source.is_array() ? "destination" : "source",
               (source.is_array() ? target : source).external_name());
  }
  if (&source != &target && (source.component->is_primitive() || target.component->is_primitive())) {
    throw_java(thread, errors::kArrayStore, "arraycopy: type mismatch: can not copy {}[] into {}[]",
               element_word(source), element_word(target));
  }
}

void check_bounds(Thread& thread, const ArrayCopy& copy) {
  const auto refuse = [&](std::string_view which, int64_t index, Object* array) {
    throw_java(thread, errors::kArrayIndex, "arraycopy: {} index {} out of bounds for {}[{}]", which, index,
               element_word(klass_of(array)), array_length(array));
  };
  if (copy.source_index < 0) {
    refuse("source", copy.source_index, copy.source);
  }
  if (copy.target_index < 0) {
    refuse("destination", copy.target_index, copy.target);
  }
  if (copy.length < 0) {
    throw_java(thread, errors::kArrayIndex, "arraycopy: length {} is negative", copy.length);
  }
  if (!is_within(copy.source, copy.source_index, copy.length)) {
    refuse("last source", int64_t{copy.source_index} + copy.length, copy.source);
  }
  if (!is_within(copy.target, copy.target_index, copy.length)) {
    refuse("last destination", int64_t{copy.target_index} + copy.length, copy.target);
  }
}

// The two arrays differ, or their types would have matched. Elements before a misfit stay copied.
void copy_checking_elements(Thread& thread, const ArrayCopy& copy) {
  Klass& from = *klass_of(copy.source).component;
  Klass& to = *klass_of(copy.target).component;
  for (int32_t done = 0; done < copy.length; ++done) {
    Object* element = load_element(copy.source, copy.source_index + done);
    if (element == nullptr || is_instance(element, to)) {
      store_element(copy.target, copy.target_index + done, element);
    } else if (to.is_subtype_of(from)) {
      throw_java(
          thread, errors::kArrayStore,
          "arraycopy: element type mismatch: can not cast one of the elements of {}[] to the type of the "
          "destination array, {}",
          from.external_name(), to.external_name());
    } else {
      throw_java(thread, errors::kArrayStore, "arraycopy: type mismatch: can not copy {}[] into {}[]",
                 from.external_name(), to.external_name());
    }
  }
}

}  // namespace

bool try_copy_array(const ArrayCopy& copy) {
  if (copy.source == nullptr || copy.target == nullptr) {
    return false;
  }
  const Klass& source = klass_of(copy.source);
  const Klass& target = klass_of(copy.target);
  if (!target.is_array() || (&source != &target && !source.is_subtype_of(target)) ||
      !is_within(copy.source, copy.source_index, copy.length) ||
      !is_within(copy.target, copy.target_index, copy.length)) {
    return false;
  }
  const size_t from = element_offset(copy.source, copy.source_index);
  const size_t to = element_offset(copy.target, copy.target_index);
  const size_t bytes = static_cast<size_t>(copy.length) << target.element_shift;
  if (target.kind == heap::ObjectKind::kReferenceArray) {
    object_model.copy_references(copy.source, from, copy.target, to, bytes);
  } else {
    std::memmove(&copy.target->field<std::byte>(to), &copy.source->field<std::byte>(from), bytes);
  }
  return true;
}

void copy_array(Thread& thread, const ArrayCopy& copy) {
  if (try_copy_array(copy)) {
    return;
  }
  check_types(thread, klass_of(non_null(thread, copy.source)), klass_of(non_null(thread, copy.target)));
  check_bounds(thread, copy);
  copy_checking_elements(thread, copy);
}

}  // namespace edenvm::runtime
