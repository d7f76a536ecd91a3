#include "runtime/linking/members.hpp"

#include <algorithm>
#include <map>
#include <mutex>

#include "runtime/classes/class_loader.hpp"
#include "runtime/linking/access.hpp"
#include "runtime/linking/loader_constraints.hpp"
#include "runtime/runtime.hpp"

namespace edenvm::runtime {
namespace {

// Step 3 of JVMS 5.4.3.3: the one maximally specific method that is not abstract, else any.
Method* lookup_in_superinterfaces(Klass& klass, std::string_view name, std::string_view descriptor) {
  const std::vector<Method*> candidates = maximally_specific_methods(klass, name, descriptor);
  const auto concrete = std::find_if(candidates.begin(), candidates.end(),
                                     [](Method* method) { return !method->is_abstract(); });
  if (concrete != candidates.end()) {
    return *concrete;
  }
  return candidates.empty() ? nullptr : candidates.front();
}

std::optional<MethodKind> linker_kind(std::string_view name) {
  constexpr std::pair<std::string_view, MethodKind> kLinkers[] = {
      {"invokeBasic", MethodKind::kInvokeBasic},         {"linkToStatic", MethodKind::kLinkToStatic},
      {"linkToSpecial", MethodKind::kLinkToSpecial},     {"linkToVirtual", MethodKind::kLinkToVirtual},
      {"linkToInterface", MethodKind::kLinkToInterface},
  };
  for (const auto& [linker_name, kind] : kLinkers) {
    if (linker_name == name) {
      return kind;
    }
  }
  return std::nullopt;
}

// There is one method for each linker and descriptor, since the descriptor says where the arguments begin.
Method& linker_method(const Method& declared, MethodKind kind, std::string_view descriptor) {
  struct Linkers : Owned {
    std::mutex mutex;
    std::map<std::pair<MethodKind, std::string>, Method> methods;
  };
  auto& linkers = declared.owner->linkers.get<Linkers>();
  const std::lock_guard lock(linkers.mutex);
  const auto [entry, is_new] = linkers.methods.try_emplace({kind, std::string(descriptor)});
  Method& method = entry->second;
  if (is_new) {
    const uint16_t flags =
        (declared.flags & access::kStatic) | access::kNative | access::kFinal | access::kSynthetic;
    method.declare(*declared.owner, declared.name, entry->first.second, flags);
    method.kind = kind;
  }
  return method;
}

std::string_view visibility_word(uint16_t flags) {
  if ((flags & access::kProtected) != 0) {
    return "protected ";
  }
  return (flags & access::kPrivate) != 0 ? "private " : "";
}

std::string describe_reference(const MemberReference& reference) {
  return classfile::source_method_name(reference.klass.external_name() + "." + std::string(reference.name),
                                       reference.descriptor);
}

void check_method_access(Thread& thread, const MemberReference& reference, Method& method) {
  Klass& accessor = *reference.accessor;
  const bool is_array_clone = reference.klass.is_array() && method.name == "clone";  // Public: JLS 10.7.
  if (is_array_clone || can_access_member(thread, accessor, reference.klass, *method.owner, method.flags)) {
    return;
  }
  throw_java(thread, errors::kIllegalAccess, "class {} tried to access {}{}method '{}' ({})",
             accessor.external_name(), method.is_abstract() ? "abstract " : "", visibility_word(method.flags),
             method.external_name(), describe_origins(accessor, *method.owner));
}

// An interface that many paths lead to is searched once.
Field* search_for_field(Klass& klass, std::string_view name, std::string_view descriptor,
                        std::vector<Klass*>& searched) {
  if (Field* declared = klass.find_field(name, descriptor)) {
    return declared;
  }
  for (Klass* interface : klass.interfaces) {
    if (std::ranges::count(searched, interface) == 0) {
      searched.push_back(interface);
      if (Field* inherited = search_for_field(*interface, name, descriptor, searched)) {
        return inherited;
      }
    }
  }
  return klass.super != nullptr ? search_for_field(*klass.super, name, descriptor, searched) : nullptr;
}

}  // namespace

Field* lookup_field(Klass& klass, std::string_view name, std::string_view descriptor) {
  std::vector<Klass*> searched;
  return search_for_field(klass, name, descriptor, searched);
}

Method* lookup_method(Klass& klass, std::string_view name, std::string_view descriptor) {
  for (Klass* declarer = &klass; declarer != nullptr; declarer = declarer->super) {
    Method* method = declarer->find_method(name, descriptor);
    const bool is_objects = klass.is_interface() && declarer != &klass;
    if (method != nullptr && (!is_objects || (method->is_public() && !method->is_static()))) {
      return method;
    }
  }
  return lookup_in_superinterfaces(klass, name, descriptor);
}

std::vector<Method*> maximally_specific_methods(Klass& klass, std::string_view name,
                                                std::string_view descriptor) {
  std::vector<Method*> candidates;
  for (const InterfaceTable& table : klass.all_interfaces) {
    Method* method = table.interface->find_method(name, descriptor);
    if (method != nullptr && !method->is_private() && !method->is_static()) {
      candidates.push_back(method);
    }
  }
  std::vector<Method*> most_specific;
  for (Method* candidate : candidates) {
    const auto is_more_specific = [&](const Method* other) {
      return other != candidate && other->owner->is_subtype_of(*candidate->owner);
    };
    if (std::none_of(candidates.begin(), candidates.end(), is_more_specific)) {
      most_specific.push_back(candidate);
    }
  }
  return most_specific;
}

Method* find_signature_polymorphic(Klass& klass, std::string_view name) {
  if (klass.name != "java/lang/invoke/MethodHandle" && klass.name != "java/lang/invoke/VarHandle") {
    return nullptr;
  }
  for (Method& method : klass.methods) {
    if (method.name == name && method.is_native() && (method.flags & access::kVarargs) != 0 &&
        method.descriptor.starts_with("([Ljava/lang/Object;)")) {
      return &method;
    }
  }
  return nullptr;
}

Field& link_field(Thread& thread, const MemberReference& reference) {
  Field* field = lookup_field(reference.klass, reference.name, reference.descriptor);
  if (field == nullptr) {
    if (the_runtime().options().wording.describes_missing_field) {
      throw_java(thread, errors::kNoSuchField, "Class {} does not have member field '{} {}'",
                 reference.klass.external_name(), classfile::source_type_name(reference.descriptor),
                 reference.name);
    }
    throw_java(thread, errors::kNoSuchField, "{}", reference.name);
  }
  if (reference.accessor == nullptr) {
    return *field;
  }
  Klass& accessor = *reference.accessor;
  if (!can_access_member(thread, accessor, reference.klass, *field->owner, field->flags)) {
    throw_java(thread, errors::kIllegalAccess, "class {} tried to access {}field {}.{} ({})",
               accessor.external_name(), visibility_word(field->flags), field->owner->external_name(),
               field->name, describe_origins(accessor, *field->owner));
  }
  constrain_loaders(thread, accessor, *field);
  return *field;
}

Method& link_method(Thread& thread, const MemberReference& reference, bool through_interface) {
  Klass& klass = reference.klass;
  if (klass.is_interface() != through_interface) {
    const Method* meant = klass.find_method(reference.name, reference.descriptor);
    if (meant != nullptr && meant->is_static()) {
      throw_java(thread, errors::kIncompatibleClassChange, "Method '{}' must be {}Methodref constant",
                 meant->external_name(), klass.is_interface() ? "Interface" : "");
    }
  }
  check_interface(thread, klass, through_interface);
  Method* polymorphic = find_signature_polymorphic(klass, reference.name);
  Method* method =
      polymorphic != nullptr ? polymorphic : lookup_method(klass, reference.name, reference.descriptor);
  if (method == nullptr) {
    throw_java(thread, errors::kNoSuchMethod, "'{}'", describe_reference(reference));
  }
  if (method->is_constructor() && method->owner != &klass) {
    throw_java(thread, errors::kNoSuchMethod, "{}: method '{}' not found", klass.external_name(),
               classfile::source_method_name(reference.name, reference.descriptor));
  }
  if (reference.accessor != nullptr) {
    check_method_access(thread, reference, *method);
    if (reference.binds_loaders) {
      constrain_loaders(thread, *reference.accessor, *method);
    }
  }
  const std::optional<MethodKind> linker =
      polymorphic != nullptr ? linker_kind(reference.name) : std::nullopt;
  return linker ? linker_method(*method, *linker, reference.descriptor) : *method;
}

void check_interface(Thread& thread, Klass& klass, bool expected) {
  if (klass.is_interface() != expected) {
    throw_java(thread, errors::kIncompatibleClassChange, "Found {} {}, but {} was expected",
               expected ? "class" : "interface", klass.external_name(), expected ? "interface" : "class");
  }
}

void check_static(Thread& thread, Field& field, bool expected) {
  if (field.is_static() != expected) {
    throw_java(thread, errors::kIncompatibleClassChange, "Expected {} field {}.{}",
               expected ? "static" : "non-static", field.owner->external_name(), field.name);
  }
}

void check_static(Thread& thread, Method& method, bool expected) {
  if (method.is_static() == expected) {
    return;
  }
  std::string_view complaint = "Expected static";
  if (!expected) {
    complaint = method.owner->is_interface() ? "Expected instance not static" : "Expecting non-static";
  }
  throw_java(thread, errors::kIncompatibleClassChange, "{} method '{}'", complaint, method.external_name());
}

bool is_strictly_final(const Field& field) {
  constexpr uint16_t kFirstStrictVersion = 53;
  return field.is_final() && field.owner->file->major_version >= kFirstStrictVersion;
}

bool may_assign(const Method& method, const Field& field) {
  if (!field.is_final()) {
    return true;
  }
  const bool is_initializer = field.is_static() ? method.is_class_initializer() : method.is_constructor();
  return method.owner == field.owner && (is_initializer || !is_strictly_final(field));
}

void check_assignment(Thread& thread, const Method& method, const Field& field) {
  if (may_assign(method, field)) {
    return;
  }
  const std::string update =
      fmt::format("Update to {} final field {}.{} attempted from a different",
                  field.is_static() ? "static" : "non-static", field.owner->external_name(), field.name);
  if (method.owner != field.owner) {
    throw_java(thread, errors::kIllegalAccess, "{} class ({}) than the field's declaring class", update,
               method.owner->external_name());
  }
  throw_java(thread, errors::kIllegalAccess, "{} method ({}) than the initializer method {} ", update,
             method.name, field.is_static() ? "<clinit>" : "<init>");
}

}  // namespace edenvm::runtime
