#include "tools/edenvm/step/keyboard_relay.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <thread>

#include "vm/stepper/stepper.hpp"

namespace edenvm::tools::step {
namespace {

using Buffer = std::array<char, 4096>;  // The most that a terminal gives at once.

}  // namespace

// A socket, since that can be read without waiting while the program's own reads still wait.
KeyboardRelay::KeyboardRelay() : stop_event_(eventfd(0, EFD_CLOEXEC)) {
  if (stop_event_ < 0 || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, input_.data()) != 0) {
    throw StepperError(
        fmt::format("Cannot make a socket for the program's input: {}.", std::strerror(errno)));
  }
}

KeyboardRelay::~KeyboardRelay() {
  for (const int descriptor : {input_[kNear], input_[kFar], stop_event_}) {
    close(descriptor);
  }
}

std::string KeyboardRelay::lend_during(const std::function<void()>& action) {
  std::thread relaying(&KeyboardRelay::relay, this);
  action();
  eventfd_t stops = 1;
  eventfd_write(stop_event_, stops);
  relaying.join();
  eventfd_read(stop_event_, &stops);

  std::string unread;
  Buffer buffer;
  for (ssize_t count = 0; (count = recv(input_[kFar], buffer.data(), buffer.size(), MSG_DONTWAIT)) > 0;) {
    unread.append(buffer.data(), count);
  }
  return unread;
}

void KeyboardRelay::relay() const {
  while (true) {
    std::array<pollfd, 2> events{{{stop_event_, POLLIN, 0}, {STDIN_FILENO, POLLIN, 0}}};
    if (poll(events.data(), events.size(), -1) < 0 && errno == EINTR) {
      continue;
    }
    if (events[0].revents != 0 || events[1].revents == 0) {
      return;
    }
    Buffer buffer;
    const ssize_t count = read(STDIN_FILENO, buffer.data(), buffer.size());
    if (count <= 0) {
      shutdown(input_[kNear], SHUT_WR);  // Ctrl-D.
      return;
    }
    send(input_[kNear], buffer.data(), count, MSG_NOSIGNAL | MSG_DONTWAIT);
  }
}

}  // namespace edenvm::tools::step
