// The natives that java.lang.Thread has gained for virtual threads and scoped values.
#pragma once

#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk::jdk21 {

extern JdkClass virtual_thread_class;

void sleep_for_nanoseconds(Thread& thread, int64_t nanoseconds);

}  // namespace edenvm::vm::jdk::jdk21
