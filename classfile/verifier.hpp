// Proves a class's bytecode type-safe (JVMS 4.10). The work is in verification/. Of other classes it asks
// only what it must, when it must, and so loads the same ones as HotSpot's verifier.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string_view>

#include "classfile/class_file.hpp"

namespace edenvm::classfile {

// Becomes java.lang.VerifyError. The message names the method, the offset and the reason.
class VerifyError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The classes that the verified one can see. Whatever these functions throw passes through the verifier.
class ClassHierarchy {
 public:
  // Equal handles are the same class.
  using Handle = const void*;

  struct Summary {
    std::string_view name;
    Handle super;  // Null for Object.
    bool is_interface;
    bool is_in_same_package;  // In the run-time package of the verified class (JVMS 5.3).
  };

  virtual Handle verified_class() = 0;
  // As the verified class's loader would. `name` is no array's.
  virtual Handle load(std::string_view name) = 0;
  virtual Summary summarize(Handle klass) = 0;
  // The flags of a field or method, if that very class declares it.
  virtual std::optional<uint16_t> member_flags(Handle klass, std::string_view name,
                                               std::string_view descriptor) = 0;

 protected:
  ~ClassHierarchy() = default;
};

// Throws VerifyError, or FormatError for a malformed StackMapTable, or a table that names an offset inside an
// instruction.
void verify(const ClassFile& file, ClassHierarchy& hierarchy);

}  // namespace edenvm::classfile
