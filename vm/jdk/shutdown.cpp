#include "vm/jdk/shutdown.hpp"

#include "runtime/runtime.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {
namespace {

constinit JdkClass shutdown_class("java/lang/Shutdown");
EDENVM_JDK_MEMBER JdkMethod shutdown_method(shutdown_class, "shutdown", "()V");

void run_shutdown_hooks(Thread& thread) {
  try {
    if (thread.java_thread != nullptr) {
      shutdown_method.call(thread);
    }
  } catch (const runtime::JavaException&) {
    thread.take_exception();  // There is nobody left to tell.
  }
}

}  // namespace

void shut_down(Thread& thread, int status) {
  runtime::ThreadList& threads = runtime::the_runtime().threads();
  threads.wait_for_non_daemons(thread);
  run_shutdown_hooks(thread);
  threads.stop_the_world("Exit", [&] {
    for (const auto& other : threads.all()) {
      if (other.get() != &thread) {
        other->requests |= Thread::kSuspend;
      }
    }
  });
  runtime::the_runtime().listeners().tell(&runtime::Listener::vm_exiting, status);
}

}  // namespace edenvm::vm::jdk
