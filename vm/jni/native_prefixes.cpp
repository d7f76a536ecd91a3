#include "vm/jni/native_prefixes.hpp"

#include <algorithm>
#include <mutex>

namespace edenvm::vm::jni {
namespace {

struct AgentPrefixes {
  const void* agent;
  std::vector<std::string> prefixes;
};

constinit std::mutex mutex;

std::vector<AgentPrefixes>& all_agents() {
  static auto* agents = new std::vector<AgentPrefixes>();  // Threads may outlive main.
  return *agents;
}

}  // namespace

void set_native_prefixes(const void* agent, std::vector<std::string> prefixes) {
  const std::lock_guard lock(mutex);
  const auto known = std::ranges::find(all_agents(), agent, &AgentPrefixes::agent);
  (known != all_agents().end() ? *known : all_agents().emplace_back()) =
      AgentPrefixes{agent, std::move(prefixes)};
}

// The prefix that was applied last comes first in the name.
std::string_view unwrapped_name(Method& method) {
  const std::lock_guard lock(mutex);
  std::string_view name = method.name;
  std::for_each(all_agents().rbegin(), all_agents().rend(), [&](const AgentPrefixes& agent) {
    std::for_each(agent.prefixes.rbegin(), agent.prefixes.rend(), [&](const std::string& prefix) {
      name.remove_prefix(name.starts_with(prefix) ? prefix.size() : 0);
    });
  });
  const Method* wrapper = method.owner->find_method(name, method.descriptor);
  return wrapper != nullptr && !wrapper->is_native() ? name : method.name;
}

Method* wrapped_native(Method& wrapper) {
  for (Method& method : wrapper.owner->methods) {
    if (method.is_native() && method.descriptor == wrapper.descriptor &&
        unwrapped_name(method) == wrapper.name) {
      return &method;
    }
  }
  return nullptr;
}

}  // namespace edenvm::vm::jni
