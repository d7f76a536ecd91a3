// The thread dump that SIGQUIT asks for, in HotSpot's shape, which tools and people know how to read.
#pragma once

namespace edenvm::vm::jdk::management {

// On standard output. The current thread is running. Allocates nothing in the heap and runs no Java code.
void print_thread_dump();

}  // namespace edenvm::vm::jdk::management
