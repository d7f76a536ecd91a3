// The fields that the VM adds to classes of the JDK. Java code cannot see them.
#pragma once

#include <span>
#include <string_view>

#include "runtime/class_library.hpp"

namespace edenvm::vm::jdk {

// Exported for `edenvm layout`.
[[gnu::visibility("default")]] std::span<const runtime::InjectedField> fields_injected_into(
    std::string_view class_name);

}  // namespace edenvm::vm::jdk
