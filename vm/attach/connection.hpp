// One tool's connection, and the form of what passes through it:
//
//   request   version NUL operation NUL argument NUL argument NUL argument NUL
//   reply     status in decimal, a line feed, and text until the VM closes the connection
//
// Reading and sending may block, so the current thread must be safe.
#pragma once

#include <optional>
#include <utility>

#include "vm/attach/messages.hpp"

namespace edenvm::vm::attach {

class Connection {
 public:
  // Takes over the descriptor.
  explicit Connection(int descriptor);
  Connection(Connection&& other) noexcept
      : descriptor_(std::exchange(other.descriptor_, -1)), request_(std::move(other.request_)) {}
  ~Connection();

  // False if the tool may not attach or its request is malformed. It has then been told why.
  bool read_request();
  const Request& request() const { return request_; }

  // Gives up silently if the tool has gone.
  void send(const Reply& reply) const;

 private:
  bool is_from_same_user_or_root() const;
  // Returns the complaint, if there is one.
  std::optional<Reply> receive();

  int descriptor_;
  Request request_;
};

}  // namespace edenvm::vm::attach
