// Gives the VM's classes, code locations and stacks their numbers in a trace, and remembers them. Each is
// defined when an event first needs it, so the file does not show what was translated, or when.
#pragma once

#include <unordered_map>
#include <vector>

#include "interpreter/stack_reader.hpp"
#include "vm/trace/format/writer.hpp"

namespace edenvm::vm::trace {

using runtime::Location;

// See plumbing.hpp.
bool is_plumbing(const runtime::Method& method);

// The site of an allocation, and all the calls that led there.
struct Origin {
  SiteId site = SiteId::kNone;
  StackId stack = StackId::kNone;
};

// Used under the file's lock.
class Catalogue {
 public:
  explicit Catalogue(Writer& writer) : writer_(writer) {}

  ClassId class_id(const runtime::Klass& klass);
  // None for plumbing.
  SiteId site_id(Location location);
  // The innermost frame that is no plumbing.
  SiteId first_site(interpreter::StackReader stack);
  // `callers` with one more frame.
  Origin extend(Origin callers, Location location);

 private:
  struct Hash {
    size_t operator()(Location location) const {
      return reinterpret_cast<uintptr_t>(location.method) ^ (size_t{location.bci} << 32);
    }
  };

  Writer& writer_;
  std::unordered_map<const runtime::Klass*, ClassId> classes_;
  std::unordered_map<Location, SiteId, Hash> sites_;
};

// One thread's stack. It mostly changes near the top between two allocations, so only that part is looked up.
class StackMemo {
 public:
  Origin origin(interpreter::StackReader stack, Catalogue& catalogue);

 private:
  struct Known {
    Location location;
    Origin origin;
  };

  std::vector<Location> read_;  // Innermost first.
  std::vector<Known> known_;    // Outermost first.
};

}  // namespace edenvm::vm::trace
