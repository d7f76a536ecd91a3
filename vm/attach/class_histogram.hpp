// Counts the objects and bytes of each class, and prints them in the columns of `jmap -histo`.
#pragma once

#include <cstdint>
#include <string>

namespace edenvm::vm::attach {

enum class Objects : uint8_t { kLive, kAll };

// Stops the world. For the live objects it collects first, as HotSpot does and as its users expect.
std::string class_histogram(Objects objects);

}  // namespace edenvm::vm::attach
