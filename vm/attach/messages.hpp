// What a tool and the VM say to each other: one request and one reply for each connection.
#pragma once

#include <array>
#include <stdexcept>
#include <string>

namespace edenvm::vm::attach {

// An operation always has three, and those that it does not use are empty.
using Arguments = std::array<std::string, 3>;

struct Request {
  std::string operation;
  Arguments arguments;
};

struct Reply {
  // The numbers are those that the JDK's tools expect.
  enum Status : int { kDone = 0, kFailed = -1, kWrongVersion = 101 };

  Status status;
  std::string text;  // In UTF-8.
};

// An operation cannot be done. The tool shows the message to its user.
class OperationError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace edenvm::vm::attach
