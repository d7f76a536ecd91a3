#include "vm/process/vm_state.hpp"

#include <atomic>
#include <cstdlib>

#include "runtime/runtime.hpp"

namespace edenvm::vm {
namespace {

constinit std::atomic<const VmOptions*> adopted = nullptr;  // Never destroyed: daemon threads outlive main.
constinit std::atomic<bool> booted = false;
void (*exit_hook)(int status) = nullptr;
constinit std::atomic<void (*)()> abort_hook = nullptr;

}  // namespace

void adopt_options(VmOptions options) {
  const VmOptions* none = nullptr;
  const auto* copy = new VmOptions(std::move(options));
  if (!adopted.compare_exchange_strong(none, copy)) {
    delete copy;
    throw BootError("A process can start only one VM");
  }
}

void set_booted() {
  booted = true;
}

const VmOptions& options() {
  return *adopted;
}

std::string given_property(std::string_view wanted) {
  std::string found;
  for (const auto& [name, value] : options().properties) {
    if (name == wanted) {
      found = value;
    }
  }
  return found;
}

bool is_booted() {
  return booted;
}

void set_exit_hook(void (*hook)(int status)) {
  exit_hook = hook;
}

void set_abort_hook(void (*hook)()) {
  abort_hook = hook;
}

// Only once, since the hook itself may crash.
void call_abort_hook() {
  if (const auto hook = abort_hook.exchange(nullptr)) {
    hook();
  }
}

void halt(int status) {
  if (runtime::Runtime::exists()) {
    runtime::the_runtime().listeners().tell(&runtime::Listener::vm_exiting, status);
  }
  if (exit_hook != nullptr) {
    exit_hook(status);
  }
  std::exit(status);  // Not _exit: native libraries may have buffered output and exit handlers.
}

}  // namespace edenvm::vm
