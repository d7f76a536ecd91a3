// The method that an invoke instruction is certain to run, found without loading or resolving anything.
#pragma once

#include "classfile/bytecode/instruction.hpp"
#include "interpreter/types.hpp"

namespace edenvm::interpreter {

struct CallTarget {
  Method* method = nullptr;  // Null if it is not certain, for one of these reasons or another.
  bool awaits_class = false;
  bool needs_receiver_class = false;
};

// `receiver_class` is the very class of the receiver, or null.
CallTarget certain_target(runtime::LoadedFile& caller, classfile::Instruction call, Klass* receiver_class);

}  // namespace edenvm::interpreter
