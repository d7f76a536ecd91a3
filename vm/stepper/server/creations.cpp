#include "vm/stepper/server/creations.hpp"

#include "interpreter/stack_reader.hpp"
#include "runtime/linking/resolver.hpp"
#include "runtime/threads/thread.hpp"
#include "vm/jdk/desugaring.hpp"
#include "vm/stepper/server/wording.hpp"
#include "vm/trace/routes.hpp"

namespace edenvm::vm::stepper {
namespace {

using trace::Via;

std::string_view name_of(Via via) {
  return trace::kViaNames.at(static_cast<size_t>(via));
}

std::string means_of(const Thread& thread, std::string_view via) {
  if (via == name_of(Via::kNew) || via == name_of(Via::kArray)) {
    return fmt::format("`{}`", classfile::info(instruction_of(*thread.top_frame).opcode()).mnemonic);
  }
  if (via == name_of(Via::kVm)) {
    return "the VM itself";
  }
  return via == name_of(Via::kJni) ? "native code" : std::string(via);
}

// The JDK generates some of its code in other loaders: lambdas' classes, and reflection's accessors.
bool is_library_code(const Method& method) {
  return method.owner->is_in_jdk() || method.is_hidden || method.owner->skips_access_checks;
}

}  // namespace

std::vector<Bci> creations_in(const Method& method) {
  std::vector<Bci> creations;
  const classfile::Bytes bytecode = method.info->code.bytecode;
  for (Bci bci = 0; bci < bytecode.size(); bci = classfile::Instruction(bytecode, bci).next()) {
    if (is_creation(classfile::Instruction(bytecode, bci).opcode())) {
      creations.push_back(bci);
    }
  }
  return creations;
}

std::string class_made_at(const Method& method, Bci bci) {
  const classfile::Instruction instruction(method.info->code.bytecode, bci);
  if (instruction.opcode() == Opcode::kNewarray) {
    return {'[', static_cast<char>(classfile::newarray_type(instruction.immediate()))};
  }
  const Klass& holder = *method.owner;
  // A hidden class knows itself by a shorter name than others do.
  std::string named = instruction.pool_index() == method.file->this_class
                          ? holder.name
                          : std::string(method.pool().class_name(instruction.pool_index()));
  if (instruction.opcode() != Opcode::kAnewarray) {
    return named;
  }
  return named.starts_with('[') ? "[" + named : "[L" + named + ";";
}

bool is_announced(const Thread& thread, const heap::Request& request) {
  if (request.creator != heap::Creator::kArray) {
    return request.creator == heap::Creator::kNew || request.creator == heap::Creator::kSlowNew;
  }
  const Frame* frame = thread.top_frame;
  return !has_bytecode(frame) || instruction_of(*frame).opcode() != Opcode::kMultianewarray ||
         &request.klass ==
             runtime::resolved_entry<Klass>(*frame->method->file, instruction_of(*frame).pool_index());
}

std::string_view via_at(const Frame& frame) {
  return name_of(instruction_of(frame).opcode() == Opcode::kNew
                     ? trace::via_of_new({frame.method, frame.bci()})
                     : Via::kArray);
}

std::string_view via_of(const Thread& thread, const heap::Request& request) {
  const Via via = trace::via_of(request.creator);
  return via == Via::kNew ? via_at(*thread.top_frame) : name_of(via);
}

std::string describe_creation(const Thread& thread, std::string_view class_name, std::string_view via) {
  std::string shown = class_name.starts_with('[') ? classfile::source_type_name(class_name)
                                                  : classfile::to_external_name(class_name);
  if (const size_t plus = shown.rfind("+0x"); plus != std::string::npos) {
    shown[plus] = '/';
  }
  std::string text =
      fmt::format("A new {} is about to be made by {}", printable(shown), means_of(thread, via));

  // Inside the JDK, what matters is which line of the program has led there.
  std::string_view syntax;
  interpreter::StackReader frame(thread);
  for (; !frame.done() && is_library_code(frame.method()); frame.advance()) {
    syntax = syntax.empty() ? jdk::syntax_served(class_name, frame.method()) : syntax;
  }
  if (!frame.done() && &frame.method() != thread.top_frame->method) {
    const int line = frame.method().line_number(frame.bci());
    text += fmt::format(", for {}{}{}{}", syntax, syntax.empty() ? "" : " in ",
                        stepper::name_of(frame.method()), line < 0 ? "" : fmt::format(":{}", line));
  }
  return text + ".";
}

}  // namespace edenvm::vm::stepper
