#include "interpreter/escape/call_target.hpp"

#include "runtime/classes/class_loader.hpp"
#include "runtime/linking/dispatch.hpp"
#include "runtime/linking/members.hpp"
#include "runtime/linking/resolver.hpp"

namespace edenvm::interpreter {
namespace {

// A loader gives the same class for a name every time (JVMS 5.3.4), so resolution can only agree or fail.
Klass* class_if_loaded(runtime::LoadedFile& caller, CpIndex index) {
  if (auto* resolved = runtime::resolved_entry<Klass>(caller, index)) {
    return resolved;
  }
  // A hidden class means itself by a name that its loader may know as another class's.
  const std::string_view name = caller.pool.class_name(index);
  if (caller.holder.is_hidden && caller.holder.name.starts_with(name)) {
    return nullptr;
  }
  return caller.holder.loader->find(name);
}

}  // namespace

CallTarget certain_target(runtime::LoadedFile& caller, classfile::Instruction call, Klass* receiver_class) {
  const Opcode opcode = call.opcode();
  if (opcode == Opcode::kInvokedynamic) {
    return {};
  }
  const classfile::MemberRef member = caller.pool.member(call.pool_index());
  Klass* referenced = class_if_loaded(caller, member.klass);
  if (referenced == nullptr) {
    return {.awaits_class = true};
  }
  Method* resolved = runtime::resolved_entry<Method>(caller, call.pool_index());
  if (resolved == nullptr) {
    resolved = runtime::lookup_method(*referenced, member.name, member.descriptor);
  }
  if (resolved == nullptr || resolved->is_static() != (opcode == Opcode::kInvokestatic)) {
    return {};
  }
  if (opcode == Opcode::kInvokespecial) {
    return {runtime::find_special(caller.holder, *referenced, *resolved)};
  }
  if (!resolved->is_dispatched()) {
    return {resolved};
  }
  if (receiver_class == nullptr && referenced->is_final() && !referenced->is_array()) {
    receiver_class = referenced;
  }
  if (receiver_class == nullptr) {
    return {.needs_receiver_class = true};
  }
  return {runtime::foresee_selection(*receiver_class, *resolved)};
}

}  // namespace edenvm::interpreter
