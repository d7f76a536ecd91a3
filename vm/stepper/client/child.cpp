#include "vm/stepper/client/child.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>

#include "vm/argument_vector.hpp"
#include "vm/sibling_file.hpp"
#include "vm/standard_descriptors.hpp"

namespace edenvm {
namespace {

using namespace vm::stepper;

std::string stepped_program() {
  return vm::sibling_file(&stepped_program, "edenvm-stepped");
}

// Gives the new process `descriptors` as its 0, 1, 2 and 3. Returns an errno.
int spawn(pid_t& process, std::vector<std::string> words, std::array<int, 4> descriptors) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (size_t target = 0; target < descriptors.size(); ++target) {
    // By way of a copy, since one's source may be another's target. What is not open becomes /dev/null.
    int& source = descriptors[target];
    source = fcntl(source, F_DUPFD_CLOEXEC, descriptors.size());
    if (source < 0) {
      posix_spawn_file_actions_addopen(&actions, target, "/dev/null", O_RDWR, 0);
    } else {
      posix_spawn_file_actions_adddup2(&actions, source, target);
    }
  }
  const std::vector<char*> pointers = vm::argument_vector(words);
  const int error = posix_spawn(&process, pointers.front(), &actions, nullptr, pointers.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  for (const int copy : descriptors) {
    close(copy);
  }
  return error;
}

// Returns the parent's end of the socket.
int start(pid_t& process, const std::vector<std::string>& arguments, const StepperOptions& options) {
  vm::reserve_standard_descriptors();
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw StepperError(fmt::format("Cannot make a socket for the VM: {}.", std::strerror(errno)));
  }
  std::vector<std::string> words{stepped_program(), options.source_path};
  words.insert(words.end(), arguments.begin(), arguments.end());
  static_assert(kChannelDescriptor == 3);
  const int error = spawn(process, words, {options.input, options.output, options.error, ends[1]});
  close(ends[1]);
  if (error != 0) {
    close(ends[0]);
    throw StepperError(fmt::format("Cannot start {}: {}. Build or install edenvm again.", words.front(),
                                   std::strerror(error)));
  }
  return ends[0];
}

}  // namespace

Stepper::Child::Child(const std::vector<std::string>& arguments, const StepperOptions& options)
    : socket_(start(process_, arguments, options)), wire_(socket_) {}

Stepper::Child::~Child() {
  if (process_ != 0) {
    kill(process_, SIGKILL);
    reap();
  }
  close(socket_);
}

void Stepper::Child::await_start() {
  stop_ = std::get<Stop>(receive());
  if (stop_.reason == StopReason::kExit) {
    throw StepperError(fmt::format("The VM ended with status {} before it came to main.", stop_.exit_status),
                       stop_.exit_status);
  }
}

const Stop& Stepper::Child::run(Command command) {
  send({command});
  return stop_ = std::get<Stop>(receive());
}

void Stepper::Child::require_alive() const {
  if (process_ == 0) {
    throw StepperError(stop_.explanation + " There is nothing left to step or to look at.",
                       stop_.exit_status);
  }
}

void Stepper::Child::send(const Request& request) {
  require_alive();
  wire_.send_request(request);
}

Answer Stepper::Child::receive() {
  std::optional<Answer> answer = wire_.receive_answer();
  if (!answer) {
    reap();
    return stop_;
  }
  if (const auto* failure = std::get_if<Failure>(&*answer)) {
    throw StepperError(failure->error);
  }
  return std::move(*answer);
}

void Stepper::Child::reap() {
  constexpr int kSignalBase = 128;  // As shells report a death by a signal.
  int status = 0;
  while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
  }
  process_ = 0;
  stop_ = {};
  stop_.reason = StopReason::kExit;
  stop_.exit_status = WIFSIGNALED(status) ? kSignalBase + WTERMSIG(status) : WEXITSTATUS(status);
  stop_.explanation =
      WIFSIGNALED(status)
          ? fmt::format("The program was killed by a signal: {}.", strsignal(WTERMSIG(status)))
          : fmt::format("The program has ended with status {}.", stop_.exit_status);
}

}  // namespace edenvm
