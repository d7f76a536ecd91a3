#include "runtime/linking/dispatch.hpp"

#include "runtime/exceptions.hpp"
#include "runtime/linking/access.hpp"
#include "runtime/linking/members.hpp"
#include "runtime/runtime.hpp"

namespace edenvm::runtime {
namespace {

// A method that overrides another gets a new number all the same. That makes tables longer than HotSpot's,
// but defining a class compares no names.
uint32_t number_methods(Klass& klass, uint32_t first_index) {
  uint32_t next_index = first_index;
  for (Method& method : klass.methods) {
    const bool is_fixed = method.is_static() || method.is_private() || method.is_final() || klass.is_final();
    if (!is_fixed && !method.is_constructor()) {
      method.table_index = static_cast<int32_t>(next_index++);
    }
  }
  return next_index;
}

Method* select_in_classes(Klass& receiver, Method& resolved) {
  for (Klass* declarer = &receiver; declarer != nullptr; declarer = declarer->super) {
    Method* method = declarer->find_method(resolved.name, resolved.descriptor);
    if (method != nullptr && (method == &resolved || can_override(*method, resolved))) {
      return method;
    }
  }
  return nullptr;
}

std::vector<Method*> default_methods(Klass& klass, const Method& resolved) {
  std::vector<Method*> methods = maximally_specific_methods(klass, resolved.name, resolved.descriptor);
  std::erase_if(methods, [](const Method* method) { return method->is_abstract(); });
  return methods;
}

// Null when there is none.
Method* select_default(Thread& thread, Klass& klass, const Method& resolved) {
  const std::vector<Method*> defaults = default_methods(klass, resolved);
  if (defaults.size() > 1) {
    std::string names;
    for (const Method* method : defaults) {
      names += fmt::format(" {}.{}", method->owner->name, method->name);
    }
    throw_java(thread, errors::kIncompatibleClassChange, "Conflicting default methods:{}", names);
  }
  return defaults.empty() ? nullptr : defaults.front();
}

bool inherits_default_methods(const Klass& klass) {
  return std::ranges::any_of(klass.all_interfaces, [](const InterfaceTable& table) {
    return std::ranges::any_of(table.interface->methods, [](const Method& method) {
      return !method.is_abstract() && !method.is_static();
    });
  });
}

[[noreturn]] void throw_abstract(Thread& thread, Klass& receiver, Method& resolved, Method* selected) {
  if (selected == nullptr && the_runtime().options().wording.blames_class_beside_defaults &&
      inherits_default_methods(receiver)) {
    throw_java(thread, errors::kAbstractMethod, "Method {}.{}{} is abstract", receiver.name, resolved.name,
               resolved.descriptor);
  }
  std::string message = fmt::format(
      "Receiver class {} does not define or inherit an implementation of the resolved method '{}{}' of {} "
      "{}.",
      receiver.external_name(), resolved.is_abstract() ? "abstract " : "",
      classfile::source_method_name(resolved.name, resolved.descriptor), describe_kind(*resolved.owner),
      resolved.owner->external_name());
  if (selected != nullptr && selected != &resolved) {
    message += fmt::format(" Selected method is 'abstract {}'.", selected->external_name());
  }
  throw_java(thread, errors::kAbstractMethod, "{}", message);
}

// Where invokespecial starts its search: a superclass's method is looked up from the direct superclass.
Klass& special_start(Klass& current, Klass& referenced, const Method& resolved) {
  const bool is_super_call = !resolved.is_constructor() && !referenced.is_interface() &&
                             &referenced != &current && !current.skips_access_checks &&
                             current.is_subtype_of(referenced);
  return is_super_call ? *current.super : referenced;
}

}  // namespace

void create_dispatch_tables(Klass& klass) {
  const bool inherits = klass.super != nullptr && !klass.is_interface();
  klass.vtable_size = number_methods(klass, inherits ? klass.super->vtable_size : 0);
  if (klass.is_interface() || (klass.is_abstract() && !klass.is_array())) {
    for (InterfaceTable& table : klass.all_interfaces) {
      table.methods = nullptr;
    }
    return;
  }
  size_t entries = klass.vtable_size;
  for (const InterfaceTable& table : klass.all_interfaces) {
    entries += table.interface->vtable_size;
  }
  klass.vtable = klass.arena.make<std::vector<DispatchEntry>>(entries).data();
  DispatchEntry* next = klass.vtable + klass.vtable_size;
  for (InterfaceTable& table : klass.all_interfaces) {
    table.methods = next;
    next += table.interface->vtable_size;
  }
}

bool can_override(const Method& method, const Method& overridden) {
  if (method.is_private() || method.is_static()) {
    return false;
  }
  if ((overridden.flags & (access::kPublic | access::kProtected)) != 0 ||
      in_same_package(*method.owner, *overridden.owner)) {
    return true;
  }
  // A package-private method can also be overridden through a method in a class between the two.
  for (Klass* between = method.owner->super; between != nullptr && between != overridden.owner;
       between = between->super) {
    const Method* link = between->find_method(method.name, method.descriptor);
    if (link != nullptr && can_override(*link, overridden) && can_override(method, *link)) {
      return true;
    }
  }
  return false;
}

Method& select_and_remember(Thread& thread, Klass& receiver, Method& resolved) {
  DispatchEntry* entry = dispatch_entry(receiver, resolved);
  if (entry == nullptr) {
    throw_not_implemented(thread, receiver, *resolved.owner);
  }
  Method* selected = select_in_classes(receiver, resolved);
  if (selected == nullptr) {
    selected = select_default(thread, receiver, resolved);
  }
  if (selected != nullptr && resolved.owner->is_interface() && !selected->is_public()) {
    throw_java(thread, errors::kIllegalAccess);
  }
  if (selected == nullptr || selected->is_abstract()) {
    throw_abstract(thread, receiver, resolved, selected);
  }
  entry->store(selected, std::memory_order_release);
  return *selected;
}

Method* foresee_selection(Klass& receiver, Method& resolved) {
  if (!receiver.is_subtype_of(*resolved.owner) || receiver.vtable == nullptr) {
    return nullptr;
  }
  Method* selected = resolved.is_dispatched() ? find_selected(receiver, resolved) : &resolved;
  if (selected != nullptr) {
    return selected;
  }
  selected = select_in_classes(receiver, resolved);
  if (selected == nullptr) {
    const std::vector<Method*> defaults = default_methods(receiver, resolved);
    return defaults.size() == 1 ? defaults.front() : nullptr;
  }
  const bool is_hidden = resolved.owner->is_interface() && !selected->is_public();
  return is_hidden || selected->is_abstract() ? nullptr : selected;
}

Method* find_special(Klass& current, Klass& referenced, Method& resolved) {
  Klass& start = special_start(current, referenced, resolved);
  Method* method =
      &start == &referenced ? &resolved : lookup_method(start, resolved.name, resolved.descriptor);
  if (method == nullptr || method->is_abstract() || method->is_static()) {
    return nullptr;
  }
  const bool is_inherited_default = method->owner->is_interface() && method->owner != &start;
  return is_inherited_default && default_methods(start, resolved).size() != 1 ? nullptr : method;
}

Method& select_special(Thread& thread, Klass& current, Klass& referenced, Method& resolved) {
  if (Method* method = find_special(current, referenced, resolved)) {
    return *method;
  }
  if (resolved.is_static()) {
    throw_java(thread, errors::kIncompatibleClassChange, "Expected instance not static method '{}'",
               resolved.external_name());
  }
  select_default(thread, special_start(current, referenced, resolved), resolved);
  throw_java(thread, errors::kAbstractMethod, "'{}'",
             classfile::source_method_name(referenced.external_name() + "." + std::string(resolved.name),
                                           resolved.descriptor));
}

void check_special_receiver(Thread& thread, Klass& current, const Method& method, Klass& receiver) {
  if (must_check_special_receiver(current, method) && !receiver.is_subtype_of(current)) {
    throw_java(thread, errors::kIllegalAccess,
               "Receiver class {} must be the current class or a subtype of interface {}",
               receiver.external_name(), current.external_name());
  }
}

void throw_not_implemented(Thread& thread, Klass& receiver, Klass& interface) {
  throw_java(thread, errors::kIncompatibleClassChange,
             "Class {} does not implement the requested interface {}", receiver.external_name(),
             interface.external_name());
}

}  // namespace edenvm::runtime
