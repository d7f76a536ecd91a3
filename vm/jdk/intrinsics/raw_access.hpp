// Binds the intrinsics that take locations in Unsafe's way: an object and an offset, or null and an address.
// Memory at an address can vanish, as when a mapped file is truncated. An intrinsic that faults there
// declines, so the method is called in a frame and meets the fault again. It can then throw InternalError, or
// the crash report can name the exact line.
#pragma once

#include "vm/jdk/intrinsics/binding.hpp"

namespace edenvm::vm::jdk {

// Out of line, so that an access to an object pays nothing for the guard.
bool try_at_address(runtime::Intrinsic access, Thread& thread, Slot* arguments);
Slot run_or_throw(runtime::Intrinsic access, Thread& thread, Slot* arguments);

// kFunction never declines. kBases are the argument slots that hold the objects of its locations.
template <auto kFunction, int... kBases>
constexpr Binding raw_access(std::string_view name, std::string_view descriptor = {}) {
  return {name, descriptor,
          [](Thread& thread, Slot* arguments) {
            return run_or_throw(as_intrinsic<kFunction>, thread, arguments);
          },
          [](Thread& thread, Slot* arguments) {
            if (((arguments[kBases].as<Object*>() != nullptr) && ...)) {
              return as_intrinsic<kFunction>(thread, arguments);
            }
            return try_at_address(as_intrinsic<kFunction>, thread, arguments);
          }};
}

}  // namespace edenvm::vm::jdk
