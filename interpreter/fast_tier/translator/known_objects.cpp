#include "interpreter/fast_tier/translator/known_objects.hpp"

#include <algorithm>

#include "interpreter/tier_state.hpp"
#include "runtime/linking/members.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/runtime.hpp"

namespace edenvm::interpreter {

KnownObjects& KnownObjects::of(const Translation& translation) {
  return TierState::of(*translation.scopes.front().method).known_objects.get<KnownObjects>();
}

KnownObjects::~KnownObjects() {
  for (Object** root : all_roots_) {
    runtime::the_runtime().class_roots().remove(root);
  }
}

bool KnownObjects::has_lost_any() const {
  return std::ranges::any_of(all_roots_, [](Object** root) { return *root == nullptr; });
}

Value KnownObjects::value_of(Object* object, Object* const* holder, size_t offset) {
  if (object == nullptr) {
    return Value::of(Slot::of(nullptr));
  }
  Object* const*& root = roots_[{holder, offset}];
  if (root == nullptr || *root != object) {
    root = all_roots_.emplace_back(runtime::the_runtime().class_roots().add(object));
  }
  return Value::held_by(root);
}

// A stable field that is zero has not been set yet, unless it is final too.
std::optional<Value> KnownObjects::read(Object* const* holder, const Field& field, bool is_trusted_final) {
  if (!is_trusted_final && !field.is_stable) {
    return std::nullopt;
  }
  const Slot content = runtime::load_field(*holder, field);
  if (content.bits == 0 && !field.is_final()) {
    return std::nullopt;
  }
  if (field.type != BasicType::kReference) {
    return Value::of(content);
  }
  if (!policy.folds_objects) {
    return std::nullopt;
  }
  const Value value = value_of(content.as<Object*>(), holder, field.offset);
  if (field.has_stable_elements) {
    stable_arrays_.insert(value.root());
  }
  return value;
}

std::optional<Value> KnownObjects::constant_static(const Field& field) {
  const bool is_write_protected = field.owner->name == "java/lang/System";  // JLS 17.5.4: in, out and err.
  return read(field.owner->mirror_root, field, runtime::is_strictly_final(field) && !is_write_protected);
}

// Reflection can assign other final fields, but not those of a record or a hidden class.
std::optional<Value> KnownObjects::constant_field(Object* const* holder, const Field& field) {
  if (!runtime::is_instance(*holder, *field.owner)) {
    return std::nullopt;
  }
  return read(holder, field,
              runtime::is_strictly_final(field) && (field.owner->is_hidden || field.owner->is_record()));
}

std::optional<Value> KnownObjects::constant_element(Object* const* array, int32_t index) {
  if (!stable_arrays_.contains(array) || index < 0 || index >= runtime::array_length(*array)) {
    return std::nullopt;
  }
  Object* element = runtime::load_element(*array, index);
  return element != nullptr ? std::optional(value_of(element, array, index)) : std::nullopt;
}

}  // namespace edenvm::interpreter
