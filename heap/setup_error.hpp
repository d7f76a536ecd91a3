// The one exception that the heap throws, and only while it is being made.
#pragma once

#include <stdexcept>

namespace edenvm::heap {

// Sizes that contradict each other, or memory that cannot be reserved. The message names the cause.
class SetupError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace edenvm::heap
