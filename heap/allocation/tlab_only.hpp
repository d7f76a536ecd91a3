// The allocator for the fast tier's ops and for intrinsics, which may neither collect nor make a call. It is
// the same `allocate`, given a stand-in for the heap that has nothing to offer beyond the TLAB.
#pragma once

#include "heap/allocation/allocator.hpp"

namespace edenvm::heap {

struct TlabOnly {
  friend Word* allocate_in_eden(const TlabOnly&, Tlab&, Words, Creator, NoSubscribers) { return nullptr; }
  friend Word* allocate_slowly(const TlabOnly&, Tlab&, Words, NoSubscribers) { return nullptr; }
  friend uint32_t take_handle(const TlabOnly& /*heap*/, Tlab& tlab) { return tlab.handles().take(); }
};

inline constexpr TlabOnly kTlabOnly;

// Returns null, and changes nothing, if the TLAB has no room.
template <class Model>
[[gnu::always_inline]] inline Object* allocate_in_tlab(const Model& model, Tlab& tlab,
                                                       const Request& request) {
  if (model.uses_handles() && tlab.handles().is_empty()) {
    return nullptr;
  }
  return allocate(kTlabOnly, model, tlab, request);
}

}  // namespace edenvm::heap
