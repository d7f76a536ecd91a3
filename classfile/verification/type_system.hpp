// The types that one class names, and how they relate. Each name, constant and descriptor is looked at once,
// and a class is loaded only when its name alone cannot settle a question.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "classfile/verification/type.hpp"
#include "classfile/verifier.hpp"

namespace edenvm::classfile::verification {

// A descriptor. A field's has only the result.
struct Signature {
  std::span<const Type> parameters;  // One for each parameter, not each slot. Valid until the next is read.
  Type result;                       // kTop for void.
};

class TypeSystem {
 public:
  TypeSystem(const ClassFile& file, ClassHierarchy& hierarchy);

  Type verified_class() const { return verified_class_; }
  Type named(std::string_view class_name);
  // Of a Class constant.
  Type class_at(CpIndex index);
  // Of a member or a dynamic constant.
  Signature signature_at(CpIndex index);
  Signature signature(std::string_view descriptor);

  // JVMS 4.10.1.2, isAssignable.
  bool is_assignable(Type from, Type to) {
    return from == to || to == kTop || (to.kind == Kind::kObject && is_assignable_reference(from, to));
  }

  // JVMS 4.10.2.2: what a slot holds where two paths meet.
  Type merge(Type first, Type second);

  // JVMS 4.10.1.8: whether `member` of the class `owner` may be used on `receiver`.
  bool passes_protected_check(Type owner, const MemberRef& member, Type receiver);

  void preload(Type type) { load(type); }
  bool declares(const MemberRef& member);
  bool is_named_like_a_superclass(Type type) const;

  // "int", "java.lang.String[]"
  std::string describe(Type type) const;

 private:
  using Handle = ClassHierarchy::Handle;

  struct Class {
    std::string_view name;
    Handle handle = nullptr;  // Once loaded.
    bool is_named_like_a_superclass = false;
  };

  // A range of `signature_types_`: the parameters, then the result.
  struct Range {
    uint32_t start = 0;
    uint32_t size = 0;
  };

  Class& class_of(Type type) { return classes_[type.id - Type::kFirstClass]; }
  const Class& class_of(Type type) const { return classes_[type.id - Type::kFirstClass]; }
  Type add_class(Class klass);
  Type take_type(std::string_view& descriptors);
  Range read_signature(std::string_view descriptor);
  Signature signature_in(Range range) const;

  // These take the element of an array.
  Handle load(Type type);
  bool is_interface(Type type) { return hierarchy_.summarize(load(type)).is_interface; }
  bool is_interface_of_arrays(Type type) const;

  bool is_subclass(Handle klass, Handle ancestor);
  bool is_assignable_reference(Type from, Type to);
  Type common_superclass(Type first, Type second);

  const ConstantPool& pool_;
  ClassHierarchy& hierarchy_;
  std::vector<Class> classes_;
  std::unordered_map<std::string_view, Type> by_name_;
  std::vector<Type> class_constants_;  // By pool index; kTop until asked for.
  std::vector<Range> descriptors_;     // By the pool index of their text.
  std::vector<Type> signature_types_;
  Type verified_class_;
};

}  // namespace edenvm::classfile::verification
