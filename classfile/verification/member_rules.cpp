#include "classfile/verification/member_rules.hpp"

#include <algorithm>

#include "classfile/verification/operands.hpp"

namespace edenvm::classfile::verification {
namespace {

// JVMS 4.10.1.8.
void check_protected(MethodContext& context, Type owner, const MemberRef& member, Type receiver) {
  TypeSystem& types = context.types;
  if (!types.passes_protected_check(owner, member, receiver)) {
    reject("{}.{} is protected, and {} is no {}", types.describe(owner), member.name,
           types.describe(receiver), types.describe(types.verified_class()));
  }
}

bool is_own_or_direct_superclass(MethodContext& context, Type type) {
  const CpIndex super = context.file.super_class;
  return type == context.types.verified_class() ||
         (super != CpIndex::kNone && type == context.types.class_at(super));
}

// After invokespecial of <init>, every copy of the uninitialised object is an instance of its class.
void construct(MethodContext& context, Type owner, const MemberRef& constructor) {
  TypeSystem& types = context.types;
  Frame& frame = context.frame;
  Operands operands(context);
  const Type receiver = operands.pop();
  Type constructed = types.verified_class();
  if (receiver == kUninitializedThis) {
    if (!is_own_or_direct_superclass(context, owner)) {
      reject("A constructor calls one of {}, not of its own class or its superclass", types.describe(owner));
    }
    frame.is_this_uninitialized = false;
  } else {
    operands.expect(receiver.kind == Kind::kUninitialized, receiver, "an uninitialised object");
    const CpIndex created = context.instruction_at(receiver.id).pool_index();
    require(context.file.pool.tag(created) == Tag::kClass, "The object's new names no class");
    constructed = types.class_at(created);
    if (constructed != owner) {
      reject("A constructor of {} is called on a new {}", types.describe(owner), types.describe(constructed));
    }
    check_protected(context, owner, constructor, constructed);
  }
  context.spend(frame.locals.size() + frame.stack.size());
  std::ranges::replace(frame.locals, receiver, constructed);
  std::ranges::replace(frame.stack, receiver, constructed);
  context.has_changed_locals = true;
}

// JVMS 4.9.2: invokespecial reaches the class itself, its superclasses and its direct superinterfaces.
void check_special_owner(MethodContext& context, Type owner, Tag tag) {
  TypeSystem& types = context.types;
  if (is_own_or_direct_superclass(context, owner)) {
    return;
  }
  context.spend(context.file.interfaces.size());
  const auto is_owner = [&](CpIndex interface) { return types.class_at(interface) == owner; };
  if (!std::ranges::any_of(context.file.interfaces, is_owner) &&
      (!types.is_assignable(types.verified_class(), owner) || tag == Tag::kInterfaceMethodref)) {
    reject("invokespecial names {}, which is neither a superclass nor a direct superinterface",
           types.describe(owner));
  }
}

// Returns the result's type.
Type pop_arguments(MethodContext& context, CpIndex callee) {
  const Signature signature = context.types.signature_at(callee);
  Operands operands(context);
  context.spend(signature.parameters.size());
  for (size_t count = signature.parameters.size(); count > 0; --count) {
    operands.pop(signature.parameters[count - 1]);
  }
  return signature.result;
}

void pop_receiver(MethodContext& context, Opcode opcode, Type owner, const MemberRef& member) {
  Operands operands(context);
  if (opcode == Opcode::kInvokevirtual) {
    check_protected(context, owner, member, operands.pop(owner));
  } else if (opcode == Opcode::kInvokeinterface) {
    operands.pop(owner);
  } else if (opcode == Opcode::kInvokespecial && member.name == "<init>") {
    construct(context, owner, member);
  } else if (opcode == Opcode::kInvokespecial) {
    operands.pop(context.types.verified_class());
  }
}

}  // namespace

void access_field(MethodContext& context, Instruction instruction) {
  TypeSystem& types = context.types;
  Operands operands(context);
  const Opcode opcode = instruction.opcode();
  const Type value = types.signature_at(instruction.pool_index()).result;
  const bool writes = opcode == Opcode::kPutfield || opcode == Opcode::kPutstatic;
  if (writes) {
    operands.pop(value);
  }
  if (opcode == Opcode::kGetfield || opcode == Opcode::kPutfield) {
    const MemberRef field = context.file.pool.member(instruction.pool_index());
    const Type owner = types.class_at(field.klass);
    require(!owner.is_array(), "An array has no fields");
    const Type receiver = operands.pop();
    // A constructor may set its class's own fields before it calls another constructor.
    if (!(writes && receiver == kUninitializedThis && owner == types.verified_class() &&
          types.declares(field))) {
      operands.expect(receiver, owner);
      check_protected(context, owner, field, receiver);
    }
  }
  if (!writes) {
    operands.push(value);
  }
}

void invoke(MethodContext& context, Instruction instruction) {
  const ConstantPool& pool = context.file.pool;
  const Opcode opcode = instruction.opcode();
  const CpIndex index = instruction.pool_index();
  // A call site has no class, but its name is in the same place.
  const MemberRef member = pool.member(index);
  const Type owner = opcode == Opcode::kInvokedynamic ? kTop : context.types.class_at(member.klass);
  if (member.name.starts_with('<')) {
    if (opcode != Opcode::kInvokespecial || member.name != "<init>") {
      reject("{} cannot call {}", info(opcode).mnemonic, member.name);
    }
  } else if (opcode == Opcode::kInvokespecial) {
    check_special_owner(context, owner, pool.tag(index));
  }

  const size_t depth = context.frame.stack.size();
  const Type result = pop_arguments(context, index);
  pop_receiver(context, opcode, owner, member);
  if (opcode == Opcode::kInvokeinterface) {
    require(context.code().bytecode[instruction.bci() + 3] == depth - context.frame.stack.size(),
            "The count of invokeinterface is not that of its arguments");
  }
  if (result != kTop) {
    Operands(context).push(result);
  }
}

}  // namespace edenvm::classfile::verification
