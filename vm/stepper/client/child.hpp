// A process in which a Stepper's VM runs. It ends when its socket is closed, so also when its parent dies.
#pragma once

#include <sys/types.h>

#include "vm/stepper/client/streams.hpp"
#include "vm/stepper/client/wire.hpp"

namespace edenvm::vm::stepper {

// A refusal of the VM's is thrown as a StepperError.
class Child {
 public:
  // `words` are those of edenvm-stepped. The first request must be Command::kStart.
  Child(const std::vector<std::string>& words, Streams& streams);
  ~Child();
  Child(const Child&) = delete;

  // For a request that lets the program run. If that ends, the stop says so.
  Arrival run(const Request& request);

  // For the others.
  template <class Body>
  Body ask(const Request& request) {
    std::optional<Answer> answer = exchange(request);
    require_alive();
    return std::get<Body>(std::move(*answer));
  }

  int socket() const { return socket_.get(); }
  // The gravest of which the VM has told.
  const std::optional<Hazard>& hazard() const { return hazard_; }

 private:
  void require_alive() const;
  // Nothing if the process has ended.
  std::optional<Answer> exchange(const Request& request);
  void reap();

  pid_t process_ = 0;  // Zero once it has been waited for.
  Descriptor socket_;
  Wire wire_;
  Stop end_;
  std::optional<Hazard> hazard_;
};

}  // namespace edenvm::vm::stepper
