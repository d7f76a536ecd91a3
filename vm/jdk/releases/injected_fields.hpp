// The injected fields that all releases have in common. Release::injected_fields says what they are for.
#pragma once

#include <span>
#include <string_view>

#include "runtime/class_library.hpp"

namespace edenvm::vm::jdk {

struct InjectedFields {
  std::string_view class_name;
  std::span<const runtime::InjectedField> fields;
};

inline constexpr std::string_view kAnyObject = "Ljava/lang/Object;";

// Looks among a release's own first.
std::span<const runtime::InjectedField> find_injected_fields(std::string_view class_name,
                                                             std::span<const InjectedFields> own = {});

}  // namespace edenvm::vm::jdk
