// An agent wraps a native method by giving it a prefix, and adding a method with bytecode under the old name.
// The native function keeps the old name, so linking has to take the prefixes off. Thread-safe.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jni {

// In the order in which the agent's transformers apply them. `agent` only tells the agents apart.
void set_native_prefixes(const void* agent, std::vector<std::string> prefixes);

// The name that a native method had before it was wrapped. Its own if it was not.
std::string_view unwrapped_name(Method& method);
// The native method that `wrapper` stands for, or null.
Method* wrapped_native(Method& wrapper);

}  // namespace edenvm::vm::jni
