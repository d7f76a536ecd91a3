#include "vm/attach/connection.hpp"

#include <fmt/core.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <string_view>

namespace edenvm::vm::attach {
namespace {

constexpr std::string_view kVersion = "1";
constexpr ptrdiff_t kFieldCount = 5;
constexpr size_t kLongestRequest = 16384;

// A tool that stalls must not shut out the others for ever. Its reply may be going to a pager, so reading has
// longer than asking.
constexpr timeval kPatienceForRequest{.tv_sec = 10, .tv_usec = 0};
constexpr timeval kPatienceForReader{.tv_sec = 60, .tv_usec = 0};

// Takes the next field, and the NUL after it, from `rest`.
std::string take_field(std::string_view& rest) {
  const std::string_view field = rest.substr(0, rest.find('\0'));
  rest.remove_prefix(field.size() + 1);
  return std::string(field);
}

}  // namespace

Connection::Connection(int descriptor) : descriptor_(descriptor) {
  setsockopt(descriptor_, SOL_SOCKET, SO_RCVTIMEO, &kPatienceForRequest, sizeof(timeval));
  setsockopt(descriptor_, SOL_SOCKET, SO_SNDTIMEO, &kPatienceForReader, sizeof(timeval));
}

Connection::~Connection() {
  if (descriptor_ >= 0) {
    close(descriptor_);
  }
}

bool Connection::read_request() {
  const std::optional<Reply> complaint =
      is_from_same_user_or_root()
          ? receive()
          : Reply{Reply::kFailed, "Only root, or the user and group that run this VM, may attach to it.\n"};
  if (complaint) {
    send(*complaint);
  }
  return !complaint;
}

// The socket's mode says the same, but anyone who can change that must still not get in.
bool Connection::is_from_same_user_or_root() const {
  ucred peer{};
  socklen_t size = sizeof peer;
  return getsockopt(descriptor_, SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 &&
         (peer.uid == 0 || (peer.uid == geteuid() && peer.gid == getegid()));
}

std::optional<Reply> Connection::receive() {
  std::string buffer(kLongestRequest, '\0');
  std::string_view bytes;
  while (std::ranges::count(bytes, '\0') < kFieldCount) {
    if (bytes.size() == buffer.size()) {
      return Reply{Reply::kFailed, fmt::format("The request is longer than {} bytes.\n", kLongestRequest)};
    }
    const ssize_t count = recv(descriptor_, &buffer[bytes.size()], buffer.size() - bytes.size(), 0);
    if (count < 0 && errno == EINTR) {
      continue;
    }
    if (count <= 0) {
      return Reply{Reply::kFailed,
                   "The request is incomplete. It needs a version, an operation and three arguments, each "
                   "followed by a NUL.\n"};
    }
    bytes = {buffer.data(), bytes.size() + count};
    // Another version may have another number of fields, so this cannot wait for the last.
    if (const size_t end = bytes.find('\0');
        end != std::string_view::npos && bytes.substr(0, end) != kVersion) {
      return Reply{Reply::kWrongVersion,
                   fmt::format("edenvm speaks only version {} of the protocol.\n", kVersion)};
    }
  }
  take_field(bytes);
  request_.operation = take_field(bytes);
  for (std::string& argument : request_.arguments) {
    argument = take_field(bytes);
  }
  return std::nullopt;
}

void Connection::send(const Reply& reply) const {
  const std::string message = fmt::format("{}\n{}", static_cast<int>(reply.status), reply.text);
  for (std::string_view rest = message; !rest.empty();) {
    const ssize_t count = ::send(descriptor_, rest.data(), rest.size(), MSG_NOSIGNAL);
    if (count > 0) {
      rest.remove_prefix(count);
    } else if (errno != EINTR) {
      return;
    }
  }
}

}  // namespace edenvm::vm::attach
