// A continuation while it runs on a thread: the frames above one entry frame, which can be put aside and go
// on later, perhaps on another thread. Only JDK 21 and later have them; see docs/virtual-threads.md.
#pragma once

#include "runtime/objects/root.hpp"
#include "runtime/types.hpp"

namespace edenvm::runtime {

class Continuation {
 public:
  // The thread's top frame must wait for this lock. This frees the thread if it can, and then does not
  // return. Otherwise it may collect, and says whether it got the lock after all.
  virtual bool leave_until_locked(Thread& thread, const Root& object) = 0;

 protected:
  ~Continuation() = default;
};

}  // namespace edenvm::runtime
