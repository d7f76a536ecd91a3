#include "vm/attach/load_agent.hpp"

#include <fmt/core.h>

#include "vm/agents/agents.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::attach {

void load_agent(Thread& thread, const Arguments& arguments, std::string& reply) {
  if (arguments[0] != "instrument" || arguments[1] == "true") {
    throw OperationError(
        fmt::format("{} was not loaded: edenvm runs Java agents, but no native agents.", arguments[0]));
  }
  if (!options().attach.loads_agents) {
    throw OperationError(
        "Dynamic agent loading is not enabled. Use -XX:+EnableDynamicAgentLoading to launch target VM.");
  }
  reply = fmt::format("return code: {}\n", agents::attach_agent(thread, arguments[2]));
}

}  // namespace edenvm::vm::attach
