// Heap dumps in HPROF, the format that VisualVM, Eclipse MAT and their kin read.
#pragma once

#include <string>

namespace edenvm::vm::jdk::management {

// Writes the objects that can be reached, and returns the size of the file. It stops the world. Throws
// std::system_error, also if the file exists.
size_t dump_heap(const std::string& path);

// -XX:+HeapDumpOnOutOfMemoryError. Before a second thread starts.
void dump_heap_when_exhausted(const std::string& path_or_folder);

}  // namespace edenvm::vm::jdk::management
