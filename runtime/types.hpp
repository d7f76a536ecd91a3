// The names that the whole runtime shares: its own main types, declared, and those it borrows from below.
#pragma once

#include <compare>

#include "classfile/class_file.hpp"
#include "classfile/descriptor.hpp"
#include "heap/object/object.hpp"

namespace edenvm::runtime {

using classfile::BasicType;
using classfile::Bci;
using classfile::CpIndex;
using heap::Object;
namespace access = classfile::access;

class ClassGroup;
class ClassLoader;
class Thread;
struct Field;
struct Frame;
struct Klass;
struct LoadedFile;
struct Method;
struct Module;
struct Package;

// An instruction.
struct Location {
  Method* method;
  Bci bci;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 in the generated body for a pointer.
  auto operator<=>(const Location&) const = default;
};

}  // namespace edenvm::runtime
