// The short answers to a tool's questions, in the shapes that scripts written for HotSpot pick apart.
#pragma once

#include <string>

#include "vm/attach/class_histogram.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::attach {

// As Properties.store writes them. These two run Java code.
std::string system_properties(Thread& thread);
std::string agent_properties(Thread& thread);

std::string versions(Thread& thread);
std::string command_line();
// In real time, even in a repeatable run.
std::string uptime(bool with_date);

// These two stop the world.

std::string heap_info();

struct HeapDumpOrder {
  std::string path;
  Objects objects;
  bool is_compressed;
  bool overwrites = false;
};

// Returns what there is to say of the file, also if it could not be written. Throws OperationError for an
// order that edenvm cannot follow.
std::string write_heap_dump(const HeapDumpOrder& order);

}  // namespace edenvm::vm::attach
