// Gives the VM's classes, methods and code locations their numbers in a trace, and remembers them. Each is
// defined when an event first needs it, so the file does not show what was translated, or when.
#pragma once

#include <unordered_map>

#include "runtime/types.hpp"
#include "vm/trace/format/writer.hpp"
#include "vm/trace/origins.hpp"

namespace edenvm::vm::trace {

using runtime::Location;

// See plumbing.hpp.
bool is_plumbing(const runtime::Method& method);

// Used under the file's lock.
class Catalogue {
 public:
  Catalogue(Writer& writer, Origins origins) : writer_(writer), origins_(std::move(origins)) {}

  Origins& origins() { return origins_; }

  ClassId class_id(const runtime::Klass& klass);
  MethodId method_id(const runtime::Method& method);
  // None for plumbing.
  SiteId site_id(Location location);
  // They keep their numbers in the trace, but others may get their addresses.
  void forget_unloaded_classes();

 private:
  struct Hash {
    size_t operator()(Location location) const {
      return reinterpret_cast<uintptr_t>(location.method) ^ (size_t{location.bci} << 32);
    }
  };

  Writer& writer_;
  Origins origins_;
  std::unordered_map<const runtime::Klass*, ClassId> classes_;
  std::unordered_map<const runtime::Method*, MethodId> methods_;
  std::unordered_map<Location, SiteId, Hash> sites_;
};

}  // namespace edenvm::vm::trace
