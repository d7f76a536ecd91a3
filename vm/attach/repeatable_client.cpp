#include "vm/attach/repeatable_client.hpp"

#include <chrono>
#include <thread>

#include "runtime/runtime.hpp"
#include "runtime/stack/frame.hpp"
#include "runtime/threads/thread.hpp"
#include "vm/attach/rendezvous.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::attach {
namespace {

// The JDK signals six times before it gives up, so the whole wait is about as long as on the real clock.
constexpr std::chrono::seconds kWaitAfterSignal(2);
constexpr std::chrono::milliseconds kBetweenLooks(20);

// To the scheduler this is a blocking call like any other: the other threads go on, and the clock does not
// jump meanwhile.
Slot signal_and_wait(Thread& thread, Slot* arguments) {
  const auto target = arguments[0].as<int32_t>();
  runtime::the_runtime().library().call_native(thread, *thread.top_frame->method, arguments);
  const runtime::SafeRegion blocked(thread);
  const runtime::Clock::time_point deadline = runtime::Clock::now() + kWaitAfterSignal;
  while (!has_socket(target) && runtime::Clock::now() < deadline) {
    std::this_thread::sleep_for(kBetweenLooks);
  }
  return {};
}

class SignalRouter final : public runtime::Listener {
 public:
  void class_loaded(Klass& klass, std::string_view /*source*/) override {
    if (klass.name == "sun/tools/attach/VirtualMachineImpl") {
      if (Method* method = klass.find_method("sendQuitTo", "(I)V");
          method != nullptr && method->is_native()) {
        method->vm_native = signal_and_wait;
      }
    }
  }
};

}  // namespace

void await_sockets_in_real_time() {
  runtime::the_runtime().add_listener(*new SignalRouter());
}

}  // namespace edenvm::vm::attach
