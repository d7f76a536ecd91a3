#include "vm/agents/redefinition_rules.hpp"

#include <algorithm>
#include <tuple>

namespace edenvm::vm::agents {
namespace {

using classfile::ClassFile;
using classfile::CpIndex;
using Names = std::vector<std::string_view>;

Names names_of(const ClassFile& file, const std::vector<CpIndex>& classes) {
  Names names;
  names.reserve(classes.size());
  for (const CpIndex index : classes) {
    names.push_back(index == CpIndex::kNone ? "" : file.pool.class_name(index));
  }
  return names;
}

Names sorted(Names names) {
  std::ranges::sort(names);
  return names;
}

auto hierarchy_of(const ClassFile& file) {
  return std::tuple(names_of(file, {file.super_class}), names_of(file, file.interfaces));
}

// Its nest, its permitted subclasses and its record components.
auto fixed_attributes_of(const ClassFile& file) {
  Names components;
  if (file.record_components) {
    for (const classfile::RecordComponent& component : *file.record_components) {
      components.insert(components.end(), {component.name, component.descriptor});
    }
  }
  return std::tuple(names_of(file, {file.nest_host}), sorted(names_of(file, file.nest_members)),
                    sorted(names_of(file, file.permitted_subclasses.value_or(std::vector<CpIndex>()))),
                    file.record_components.has_value(), components);
}

bool is_same_field(const classfile::FieldInfo& first, const classfile::FieldInfo& second) {
  return first.name == second.name && first.descriptor == second.descriptor && first.flags == second.flags;
}

jvmtiError check_methods(const ClassFile& present, const ClassFile& proposed) {
  for (const classfile::MethodInfo& method : proposed.methods) {
    const classfile::MethodInfo* old = find_method(present, method.name, method.descriptor);
    if (old == nullptr) {
      return JVMTI_ERROR_UNSUPPORTED_REDEFINITION_METHOD_ADDED;
    }
    if (((old->flags ^ method.flags) & ~classfile::access::kNative) != 0) {
      return JVMTI_ERROR_UNSUPPORTED_REDEFINITION_METHOD_MODIFIERS_CHANGED;
    }
  }
  return proposed.methods.size() == present.methods.size()
             ? JVMTI_ERROR_NONE
             : JVMTI_ERROR_UNSUPPORTED_REDEFINITION_METHOD_DELETED;
}

}  // namespace

const classfile::MethodInfo* find_method(const ClassFile& file, std::string_view name,
                                         std::string_view descriptor) {
  const auto found = std::ranges::find_if(file.methods, [&](const classfile::MethodInfo& method) {
    return method.name == name && method.descriptor == descriptor;
  });
  return found != file.methods.end() ? &*found : nullptr;
}

jvmtiError check_redefinition(const ClassFile& present, const ClassFile& proposed) {
  if (present.name() != proposed.name() || (proposed.flags & classfile::access::kModule) != 0) {
    return JVMTI_ERROR_NAMES_DONT_MATCH;
  }
  if (hierarchy_of(present) != hierarchy_of(proposed)) {
    return JVMTI_ERROR_UNSUPPORTED_REDEFINITION_HIERARCHY_CHANGED;
  }
  if (present.flags != proposed.flags) {
    return JVMTI_ERROR_UNSUPPORTED_REDEFINITION_CLASS_MODIFIERS_CHANGED;
  }
  if (fixed_attributes_of(present) != fixed_attributes_of(proposed)) {
    return JVMTI_ERROR_UNSUPPORTED_REDEFINITION_CLASS_ATTRIBUTE_CHANGED;
  }
  if (!std::ranges::equal(present.fields, proposed.fields, is_same_field)) {
    return JVMTI_ERROR_UNSUPPORTED_REDEFINITION_SCHEMA_CHANGED;
  }
  return check_methods(present, proposed);
}

}  // namespace edenvm::vm::agents
