// One heap: its reserved range, its spaces and its collector. Objects are made by allocation/allocator.hpp.
#pragma once

#include <cstdint>
#include <stdexcept>

#include "heap/host.hpp"
#include "heap/object/object_model.hpp"
#include "heap/options.hpp"

namespace edenvm::heap {

class Tlab;

// Sizes that contradict each other, or memory that cannot be reserved. The message names the cause.
class SetupError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// Offsets of the fields of java.lang.ref.Reference that a collector uses.
struct ReferenceFields {
  uint32_t referent = 0;
  uint32_t next = 0;        // A FinalReference that has been found points here at itself.
  uint32_t discovered = 0;  // Links the pending list.
  uint32_t timestamp = 0;   // SoftReference's.
};

// In bytes, as Runtime.totalMemory and its kin count: one survivor and the boot space are left out.
struct HeapUsage {
  size_t used;
  size_t capacity;
  size_t max_capacity;
};

class Heap {
 public:
  // Throws SetupError. The heap starts out booting.
  Heap(const HeapOptions& options, Host& host);
  ~Heap();

  // With every size filled in.
  const HeapOptions& options() const;
  const ObjectModel& model() const;
  HeapUsage usage() const;

  // Zeroed memory in the class space for a KlassDescriptor, or an object that begins with one. Thread-safe.
  // Null when the space is full.
  void* allocate_klass(size_t bytes);

  void set_reference_fields(const ReferenceFields& fields);

  // Until this call objects go to the boot space, where they never move.
  void end_boot();

  // A thread's TLAB must be attached while it allocates. The caller must not be stopped by stop_the_world.
  void attach(Tlab& tlab);
  void detach(Tlab& tlab);

  // A full collection, as for System.gc().
  void collect();

  // The references that collections have cleared or found finalizable, linked through `discovered`.
  bool has_pending_references() const;
  Object* take_pending_references();
};

}  // namespace edenvm::heap
