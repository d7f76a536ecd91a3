// Some of Java's syntax makes objects without saying `new`: the compiler calls the class library, which does
// it.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "runtime/classes/klass.hpp"

namespace edenvm::vm::jdk {

// Which syntax an object is made for, judged by its class and by one of the methods on the stack: "boxing",
// "a lambda" or "string concatenation". Empty for none.
inline std::string_view syntax_served(std::string_view class_name, const runtime::Method& method) {
  constexpr auto kBoxes =
      std::to_array<std::string_view>({"java/lang/Character", "java/lang/Short", "java/lang/Integer",
                                       "java/lang/Long", "java/lang/Float", "java/lang/Double"});
  if (class_name.find("$$Lambda$") != std::string_view::npos) {
    return "a lambda";
  }
  if (method.name == "valueOf" && method.owner->name == class_name &&
      std::ranges::count(kBoxes, class_name) != 0) {
    return "boxing";
  }
  return method.owner->name == "java/lang/StringConcatHelper" ? "string concatenation" : "";
}

}  // namespace edenvm::vm::jdk
