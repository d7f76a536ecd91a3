// The handlers of the invoke instructions other than invokespecial (JVMS 6.5). Each chooses a method and
// leaves the rest to `invoke`.
#pragma once

#include "interpreter/switch_tier/activation.hpp"
#include "interpreter/switch_tier/transfers.hpp"
#include "interpreter/tier_state.hpp"
#include "runtime/classes/initialization.hpp"
#include "runtime/exceptions.hpp"
#include "runtime/linking/dispatch.hpp"
#include "runtime/linking/members.hpp"
#include "runtime/linking/resolver.hpp"
#include "runtime/objects/access.hpp"

namespace edenvm::interpreter {

EDENVM_HANDLER Method& resolve_method(Activation& now, CpIndex index, bool is_static) {
  Method& method = runtime::resolve<Method>(now.thread, now.class_file(), index);
  if (method.is_static() != is_static) [[unlikely]] {
    runtime::check_static(now.thread, method, is_static);
  }
  return method;
}

EDENVM_HANDLER Slot* op_invokestatic(Activation& now) {
  Method& method = resolve_method(now, now.read_pool_index(), /*is_static=*/true);
  runtime::ensure_initialized(now.thread, *method.owner);
  return invoke(now.thread, method, now.top - method.argument_slots);
}

// invokevirtual and invokeinterface.
EDENVM_HANDLER Slot* op_invoke_on_receiver(Activation& now, bool through_interface) {
  const CpIndex index = now.read_pool_index();
  Method& resolved = resolve_method(now, index, /*is_static=*/false);
  Slot* arguments = now.top - resolved.argument_slots;
  Klass& receiver = runtime::klass_of(runtime::non_null(now.thread, arguments[0].as<Object*>()));
  if (through_interface) {
    // Interface types are not verified, so any object may arrive here.
    Klass& interface = runtime::referenced_class(now.class_file(), index);
    if (!receiver.is_subtype_of(interface)) [[unlikely]] {
      runtime::throw_not_implemented(now.thread, receiver, interface);
    }
  }
  Method& selected = runtime::select_method(now.thread, receiver, resolved);
  if (resolved.is_dispatched() && is_profiled(now.method())) {
    ClassProfile& profile = TierState::of(now.method()).profile_at(now.bci());
    if (!profile.record(receiver) && !profile.has_another_target() &&
        runtime::find_selected(profile.first(), resolved) != &selected) {
      profile.note_another_target();
    }
  }
  return invoke(now.thread, selected, arguments);
}

EDENVM_HANDLER Slot* op_invokedynamic(Activation& now) {
  const uint8_t* instruction = now.code + now.bci();
  Method& site = runtime::resolve_call_site(now.thread, now.class_file(), now.read_pool_index(), instruction);
  return invoke(now.thread, site, now.top - site.argument_slots);
}

}  // namespace edenvm::interpreter
