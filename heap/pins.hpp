// A thread *pins* an object while native code holds a raw pointer into it, as in a JNI critical section. No
// collection may run meanwhile. The host makes other threads' collections wait; the pinning thread cannot
// wait for itself, so the heap does without a collection when that thread asks for one.
#pragma once

namespace edenvm::heap {

// Kept by the host.
[[gnu::tls_model("initial-exec")]] inline constinit thread_local int pins_of_this_thread = 0;

}  // namespace edenvm::heap
