#include "runtime/classes/klass.hpp"

#include "runtime/classes/class_loader.hpp"
#include "runtime/classes/module.hpp"

namespace edenvm::runtime {
namespace {

template <class Member>
Member* find_member(std::vector<Member>& members, std::string_view name, std::string_view descriptor) {
  for (Member& member : members) {
    if (member.name == name && member.descriptor == descriptor) {
      return &member;
    }
  }
  return nullptr;
}

}  // namespace

bool Klass::is_record() const {
  return file != nullptr && file->record_components.has_value() && is_final() &&
         super->name == "java/lang/Record";
}

bool Klass::is_unloading() const {
  return group->is_dead;
}

Module& Klass::module() const {
  return *package->module;
}

Klass& Klass::element() {
  return is_array() ? component->element() : *this;
}

bool Klass::is_in_jdk() const {
  return loader->traits().privileged || module().location.starts_with("jrt:");
}

std::string Klass::external_name() const {
  std::string external = classfile::to_external_name(name);
  const Klass* innermost = this;
  while (innermost->is_array()) {
    innermost = innermost->component;
  }
  if (innermost->is_hidden) {
    external[external.rfind('+')] = '/';
  }
  return external;
}

std::string Klass::descriptor() const {
  if (is_primitive()) {
    return {static_cast<char>(primitive_type)};
  }
  return is_array() ? name : "L" + name + ";";
}

Field* Klass::find_field(std::string_view field_name, std::string_view descriptor) {
  Field* field = find_member(fields, field_name, descriptor);
  return field != nullptr && !field->is_injected() ? field : nullptr;
}

Method* Klass::find_method(std::string_view method_name, std::string_view descriptor) {
  return find_member(methods, method_name, descriptor);
}

std::vector<const Field*> Klass::instance_fields() const {
  std::vector<const Field*> found;
  for (const Klass* owner = this; owner != nullptr; owner = owner->super) {
    for (const Field& field : owner->fields) {
      if (!field.is_static()) {
        found.push_back(&field);
      }
    }
  }
  return found;
}

bool Klass::is_secondary_subtype_of(const Klass& other) const {
  if (this == &other) {
    return true;
  }
  if (other.is_interface()) {
    return implements(other);
  }
  if (other.is_array()) {
    return is_array() && component->is_subtype_of(*other.component);
  }
  for (const Klass* ancestor = super; ancestor != nullptr; ancestor = ancestor->super) {
    if (ancestor == &other) {
      return true;
    }
  }
  return false;
}

}  // namespace edenvm::runtime
