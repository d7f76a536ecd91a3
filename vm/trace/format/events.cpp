#include "vm/trace/format/events.hpp"

namespace edenvm::vm::trace {

std::string stable_class_name(std::string_view name) {
  // Only a hidden class has a slash in its name (JVMS 4.2.1 forbids it in all others).
  const size_t slash = name.find('/');
  if (slash == std::string_view::npos) {
    return std::string(name);
  }
  std::string_view stable = name.substr(0, slash);
  constexpr std::string_view kLambda = "$$Lambda$";
  const std::string_view before_counter = stable.substr(0, stable.find_last_not_of("0123456789") + 1);
  if (before_counter.ends_with(kLambda)) {
    stable = before_counter.substr(0, before_counter.size() - 1);
  }
  return std::string(stable) + (name.ends_with(';') ? ";" : "");
}

}  // namespace edenvm::vm::trace
