// How an intrinsic makes the objects that its Java method would have made. It can only take what the TLAB
// has, and declines whenever there is an observer, which may be counting allocations or bytecodes: the method
// then runs, with its own sites.
#pragma once

#include "heap/allocation/tlab_only.hpp"
#include "runtime/objects/allocation.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

inline bool can_allocate_quickly(Thread& thread, heap::Words total) {
  return thread.tlab.fits(total) && runtime::the_runtime().observers().empty();
}

inline heap::Request request_for(const Klass& klass) {
  return {klass, klass.instance_size, heap::Creator::kRuntime};
}

// `length` is not negative.
inline heap::Request request_for(const Klass& array_class, int32_t length) {
  return {array_class, runtime::object_model.array_size(array_class, length), heap::Creator::kRuntime,
          length};
}

// Null if it cannot be done quickly.
inline Object* allocate_quickly(Thread& thread, const heap::Request& request) {
  return can_allocate_quickly(thread, request.size)
             ? heap::allocate_in_tlab(runtime::object_model, thread.tlab, request)
             : nullptr;
}

inline std::optional<Object*> unless_null(Object* object) {
  return object != nullptr ? std::optional(object) : std::nullopt;
}

}  // namespace edenvm::vm::jdk
