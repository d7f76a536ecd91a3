// System.arraycopy.
#pragma once

#include <cstdint>

#include "runtime/types.hpp"

namespace edenvm::runtime {

struct ArrayCopy {
  Object* source;
  int32_t source_index;
  Object* target;
  int32_t target_index;
  int32_t length;
};

// Copies if the arrays' types and bounds alone prove it right; otherwise does nothing and returns false.
bool try_copy_array(const ArrayCopy& copy);

// With every check and exception.
void copy_array(Thread& thread, const ArrayCopy& copy);

}  // namespace edenvm::runtime
