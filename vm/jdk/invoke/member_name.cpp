// MemberName, and the natives of MethodHandleNatives that fill one in.

#include "vm/jdk/invoke/member_name.hpp"

#include "runtime/classes/initialization.hpp"
#include "runtime/linking/dispatch.hpp"
#include "runtime/linking/members.hpp"
#include "runtime/objects/creation.hpp"
#include "runtime/runtime.hpp"
#include "runtime/stack/frame.hpp"
#include "runtime/threads/thread.hpp"
#include "vm/jdk/boxes.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/mirrors.hpp"
#include "vm/jdk/reflection.hpp"
#include "vm/jdk/strings.hpp"

namespace edenvm::vm::jdk {

constinit JdkClass member_name_class("java/lang/invoke/MemberName");
EDENVM_JDK_MEMBER JdkField<void*> member_target(member_name_class, "vmTarget");

namespace {

using classfile::ReferenceKind;

EDENVM_JDK_MEMBER JdkField<Object*> member_class(member_name_class, "clazz");
EDENVM_JDK_MEMBER JdkField<Object*> member_name(member_name_class, "name");
EDENVM_JDK_MEMBER JdkField<Object*> member_type(member_name_class,
                                                "type");  // A MethodType, a Class or a descriptor.
EDENVM_JDK_MEMBER JdkField<int32_t> member_flags(member_name_class, "flags");
constinit JdkClass method_type_class("java/lang/invoke/MethodType");
EDENVM_JDK_MEMBER JdkField<Object*> return_type(method_type_class, "rtype");
EDENVM_JDK_MEMBER JdkField<Object*> parameter_classes(method_type_class, "ptypes");
constinit JdkClass call_site_class("java/lang/invoke/CallSite");
EDENVM_JDK_MEMBER JdkField<Object*> call_site_target(call_site_class, "target");

// MemberName.flags, above the access flags.
constexpr int32_t kIsMethod = 0x10000;
constexpr int32_t kIsConstructor = 0x20000;
constexpr int32_t kIsField = 0x40000;
constexpr int32_t kCallerSensitive = 0x100000;
constexpr int32_t kTrustedFinal = 0x200000;
constexpr int kReferenceKindShift = 24;

// The public lookup stands for no class in particular, and so for no loader.
constexpr int32_t kUnconditionalLookup = 0x20;

ReferenceKind reference_kind_of(Object* member) {
  return static_cast<ReferenceKind>(member_flags.get(member) >> kReferenceKindShift & 0xf);
}

bool is_field(Object* member) {
  return (member_flags.get(member) & kIsField) != 0;
}

Field& member_field(Object* member) {
  return *static_cast<Field*>(member_target.get(member));
}

void fill(Object* member, void* target, Klass& klass, int32_t flags, ReferenceKind kind) {
  member_target.set(member, target);
  member_class.set(member, klass.mirror());
  member_flags.set(member, flags | static_cast<int32_t>(kind) << kReferenceKindShift);
}

void set_field(Object* member, Field& field, bool is_setter) {
  const ReferenceKind getter = field.is_static() ? ReferenceKind::kGetStatic : ReferenceKind::kGetField;
  const ReferenceKind setter = field.is_static() ? ReferenceKind::kPutStatic : ReferenceKind::kPutField;
  fill(member, &field, *field.owner, field.flags | kIsField | (is_trusted_final(field) ? kTrustedFinal : 0),
       is_setter ? setter : getter);
}

// The reference kind tells the library which linker to use. `dispatched_through` is the class through which
// the method was named, or null if the call is to run exactly `method`.
void set_method(Object* member, Method& method, Klass* dispatched_through) {
  const int32_t flags = method.flags | (method.is_constructor() ? kIsConstructor : kIsMethod) |
                        (method.is_caller_sensitive ? kCallerSensitive : 0);
  if (dispatched_through == nullptr || !method.is_dispatched()) {
    fill(member, &method, *method.owner, flags,
         method.is_static() ? ReferenceKind::kInvokeStatic : ReferenceKind::kInvokeSpecial);
  } else if (!method.owner->is_interface()) {
    fill(member, &method, *method.owner, flags, ReferenceKind::kInvokeVirtual);
  } else if (dispatched_through->is_interface()) {
    fill(member, &method, *method.owner, flags, ReferenceKind::kInvokeInterface);
  } else {
    fill(member, &method, *dispatched_through, flags, ReferenceKind::kInvokeVirtual);
  }
}

std::string descriptor_of(Object* type) {
  if (string_class.has_instance(type)) {
    return to_modified_utf8(type);
  }
  if (class_class.has_instance(type)) {
    return klass_of_mirror(type).descriptor();
  }
  std::string descriptor = "(";
  Object* parameters = parameter_classes.get(type);
  for (int32_t index = 0; index < runtime::array_length(parameters); ++index) {
    descriptor += descriptor_of(runtime::load_element(parameters, index));
  }
  return descriptor + ")" + descriptor_of(return_type.get(type));
}

// invokeExact and its kin are linked at each call site, and have no method of their own.
bool is_generic_invoker(Method& method) {
  return &method == runtime::find_signature_polymorphic(*method.owner, method.name);
}

void resolve_method(Thread& thread, const Root& member, const runtime::MemberReference& reference) {
  const ReferenceKind kind = reference_kind_of(member);
  const bool is_dispatched = kind == ReferenceKind::kInvokeVirtual || kind == ReferenceKind::kInvokeInterface;
  Method* method = &runtime::link_method(
      thread, reference,
      is_dispatched ? kind == ReferenceKind::kInvokeInterface : reference.klass.is_interface());
  if (is_generic_invoker(*method) || method->is_class_initializer() ||
      method->is_constructor() != ((member_flags.get(member) & kIsConstructor) != 0)) {
    runtime::throw_java(thread, errors::kNoSuchMethod, "method resolution failed");
  }
  runtime::check_static(thread, *method, kind == ReferenceKind::kInvokeStatic);
  if (kind == ReferenceKind::kInvokeSpecial) {
    Klass& current = reference.accessor != nullptr ? *reference.accessor : reference.klass;
    method = &runtime::select_special(thread, current, reference.klass, *method);
  }
  set_method(member, *method, is_dispatched ? &reference.klass : nullptr);
}

void resolve_member(Thread& thread, const Root& member, Klass* caller, int32_t lookup_mode) {
  if (member_class.get(member) == nullptr || member_name.get(member) == nullptr ||
      member_type.get(member) == nullptr) {
    runtime::throw_java(thread, errors::kIllegalArgument, "nothing to resolve");
  }
  Klass* klass = &klass_of_mirror(member_class.get(member));
  if (klass->is_array()) {
    klass = klass->super;
  }
  runtime::link_class(thread, *klass);
  const std::string name = to_modified_utf8(member_name.get(member));
  const std::string descriptor = descriptor_of(member_type.get(member));
  if (!is_field(member)) {
    return resolve_method(
        thread, member,
        {caller, *klass, name, descriptor, /*binds_loaders=*/(lookup_mode & kUnconditionalLookup) == 0});
  }
  // The library checks access to fields itself.
  Field& field = runtime::link_field(thread, {nullptr, *klass, name, descriptor});
  set_field(member, field, reference_kind_of(member) >= ReferenceKind::kPutField);
}

// The natives.

void init(Thread& thread, Object* member, Object* reflected) {
  runtime::non_null(thread, member);
  if (is_reflected_field(reflected)) {
    set_field(member, field_of(reflected), /*is_setter=*/false);
  } else if (is_reflected_executable(reflected) && !is_generic_invoker(method_of(reflected))) {
    set_member_method(member, method_of(reflected));
  }
}

Object* resolve(Thread& thread, Object* unresolved, Object* caller, int32_t lookup_mode, bool speculative) {
  const Root member(thread, runtime::non_null(thread, unresolved));
  try {
    if (member_target.get(member) == nullptr) {
      resolve_member(thread, member, caller != nullptr ? &klass_of_mirror(caller) : nullptr, lookup_mode);
    }
    return member;
  } catch (const runtime::JavaException&) {
    if (!speculative || !runtime::pending_exception_is(thread, errors::kLinkage)) {
      throw;
    }
    thread.take_exception();
    return nullptr;
  }
}

void expand(Thread& thread, Object* resolved) {
  const Root member(thread, runtime::non_null(thread, resolved));
  if (member_target.get(member) == nullptr) {
    return;
  }
  const classfile::NameAndType texts =
      is_field(member) ? classfile::NameAndType{member_field(member).name, member_field(member).descriptor}
                       : classfile::NameAndType{member_method(member).name, member_method(member).descriptor};
  if (member_name.get(member) == nullptr) {
    member_name.set(member, intern(thread, texts.name));
  }
  if (member_type.get(member) == nullptr) {
    member_type.set(member, intern(thread, texts.descriptor));
  }
}

Field& resolved_field(Thread& thread, Object* member) {
  if (!is_field(runtime::non_null(thread, member)) || member_target.get(member) == nullptr) {
    runtime::throw_java(thread, errors::kInternal, "mname not resolved");
  }
  return member_field(member);
}

int64_t offset_of_field(Thread& thread, Object* member) {
  return resolved_field(thread, member).offset;
}

Object* static_field_base(Thread& thread, Object* member) {
  return resolved_field(thread, member).owner->mirror();
}

// For the library's assertions: {offset or table index, class or the member itself}.
Object* member_vm_info(Thread& thread, Object* resolved) {
  const Root member(thread, runtime::non_null(thread, resolved));
  const ReferenceKind kind = reference_kind_of(member);
  int64_t index = Method::kNotDispatched;
  if (is_field(member)) {
    index = member_field(member).offset;
  } else if (kind == ReferenceKind::kInvokeVirtual || kind == ReferenceKind::kInvokeInterface) {
    index = member_method(member).table_index;
  }
  const Root boxed_index(thread, box(thread, Slot::of(index), BasicType::kLong));
  Object* info = runtime::allocate_array_of(thread, *runtime::the_runtime().core().object, 2);
  runtime::store_element(info, 0, boxed_index);
  runtime::store_element(info, 1, is_field(member) ? member_class.get(member) : member.get());
  return info;
}

void set_call_site_target(Thread& /*thread*/, Object* site, Object* target) {
  call_site_target.set(site, target);
  std::atomic_thread_fence(std::memory_order_seq_cst);
}

// No code depends on a call site's target, so there is no context to clear.
void clear_call_site_context(Thread& /*thread*/, Object* /*context*/) {}

// Lets the library compare its constants with the VM's. Leaving the name null ends the list.
int32_t named_constant(Thread& /*thread*/, int32_t /*which*/, Object* /*name*/) {
  return 0;
}

// The library calls neither: it finds members by name, and bootstrap arguments are always passed to it whole.
void unsupported(Thread& thread) {
  runtime::throw_java(thread, errors::kUnsupportedOperation, "MethodHandleNatives.{}",
                      thread.top_frame->method->name);
}

constexpr Binding kNatives[] = {
    intrinsic<nothing_to_register>("registerNatives"),
    native<init>("init"),
    native<expand>("expand"),
    native<resolve>("resolve"),
    native<offset_of_field>("objectFieldOffset"),
    native<offset_of_field>("staticFieldOffset"),
    native<static_field_base>("staticFieldBase"),
    native<member_vm_info>("getMemberVMInfo"),
    intrinsic<set_call_site_target>("setCallSiteTargetNormal"),
    intrinsic<set_call_site_target>("setCallSiteTargetVolatile"),
    in_some_updates(intrinsic<clear_call_site_context>("clearCallSiteContext")),
    intrinsic<named_constant>("getNamedCon"),
    native<unsupported>("getMembers"),
    native<unsupported>("copyOutBootstrapArguments"),
};

// Reached only through reflection, which cannot give these a descriptor.
void refuse_reflective_call(Thread& thread) {
  runtime::throw_java(thread, errors::kUnsupportedOperation, "MethodHandle.{} cannot be invoked reflectively",
                      thread.top_frame->method->name);
}

constexpr Binding kMethodHandle[] = {
    native<refuse_reflective_call>("invoke"),
    native<refuse_reflective_call>("invokeExact"),
};

constexpr ClassBindings kClasses[] = {
    {"java/lang/invoke/MethodHandleNatives", kNatives},
    {"java/lang/invoke/MethodHandle", kMethodHandle},
};

}  // namespace

void set_member_method(Object* member, Method& method) {
  set_method(member, method, method.owner);
}

std::span<const ClassBindings> method_handle_bindings() {
  return kClasses;
}

}  // namespace edenvm::vm::jdk
