// The thread dump that SIGQUIT and jstack ask for, in HotSpot's shape, which tools and people know how to
// read.
#pragma once

#include <string>

namespace edenvm::vm::jdk::management {

struct ThreadDumpExtras {
  bool synchronizers = false;  // The locks of java.util.concurrent that each thread holds.
  bool heap = false;
};

// In UTF-8. The current thread is running. Allocates nothing in the heap and runs no Java code.
std::string thread_dump(ThreadDumpExtras extras);
// The same on standard output, with the heap.
void print_thread_dump();

}  // namespace edenvm::vm::jdk::management
