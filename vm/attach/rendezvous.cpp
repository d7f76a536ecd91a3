#include "vm/attach/rendezvous.hpp"

#include <fmt/core.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <string_view>
#include <system_error>
#include <thread>

#include "vm/crash/crash_report.hpp"

namespace edenvm::vm::attach {
namespace {

constinit std::atomic<int> listening_socket = -1;

// Tools look in /tmp, whatever java.io.tmpdir says.
sockaddr_un address_of(pid_t process, std::string_view suffix = "") {
  sockaddr_un address{.sun_family = AF_UNIX, .sun_path = {}};
  fmt::format_to(&address.sun_path[0], "/tmp/.java_pid{}{}", process, suffix);
  return address;
}

// The socket gets its real name last, because a tool connects as soon as it sees that name. It refuses a
// socket that is open to others, or whose group is not its own.
bool publish(int descriptor) {
  constexpr int kMostWaitingTools = 5;
  const sockaddr_un draft = address_of(getpid(), ".tmp");
  unlink(draft.sun_path);
  const bool is_published = bind(descriptor, reinterpret_cast<const sockaddr*>(&draft), sizeof draft) == 0 &&
                            chmod(draft.sun_path, S_IRUSR | S_IWUSR) == 0 &&
                            chown(draft.sun_path, geteuid(), getegid()) == 0 &&
                            listen(descriptor, kMostWaitingTools) == 0 &&
                            std::rename(draft.sun_path, address_of(getpid()).sun_path) == 0;
  const int cause = errno;
  unlink(draft.sun_path);
  errno = cause;
  return is_published;
}

}  // namespace

bool is_tool_waiting() {
  return std::ranges::any_of(std::array{".", "/tmp"}, [](const char* folder) {
    struct stat file {};
    return stat(fmt::format("{}/.attach_pid{}", folder, getpid()).c_str(), &file) == 0 &&
           (file.st_uid == geteuid() || file.st_uid == 0);
  });
}

bool has_socket(pid_t process) {
  return access(address_of(process).sun_path, F_OK) == 0;
}

void open_socket() {
  if (listening_socket < 0) {
    std::atexit(remove_socket);
    crash::clean_up_after_crash(remove_socket);
  }
  const int descriptor = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  if (descriptor < 0 || !publish(descriptor)) {
    const int cause = errno;
    close(descriptor);
    throw std::system_error(
        cause, std::generic_category(),
        fmt::format("Cannot make the socket {}", std::string_view(address_of(getpid()).sun_path)));
  }
  if (const int earlier = listening_socket.exchange(descriptor); earlier >= 0) {
    shutdown(earlier, SHUT_RDWR);  // Wakes accept_tool, which closes it.
  }
}

void remove_socket() {
  unlink(address_of(getpid()).sun_path);
}

int accept_tool() {
  constexpr std::chrono::milliseconds kBetweenTries(100);
  while (true) {
    const int descriptor = listening_socket;
    if (const int connection = accept4(descriptor, nullptr, nullptr, SOCK_CLOEXEC); connection >= 0) {
      return connection;
    }
    if (descriptor != listening_socket) {
      close(descriptor);
    } else if (errno != EINTR) {
      std::this_thread::sleep_for(kBetweenTries);  // The process may have run out of descriptors for now.
    }
  }
}

}  // namespace edenvm::vm::attach
