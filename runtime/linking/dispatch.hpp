// Selects the method that a call runs (JVMS 5.4.6). Dispatch tables start empty: the first call through an
// entry applies the specification's rules, and the entry remembers the answer.
#pragma once

#include "runtime/classes/klass.hpp"

namespace edenvm::runtime {

// Numbers the methods of a new class and gives it empty tables.
void create_dispatch_tables(Klass& klass);

// JVMS 5.4.5.
bool can_override(const Method& method, const Method& overridden);

// Null when `resolved` is of an interface that `receiver` does not implement.
inline DispatchEntry* dispatch_entry(const Klass& receiver, const Method& resolved) {
  if (!resolved.owner->is_interface()) {
    return &receiver.vtable[resolved.table_index];
  }
  for (const InterfaceTable& table : receiver.all_interfaces) {
    if (table.interface == resolved.owner) {
      return &table.methods[resolved.table_index];
    }
  }
  return nullptr;
}

// What the tables hold for `resolved`, or null.
inline Method* find_selected(const Klass& receiver, const Method& resolved) {
  const DispatchEntry* entry = dispatch_entry(receiver, resolved);
  return entry != nullptr ? entry->load(std::memory_order_acquire) : nullptr;
}

// Applies the rules and fills the entry. Collects only when it throws.
Method& select_and_remember(Thread& thread, Klass& receiver, Method& resolved);

// What select_method would give, without filling an entry. Null if it would throw.
Method* foresee_selection(Klass& receiver, Method& resolved);

// For invokevirtual and invokeinterface.
inline Method& select_method(Thread& thread, Klass& receiver, Method& resolved) {
  if (!resolved.is_dispatched()) {
    return resolved;
  }
  Method* known = find_selected(receiver, resolved);
  return known != nullptr ? *known : select_and_remember(thread, receiver, resolved);
}

// For invokespecial in `current`, of a method named through `referenced`. Null if the call must fail.
Method* find_special(Klass& current, Klass& referenced, Method& resolved);
Method& select_special(Thread& thread, Klass& current, Klass& referenced, Method& resolved);

// In an interface, whose types are not verified, invokespecial must check that `this` implements it.
inline bool must_check_special_receiver(const Klass& current, const Method& method) {
  return current.is_interface() && !method.is_constructor();
}
void check_special_receiver(Thread& thread, Klass& current, const Method& method, Klass& receiver);

[[noreturn]] void throw_not_implemented(Thread& thread, Klass& receiver, Klass& interface);

}  // namespace edenvm::runtime
