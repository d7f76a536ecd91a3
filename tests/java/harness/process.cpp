#include "tests/java/harness/process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <system_error>
#include <thread>

namespace edenvm::tests {
namespace {

namespace fs = std::filesystem;

constexpr int kCannotStart = 127;  // As in a shell.
constexpr std::chrono::milliseconds kPollInterval{2};

class TemporaryFolder {
 public:
  TemporaryFolder() {
    std::string pattern = fs::temp_directory_path() / "edenvm-java-test-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) {
      throw std::system_error(errno, std::generic_category(), "cannot create " + pattern);
    }
    path_ = pattern;
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  const fs::path& path() const { return path_; }

 private:
  fs::path path_;
};

bool redirect(int descriptor, const fs::path& file, int flags) {
  const int opened = open(file.c_str(), flags | O_CLOEXEC, S_IRUSR | S_IWUSR);
  return opened >= 0 && dup2(opened, descriptor) >= 0;
}

// Output goes to files, since a pipe would stay open as long as any grandchild lives.
[[noreturn]] void become(Words& command, const fs::path& folder) {
  std::vector<char*> arguments;
  for (std::string& word : command) {
    arguments.push_back(word.data());
  }
  arguments.push_back(nullptr);
  prctl(PR_SET_PDEATHSIG, SIGKILL);  // A JVM that hangs must not outlive an interrupted harness.
  if (redirect(STDIN_FILENO, "/dev/null", O_RDONLY) &&
      redirect(STDOUT_FILENO, folder / "output", O_WRONLY | O_CREAT) &&
      redirect(STDERR_FILENO, folder / "errors", O_WRONLY | O_CREAT) &&
      chdir((folder / "work").c_str()) == 0) {
    execvp(arguments.front(), arguments.data());
  }
  fmt::print(stderr, "cannot run {}: {}\n", command.front(), std::strerror(errno));
  _exit(kCannotStart);
}

std::string await_ending(pid_t child, std::chrono::seconds timeout) {
  const auto deadline = std::chrono::steady_clock::now() + timeout;
  int status = 0;
  while (waitpid(child, &status, WNOHANG) != child) {
    if (std::chrono::steady_clock::now() > deadline) {
      kill(child, SIGKILL);
      waitpid(child, &status, 0);
      return fmt::format("no end after {} s", timeout.count());
    }
    std::this_thread::sleep_for(kPollInterval);
  }
  if (WIFSIGNALED(status)) {
    return fmt::format("signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)));
  }
  return exit_ending(WEXITSTATUS(status));
}

std::string read_file(const fs::path& file) {
  std::ostringstream text;
  text << std::ifstream(file, std::ios::binary).rdbuf();
  return text.str();
}

}  // namespace

std::string exit_ending(int status) {
  return fmt::format("exit status {}", status);
}

Outcome run_process(Words command, std::chrono::seconds timeout) {
  if (command.front().find('/') != std::string::npos) {
    command.front() = fs::absolute(command.front());  // The child starts in another folder.
  }
  const TemporaryFolder folder;
  fs::create_directory(folder.path() / "work");
  const pid_t child = fork();
  if (child < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot start " + command.front());
  }
  if (child == 0) {
    become(command, folder.path());
  }
  return {.ending = await_ending(child, timeout),
          .output = read_file(folder.path() / "output"),
          .errors = read_file(folder.path() / "errors")};
}

}  // namespace edenvm::tests
