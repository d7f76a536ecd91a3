// Checked views of primitive arrays, for intrinsics. An intrinsic declines when a view is missing, and the
// Java method then throws whatever it throws.
#pragma once

#include <optional>
#include <span>

#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

// T must be the array's element type, signed or not.
template <class T>
std::optional<std::span<T>> range_of(Object* array, int64_t start, int64_t count) {
  if (array == nullptr || start < 0 || count < 0 || start + count > runtime::array_length(array)) {
    return std::nullopt;
  }
  return std::span(runtime::array_elements<T>(array) + start, static_cast<size_t>(count));
}

template <class T>
std::optional<std::span<T>> all_of(Object* array) {
  return array == nullptr ? std::nullopt : range_of<T>(array, 0, runtime::array_length(array));
}

}  // namespace edenvm::vm::jdk
