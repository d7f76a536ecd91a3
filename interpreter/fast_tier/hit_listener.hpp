// How to hear of the fast tier's TLAB hits, which no runtime::AllocationListener sees. Code that is
// translated while there is a listener has allocation ops that tell it; all other code pays nothing.
#pragma once

#include <cstdint>
#include <span>

#include "heap/units.hpp"
#include "interpreter/stack_reader.hpp"

namespace edenvm::interpreter {

// Neither function may collect, throw or run Java code.
class HitListener {
 public:
  // Set before the first translation, or never.
  [[gnu::visibility("hidden")]] static inline HitListener* installed = nullptr;

  // When an op is translated. `calls` are its own location and those of the calls that were inlined on the
  // way there, innermost first. Returns the ticket by which the op will be known.
  virtual int32_t expect(Klass& klass, std::span<const Location> calls) = 0;
  // `frame` is waiting, so a StackReader can start from it.
  virtual void hit(Thread& thread, const Frame& frame, int32_t ticket, Object* object, heap::Words size) = 0;

 protected:
  ~HitListener() = default;
};

}  // namespace edenvm::interpreter
