// Requests and answers as lines of JSON on a socket. `edenvm step --json` prints the same JSON.
#pragma once

#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "vm/stepper/protocol.hpp"

namespace edenvm::vm::stepper {

std::string_view name_of(Phase phase);
std::string_view name_of(Outcome outcome);
std::string_view name_of(StopReason reason);
std::string_view name_of(WatchEvent event);

// One line of ASCII.
std::string to_json_text(const Answer& answer);

// Safe in a signal handler.
void send_interrupt(int socket);

// Does not own the socket. Sending to a peer that has gone does nothing; receiving from one gives nothing.
class Wire final : public Channel {
 public:
  explicit Wire(int socket) : socket_(socket) {}

  std::optional<Request> receive() override;
  void send(const Answer& answer) override;

  void send_request(const Request& request);
  std::optional<Answer> receive_answer();

 private:
  void write_line(const std::string& line);
  std::optional<std::string> read_line();

  int socket_;
  std::mutex writing_;
  std::string unread_;
};

}  // namespace edenvm::vm::stepper
