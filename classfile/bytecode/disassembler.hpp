// Bytecode as text, with its constants resolved. The text is standard UTF-8 and safe to print on a terminal,
// whatever the class file holds.
#pragma once

#include <string>
#include <string_view>

#include "classfile/class_file.hpp"

namespace edenvm::classfile {

// A name from a class file, with a Java escape for each control character and backslash.
std::string printable(std::string_view modified_utf8);

// The instruction that starts at `bci`, in one line: "getfield int com.acme.Point.x". Throws FormatError if
// it is malformed.
std::string disassemble(const ClassFile& file, const Code& code, Bci bci);

// The method's declaration, then a line for each instruction and exception handler. Throws FormatError.
std::string disassemble(const ClassFile& file, const MethodInfo& method);

// The class's declaration, fields and methods. Throws FormatError.
std::string disassemble(const ClassFile& file);

}  // namespace edenvm::classfile
