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

namespace edenvm::vm::stepper {
namespace {

std::string stepped_program() {
  return vm::sibling_file(&stepped_program, "edenvm-stepped");
}

using Descriptors = std::array<int, kFirstJournalDescriptor + kStandardStreams>;

// Gives the new process `descriptors` as its 0, 1, 2 and so on. Returns an errno.
int spawn(pid_t& process, std::vector<std::string> words, Descriptors descriptors) {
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
Descriptor start(pid_t& process, std::vector<std::string> words, Streams& streams) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw StepperError(fmt::format("Cannot make a socket for the VM: {}.", std::strerror(errno)));
  }
  Descriptor near(ends[0]);
  const Descriptor far(ends[1]);
  Descriptors descriptors{};
  descriptors[kChannelDescriptor] = far.get();
  for (int number = 0; number < kStandardStreams; ++number) {
    descriptors[number] = streams.stream(number);
    descriptors[kFirstJournalDescriptor + number] = streams.journal(number);
  }
  words.insert(words.begin(), stepped_program());
  if (const int error = spawn(process, words, descriptors); error != 0) {
    throw StepperError(fmt::format("Cannot start {}: {}. Build or install edenvm again.", words.front(),
                                   std::strerror(error)));
  }
  return near;
}

}  // namespace

Child::Child(const std::vector<std::string>& words, Streams& streams)
    : socket_(start(process_, words, streams)), wire_(socket_.get()) {}

Child::~Child() {
  if (process_ != 0) {
    kill(process_, SIGKILL);
    reap();
  }
}

Arrival Child::run(const Request& request) {
  std::optional<Answer> answer = exchange(request);
  return answer ? std::get<Arrival>(std::move(*answer)) : Arrival{end_, {.output_size = UINT64_MAX}};
}

void Child::require_alive() const {
  if (process_ == 0) {
    throw StepperError(
        end_.explanation + " There is nothing left to step or to look at, unless you go `back`.",
        end_.exit_status);
  }
}

std::optional<Answer> Child::exchange(const Request& request) {
  require_alive();
  wire_.send_request(request);
  while (std::optional<Answer> answer = wire_.receive_answer()) {
    if (const auto* failure = std::get_if<Failure>(&*answer)) {
      throw StepperError(failure->error);
    }
    const auto* hazard = std::get_if<Hazard>(&*answer);
    if (hazard == nullptr) {
      return answer;
    }
    if (!hazard_ || hazard->changes_world) {
      hazard_ = *hazard;
    }
  }
  reap();
  return std::nullopt;
}

void Child::reap() {
  constexpr int kSignalBase = 128;  // As shells report a death by a signal.
  int status = 0;
  while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
  }
  process_ = 0;
  end_.reason = StopReason::kExit;
  end_.exit_status = WIFSIGNALED(status) ? kSignalBase + WTERMSIG(status) : WEXITSTATUS(status);
  end_.explanation = WIFSIGNALED(status)
                         ? fmt::format("The program was killed by a signal: {}.", strsignal(WTERMSIG(status)))
                         : fmt::format("The program has ended with status {}.", end_.exit_status);
}

}  // namespace edenvm::vm::stepper
