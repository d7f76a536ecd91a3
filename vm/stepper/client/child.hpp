// The process in which a Stepper's VM runs. It ends when its socket is closed, so also when its parent dies.
#pragma once

#include <sys/types.h>

#include "vm/stepper/client/wire.hpp"
#include "vm/stepper/stepper.hpp"

namespace edenvm {

class [[gnu::visibility("hidden")]] Stepper::Child {
 public:
  using Request = vm::stepper::Request;

  Child(const std::vector<std::string>& arguments, const StepperOptions& options);
  ~Child();
  Child(const Child&) = delete;

  // Waits for the first stop.
  void await_start();
  // For a request that lets the program run.
  const Stop& run(vm::stepper::Command command);

  // For the others.
  template <class Body>
  Body ask(const Request& request) {
    send(request);
    vm::stepper::Answer answer = receive();
    require_alive();
    return std::get<Body>(std::move(answer));
  }

  void interrupt() {
    wire_.send_interrupt();
  }
  const Stop& stop() const {
    return stop_;
  }
  void require_alive() const;

 private:
  void send(const Request& request);
  vm::stepper::Answer receive();
  void reap();

  pid_t process_ = 0;  // Zero once it has been waited for.
  int socket_ = -1;
  vm::stepper::Wire wire_;
  Stop stop_;
};

}  // namespace edenvm
