#include "interpreter/method_links.hpp"

#include "runtime/linking/dispatch.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/runtime.hpp"

namespace edenvm::interpreter {
namespace {

using runtime::MethodKind;

// The method that the last argument of a linkTo method names.
Method& linked_member(const Method& linker, Slot* arguments) {
  return target_of_member(arguments[linker.argument_slots - 1].as<Object*>());
}

bool is_link(const Method& method) {
  return method.kind >= MethodKind::kReplaced;
}

Method* try_follow_link(Method& link, Slot* arguments) {
  if (link.kind == MethodKind::kReplaced) {
    return link.successor;
  }
  if (link.kind == MethodKind::kAdapter) {
    if (link.appendix != nullptr) {
      arguments[link.argument_slots] = Slot::of(*link.appendix);
    }
    return link.adapter;
  }
  if (link.kind == MethodKind::kLinkToStatic) {
    return &linked_member(link, arguments);
  }
  auto* receiver = arguments[0].as<Object*>();
  if (receiver == nullptr) {
    return nullptr;
  }
  if (link.kind == MethodKind::kInvokeBasic) {
    return &entry_of_handle(receiver);
  }
  Method& member = linked_member(link, arguments);
  if (link.kind == MethodKind::kLinkToSpecial || !member.is_dispatched()) {
    return &member;
  }
  return runtime::find_selected(runtime::klass_of(receiver), member);
}

}  // namespace

Method& target_of_member(Object* member_name) {
  return *member_name->field<Method*>(runtime::the_runtime().method_handle_layout().target);
}

Method& entry_of_handle(Object* method_handle) {
  const runtime::MethodHandleLayout& layout = runtime::the_runtime().method_handle_layout();
  return target_of_member(
      runtime::load<Object*>(runtime::load<Object*>(method_handle, layout.form), layout.entry));
}

Method* try_follow_links(Method& method, Slot* arguments) {
  Method* next = &method;
  while (next != nullptr && is_link(*next)) {
    next = try_follow_link(*next, arguments);
  }
  return next;
}

Method& follow_links(Thread& thread, Method& method, Slot* arguments) {
  Method* current = &method;
  while (is_link(*current)) {
    Method* next = try_follow_link(*current, arguments);
    if (next == nullptr) {
      Klass& receiver = runtime::klass_of(runtime::non_null(thread, arguments[0].as<Object*>()));
      next = &runtime::select_method(thread, receiver, linked_member(*current, arguments));
    }
    current = next;
  }
  return *current;
}

}  // namespace edenvm::interpreter
