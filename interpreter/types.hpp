// The names that the interpreter borrows from the layers below.
#pragma once

#include "classfile/bytecode/opcode.hpp"
#include "runtime/stack/slot.hpp"
#include "runtime/types.hpp"

namespace edenvm::interpreter {

using classfile::BasicType;
using classfile::Bci;
using classfile::CpIndex;
using classfile::Opcode;
using heap::Object;
using runtime::Field;
using runtime::Frame;
using runtime::Klass;
using runtime::Location;
using runtime::Method;
using runtime::Slot;
using runtime::Thread;

}  // namespace edenvm::interpreter
