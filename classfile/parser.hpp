// Turns bytes into a ClassFile, applying the format checks of JVMS 4.8. No input reads out of bounds.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "classfile/class_file.hpp"

namespace edenvm::classfile {

// Becomes java.lang.ClassFormatError.
class FormatError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Becomes java.lang.UnsupportedClassVersionError.
class VersionError : public FormatError {
 public:
  explicit VersionError(const std::string& message, int needed_release = 0)
      : FormatError(message), needed_release_(needed_release) {}

  // The later release of Java that the class is for, or zero if that is not the trouble.
  int needed_release() const { return needed_release_; }

 private:
  int needed_release_;
};

inline constexpr int kNewestRelease = 25;

struct ParseOptions {
  std::string_view name;  // What messages call the class until its own name is known.
  // For the JDK's own classes: skips the checks of text, names, descriptors, flags and duplicate members.
  // Bounds, indices and tags are always checked.
  bool trusted = false;
  bool enable_preview = false;
  int release = 17;  // The newest whose classes are accepted, and the one whose preview features may be.
};

// Throws FormatError. A module descriptor is read only as far as its flags, which include access::kModule,
// and its name.
ClassFile parse(Bytes bytes, const ParseOptions& options = {});

}  // namespace edenvm::classfile
