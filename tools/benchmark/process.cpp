// The child writes to files rather than pipes, so that the driver sleeps for all of the time measured.
#include "tools/benchmark/process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <system_error>

#include "vm/argument_vector.hpp"

namespace edenvm::tools::benchmark {
namespace {

namespace fs = std::filesystem;

class TemporaryFolder {
 public:
  TemporaryFolder() {
    std::string name = fs::absolute(fs::temp_directory_path() / "edenvm-bench-XXXXXX");
    if (mkdtemp(name.data()) == nullptr) {
      throw std::system_error(errno, std::generic_category(), "cannot create " + name);
    }
    path_ = name;
  }
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  fs::path operator/(const char* name) const { return path_ / name; }

 private:
  fs::path path_;
};

bool redirect(int descriptor, const fs::path& path, int flags) {
  return dup2(open(path.c_str(), flags | O_CLOEXEC, S_IRUSR | S_IWUSR), descriptor) == descriptor;
}

[[noreturn]] void become(char* const* argv, const TemporaryFolder& folder, unsigned timeout_seconds) {
  if (redirect(STDERR_FILENO, folder / "errors", O_WRONLY | O_CREAT) &&
      redirect(STDOUT_FILENO, folder / "output", O_WRONLY | O_CREAT) &&
      redirect(STDIN_FILENO, folder / "input", O_RDONLY) && chdir((folder / "work").c_str()) == 0) {
    alarm(timeout_seconds);            // It outlives exec, and no JVM handles the signal.
    prctl(PR_SET_PDEATHSIG, SIGKILL);  // A JVM that hangs must not outlive an interrupted run.
    execvp(argv[0], argv);
  }
  perror(argv[0]);
  _exit(127);
}

std::string describe_failure(int status, unsigned timeout_seconds) {
  if (WIFEXITED(status)) {
    return WEXITSTATUS(status) == 0 ? "" : fmt::format("exited with status {}", WEXITSTATUS(status));
  }
  if (WTERMSIG(status) == SIGALRM) {
    return fmt::format("did not finish in {} s (--timeout sets the limit)", timeout_seconds);
  }
  return fmt::format("was killed by signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)));
}

double in_seconds(timeval time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

}  // namespace

Outcome run_process(std::vector<std::string> command, unsigned timeout_seconds, const std::string& input) {
  if (command.front().find('/') != std::string::npos) {
    command.front() = fs::absolute(command.front());  // The child starts in another folder.
  }
  const TemporaryFolder folder;
  fs::create_directory(folder / "work");
  std::ofstream(folder / "input") << input;
  const std::vector<char*> argv = vm::argument_vector(command);

  const auto start = std::chrono::steady_clock::now();
  const pid_t child = fork();
  if (child == 0) {
    become(argv.data(), folder, timeout_seconds);
  }
  int status = 0;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot run " + command.front());
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;

  Outcome outcome;
  outcome.cost = {.seconds = elapsed.count(),
                  .peak_resident_bytes = usage.ru_maxrss * 1024,
                  .cpu_seconds = in_seconds(usage.ru_utime) + in_seconds(usage.ru_stime)};
  outcome.failure = describe_failure(status, timeout_seconds);
  outcome.output = read_file(folder / "output");
  outcome.errors = read_file(folder / "errors");
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder / "work")) {
    if (entry.is_regular_file()) {
      outcome.files[entry.path().lexically_relative(folder / "work")] = read_file(entry.path());
    }
  }
  return outcome;
}

std::string read_file(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

}  // namespace edenvm::tools::benchmark
