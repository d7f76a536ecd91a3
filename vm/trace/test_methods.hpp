// Knows the tests of JUnit 4, JUnit 5 and TestNG by their annotations.
#pragma once

#include "runtime/types.hpp"

namespace edenvm::vm::trace {

bool is_test(const runtime::Method& method);

}  // namespace edenvm::vm::trace
