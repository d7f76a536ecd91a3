// How others hear of what happens around allocation. objects/allocation.hpp has the allocations themselves.
#pragma once

#include "runtime/types.hpp"

namespace edenvm::runtime {

// No hook may collect, throw or run Java code.
class RuntimeListener {
 public:
  // Before the class's initialiser runs, and after those of its supertypes.
  virtual void initializing(Thread& /*thread*/, Klass& /*klass*/) {}
  // While the thread still has its TLAB.
  virtual void thread_leaving(Thread& /*thread*/) {}

  // The world is stopped for these two. The first comes before the TLABs are retired.
  virtual void before_collection() {}
  virtual void after_collection() {}

 protected:
  ~RuntimeListener() = default;
};

}  // namespace edenvm::runtime
