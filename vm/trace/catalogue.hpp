// Gives the VM's classes, methods and code locations their numbers in a trace, and remembers them. Each is
// defined when an event first needs it, so the file does not show what was translated, or when.
#pragma once

#include <unordered_map>

#include "runtime/types.hpp"
#include "vm/trace/format/writer.hpp"

namespace edenvm::vm::trace {

using runtime::Location;

// See plumbing.hpp.
bool is_plumbing(const runtime::Method& method);

// Whether the compiler that runs a .java file has made it.
bool is_from_source_file(const runtime::Klass& klass);

// Used under the file's lock.
class Catalogue {
 public:
  // `main_jar` is empty unless the program is run from one.
  Catalogue(Writer& writer, std::string main_jar) : writer_(writer), main_jar_(std::move(main_jar)) {}

  // `source` is a URL, if the loader has given one.
  void note_source(const runtime::Klass& klass, std::string_view source);

  ClassId class_id(const runtime::Klass& klass);
  MethodId method_id(const runtime::Method& method);
  // None for plumbing.
  SiteId site_id(Location location);

 private:
  struct Hash {
    size_t operator()(Location location) const {
      return reinterpret_cast<uintptr_t>(location.method) ^ (size_t{location.bci} << 32);
    }
  };

  bool is_main_jar(std::string_view source);

  Writer& writer_;
  const std::string main_jar_;
  std::unordered_map<std::string, bool> main_jar_by_source_;
  std::unordered_map<const runtime::Klass*, ClassOrigin> origins_;  // Without the boot loader's.
  std::unordered_map<const runtime::Klass*, ClassId> classes_;
  std::unordered_map<const runtime::Method*, MethodId> methods_;
  std::unordered_map<Location, SiteId, Hash> sites_;
};

}  // namespace edenvm::vm::trace
