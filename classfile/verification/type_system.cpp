#include "classfile/verification/type_system.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace edenvm::classfile::verification {
namespace {

// An array of primitives is an Object of one dimension less.
Type without_primitive_element(Type type) {
  return type.has_class_element() ? type : kObject.with_dimensions(type.dimensions - 1);
}

}  // namespace

TypeSystem::TypeSystem(const ClassFile& file, ClassHierarchy& hierarchy)
    : pool_(file.pool), hierarchy_(hierarchy), class_constants_(pool_.size()), descriptors_(pool_.size()) {
  by_name_.reserve(pool_.size() / 8);
  for (const std::string_view name : {"java/lang/Object", "java/lang/String", "java/lang/Throwable"}) {
    named(name);  // In the order of their ids in type.hpp.
  }

  // A hidden class has another name than its class file says, and only this_class refers to it.
  const ClassHierarchy::Summary own = hierarchy_.summarize(hierarchy_.verified_class());
  verified_class_ = named(own.name);
  class_of(verified_class_).handle = hierarchy_.verified_class();
  class_constants_[static_cast<size_t>(file.this_class)] = verified_class_;
  for (Handle super = own.super; super != nullptr;) {
    const ClassHierarchy::Summary summary = hierarchy_.summarize(super);
    class_of(named(summary.name)).is_named_like_a_superclass = true;
    super = summary.super;
  }
}

Type TypeSystem::add_class(Class klass) {
  classes_.push_back(klass);
  return {Kind::kObject, 0, static_cast<uint32_t>(Type::kFirstClass + classes_.size() - 1)};
}

Type TypeSystem::named(std::string_view class_name) {
  Type& type = by_name_[class_name];
  if (type == kTop) {
    type = add_class({.name = class_name});
  }
  return type;
}

Type TypeSystem::class_at(CpIndex index) {
  Type& type = class_constants_[static_cast<size_t>(index)];
  if (type == kTop) {
    std::string_view name = pool_.class_name(index);
    type = name.starts_with('[') ? take_type(name) : named(name);
  }
  return type;
}

Type TypeSystem::take_type(std::string_view& descriptors) {
  const size_t dimensions = descriptors.find_first_not_of('[');
  const char letter = descriptors[dimensions];
  descriptors.remove_prefix(dimensions + 1);
  if (letter == 'L') {
    const std::string_view name = descriptors.substr(0, descriptors.find(';'));
    descriptors.remove_prefix(name.size() + 1);
    return named(name).with_dimensions(dimensions);
  }
  if (letter == 'V') {
    return kTop;
  }
  return dimensions > 0 ? array_of_primitives(letter, dimensions) : primitive_type(letter);
}

TypeSystem::Range TypeSystem::read_signature(std::string_view descriptor) {
  const size_t start = signature_types_.size();
  while (!descriptor.empty()) {
    if (descriptor.front() == '(' || descriptor.front() == ')') {
      descriptor.remove_prefix(1);
    } else {
      signature_types_.push_back(take_type(descriptor));
    }
  }
  return {static_cast<uint32_t>(start), static_cast<uint32_t>(signature_types_.size() - start)};
}

Signature TypeSystem::signature_in(Range range) const {
  const std::span<const Type> types(&signature_types_[range.start], range.size);
  return {types.first(types.size() - 1), types.back()};
}

Signature TypeSystem::signature(std::string_view descriptor) {
  return signature_in(read_signature(descriptor));
}

Signature TypeSystem::signature_at(CpIndex index) {
  const CpIndex text = pool_.second_index(pool_.second_index(index));
  Range& range = descriptors_[static_cast<size_t>(text)];
  if (range.size == 0) {
    range = read_signature(pool_.utf8(text));
  }
  return signature_in(range);
}

TypeSystem::Handle TypeSystem::load(Type type) {
  Class& klass = class_of(type);
  if (klass.handle == nullptr) {
    klass.handle = hierarchy_.load(klass.name);
  }
  return klass.handle;
}

bool TypeSystem::is_interface_of_arrays(Type type) const {
  const std::string_view name = class_of(type).name;
  return name == "java/lang/Cloneable" || name == "java/io/Serializable";
}

bool TypeSystem::is_subclass(Handle klass, Handle ancestor) {
  while (klass != nullptr && klass != ancestor) {
    klass = hierarchy_.summarize(klass).super;
  }
  return klass != nullptr;
}

// JVMS 4.10.1.2, isJavaAssignable. Any class passes for any interface, which invokeinterface checks instead.
bool TypeSystem::is_assignable_reference(Type from, Type to) {
  if (from.kind != Kind::kObject) {
    return from == kNull;
  }
  if (!to.has_class_element()) {
    return false;
  }
  const int extra_dimensions = from.dimensions - to.dimensions;
  if (extra_dimensions < (from.has_class_element() ? 0 : 1)) {
    return false;
  }
  if (to.id == kObject.id) {
    return true;
  }
  if (is_interface(to)) {
    return extra_dimensions == 0 || is_interface_of_arrays(to);
  }
  return extra_dimensions == 0 && is_subclass(load(from), load(to));
}

// The result is known by its handle: under the verified class's loader, its name may mean another class.
Type TypeSystem::common_superclass(Type first, Type second) {
  if (first.id == kObject.id || second.id == kObject.id || is_interface(second) || is_interface(first)) {
    return kObject;
  }
  Handle common = load(second);
  while (!is_subclass(load(first), common)) {
    common = hierarchy_.summarize(common).super;
  }
  const ClassHierarchy::Summary summary = hierarchy_.summarize(common);
  if (summary.super == nullptr) {
    return kObject;
  }
  const auto known = std::ranges::find(classes_, common, &Class::handle);
  if (known == classes_.end()) {
    return add_class({.name = summary.name, .handle = common});
  }
  return {Kind::kObject, 0, static_cast<uint32_t>(Type::kFirstClass + (known - classes_.begin()))};
}

Type TypeSystem::merge(Type first, Type second) {
  if (first == second || (first.kind == Kind::kObject && second == kNull)) {
    return first;
  }
  if (first == kNull && second.kind == Kind::kObject) {
    return second;
  }
  if (first.kind != Kind::kObject || second.kind != Kind::kObject) {
    return kTop;
  }
  first = without_primitive_element(first);
  second = without_primitive_element(second);
  if (first.dimensions == second.dimensions) {
    return common_superclass(first, second).with_dimensions(first.dimensions);
  }
  const Type flatter = first.dimensions < second.dimensions ? first : second;
  return is_interface_of_arrays(flatter) ? flatter : kObject.with_dimensions(flatter.dimensions);
}

bool TypeSystem::is_named_like_a_superclass(Type type) const {
  return !type.is_array() && class_of(type).is_named_like_a_superclass;
}

bool TypeSystem::passes_protected_check(Type owner, const MemberRef& member, Type receiver) {
  if (receiver == verified_class_ || !is_named_like_a_superclass(owner) ||
      !is_subclass(hierarchy_.verified_class(), load(owner))) {
    return true;
  }
  for (Handle declarer = load(owner); declarer != nullptr;) {
    const ClassHierarchy::Summary summary = hierarchy_.summarize(declarer);
    if (const auto flags = hierarchy_.member_flags(declarer, member.name, member.descriptor)) {
      if ((*flags & access::kProtected) == 0 || summary.is_in_same_package) {
        return true;
      }
      if (receiver.is_array()) {
        return owner == kObject && member.name == "clone";  // Public in arrays: JLS 10.7.
      }
      // If the verified class is an interface, any class passes for it. Here Object must not.
      return receiver != kObject && is_assignable(receiver, verified_class_);
    }
    declarer = summary.super;
  }
  return true;  // Resolution will fail.
}

bool TypeSystem::declares(const MemberRef& member) {
  return hierarchy_.member_flags(hierarchy_.verified_class(), member.name, member.descriptor).has_value();
}

std::string TypeSystem::describe(Type type) const {
  switch (type.kind) {
    case Kind::kTop: return "no usable value";
    case Kind::kInt: return "int";
    case Kind::kFloat: return "float";
    case Kind::kLong: return "long";
    case Kind::kDouble: return "double";
    case Kind::kUpperHalf: return "half of a long or double";
    case Kind::kReturnAddress: return "a return address";
    case Kind::kUninitializedThis: return "the uninitialised this";
    case Kind::kUninitialized: return fmt::format("the uninitialised object from offset {}", type.id);
    case Kind::kNull: return "null";
    case Kind::kObject: break;
  }
  std::string text = type.has_class_element() ? to_external_name(class_of(type).name)
                                              : std::string(primitive_name(static_cast<BasicType>(type.id)));
  for (int count = 0; count < type.dimensions; ++count) {
    text += "[]";
  }
  return text;
}

}  // namespace edenvm::classfile::verification
