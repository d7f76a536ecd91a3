#include "classfile/verification/method_context.hpp"

#include <algorithm>

#include "classfile/bytecode/static_constraints.hpp"
#include "classfile/local_variables.hpp"

namespace edenvm::classfile::verification {
namespace {

// The first class files that may hold each of these.
constexpr uint16_t kClassLiteralVersion = 49;
constexpr uint16_t kAnyPaddingVersion = 51;
constexpr uint16_t kInterfaceMethodVersion = 52;

}  // namespace

void MethodContext::begin(const MethodInfo& next_method) {
  method = &next_method;
  bci = 0;
  slots_ = 0;
  find_instructions();
  enter();
}

void MethodContext::find_instructions() {
  const Bytes bytecode = code().bytecode;
  starts_.assign(bytecode.size(), 0);
  for (Bci offset = 0; offset < bytecode.size(); offset += checked_length(code(), offset)) {
    starts_[offset] = 1;
  }
}

// The parser has checked that the arguments fit.
void MethodContext::enter() {
  spend(code().max_locals);
  frame.stack.clear();
  frame.locals.clear();
  frame.is_this_uninitialized = method->name == "<init>" && types.verified_class() != kObject;
  if ((method->flags & access::kStatic) == 0) {
    frame.locals.push_back(frame.is_this_uninitialized ? kUninitializedThis : types.verified_class());
  }
  const Signature signature = types.signature(method->descriptor);
  for (const Type parameter : signature.parameters) {
    frame.locals.push_back(parameter);
    if (parameter.takes_two_slots()) {
      frame.locals.push_back(kUpperHalf);
    }
  }
  result = signature.result;
  argument_slots = frame.locals.size();
  frame.locals.resize(code().max_locals);
}

void MethodContext::check_operands(Instruction instruction) const {
  const Opcode opcode = instruction.opcode();
  if (info(opcode).format == OperandFormat::kNone) {
    return;
  }
  classfile::check_operands(file.pool, code(), instruction);
  const Bytes bytes = code().bytecode.subspan(instruction.bci());
  const auto has_tag = [&](Tag tag) { return file.pool.tag(instruction.pool_index()) == tag; };
  switch (opcode) {
    case Opcode::kLdc:
    case Opcode::kLdcW:
      require(file.major_version >= kClassLiteralVersion || !has_tag(Tag::kClass),
              "A class literal needs class-file version 49");
      break;
    case Opcode::kInvokespecial:
    case Opcode::kInvokestatic:
      require(file.major_version >= kInterfaceMethodVersion || has_tag(Tag::kMethodref),
              "This call of an interface's method needs class-file version 52");
      break;
    case Opcode::kInvokeinterface:
      require(bytes[4] == 0, "The last byte of invokeinterface must be zero");
      break;
    case Opcode::kInvokedynamic:
      require(bytes[3] == 0 && bytes[4] == 0, "The last two bytes of invokedynamic must be zero");
      break;
    case Opcode::kTableswitch:
    case Opcode::kLookupswitch: {
      const Bytes padding = bytes.subspan(1, 3 - instruction.bci() % 4);
      require(
          file.major_version >= kAnyPaddingVersion || std::ranges::count(padding, 0) == std::ssize(padding),
          "The padding of a switch must be zero");
      break;
    }
    default: break;
  }
}

void MethodContext::check_range(Bci start, Bci end, std::string_view table) const {
  if (!starts_instruction(start) || !(starts_instruction(end) || end == starts_.size())) {
    throw FormatError(
        fmt::format("The range from {} to {} in the {} splits an instruction", start, end, table));
  }
}

// JVMS 4.10.1.6, handlerIsLegal.
void MethodContext::check_handlers() {
  caught.clear();
  for (const ExceptionHandler& handler : code().handlers) {
    check_range(handler.start, handler.end, "exception table");
    if (!starts_instruction(handler.handler)) {
      throw FormatError(fmt::format("The exception handler at {} is inside an instruction", handler.handler));
    }
    bci = handler.handler;
    caught.push_back(handler.catch_type == CpIndex::kNone ? kThrowable : types.class_at(handler.catch_type));
    if (!types.is_assignable(caught.back(), kThrowable)) {
      reject("The handler catches {}, which is no Throwable", types.describe(caught.back()));
    }
    if (handler.catch_type != CpIndex::kNone && caught.back() == kThrowable) {
      types.preload(kThrowable);  // Asking the loader later would fail if it is an OutOfMemoryError.
    }
  }
}

void MethodContext::check_local_variable_ranges() const {
  for_each_local_variable(file.pool, code(), [&](const LocalVariable& variable) {
    check_range(variable.start, variable.end, "LocalVariableTable");
  });
}

}  // namespace edenvm::classfile::verification
