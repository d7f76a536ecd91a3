// The names that the whole runtime shares: its own main types, declared, and those it borrows from below.
#pragma once

#include "classfile/class_file.hpp"
#include "classfile/descriptor.hpp"
#include "heap/object/object.hpp"

namespace edenvm::runtime {

using classfile::BasicType;
using classfile::Bci;
using classfile::CpIndex;
using heap::Object;
namespace access = classfile::access;

class ClassLoader;
class Thread;
struct Field;
struct Frame;
struct Klass;
struct Method;
struct Module;
struct Package;

}  // namespace edenvm::runtime
