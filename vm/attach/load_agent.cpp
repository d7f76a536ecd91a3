#include "vm/attach/load_agent.hpp"

namespace edenvm::vm::attach {

void load_agent(Thread& /*thread*/, const Arguments& /*arguments*/, std::string& /*reply*/) {
  throw OperationError("Loading an agent into a running VM is not supported by edenvm.");
}

}  // namespace edenvm::vm::attach
