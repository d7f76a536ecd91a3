// `edenvm step` on a pseudo-terminal: editing, completion, Ctrl-C and colour.
#include <gmock/gmock.h>
#include <poll.h>
#include <pty.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>

namespace {

using testing::HasSubstr;

constexpr const char* kPrompt = "(edenvm) ";
constexpr const char* kControlC = "\003";
constexpr const char* kControlD = "\004";
constexpr const char* kUpArrow = "\033[A";

// `thread` is its folder in /proc, whose file `syscall` begins with the call's number and first argument.
bool is_reading_input(const std::filesystem::path& thread) {
  std::string call;
  std::getline(std::ifstream(thread / "syscall"), call);
  return call.starts_with(std::to_string(SYS_read) + " 0x0 ");
}

class Terminal {
 public:
  explicit Terminal(const char* main_class, const char* no_color = "1") {
    const winsize window{.ws_row = 50, .ws_col = 200, .ws_xpixel = 0, .ws_ypixel = 0};
    process_ = forkpty(&master_, nullptr, nullptr, &window);
    if (process_ == 0) {
      setenv("TERM", "xterm", 1);
      setenv("NO_COLOR", no_color, 1);
      execl(EDENVM_COMMAND, "edenvm", "step", "-cp", EDENVM_CLASSES, main_class, nullptr);
      _exit(EXIT_FAILURE);
    }
  }

  ~Terminal() {
    if (process_ > 0) {
      kill(process_, SIGKILL);
      wait_for_exit();
    }
    close(master_);
  }

  void type(const std::string& keys) const {
    ASSERT_EQ(write(master_, keys.data(), keys.size()), keys.size());
  }

  // What has appeared up to and including `text`.
  std::string read_until(const std::string& text) {
    constexpr int kPatienceMs = 60'000;
    while (unread_.find(text) == std::string::npos) {
      std::array<char, 4096> buffer{};
      pollfd readable{master_, POLLIN, 0};
      const ssize_t count =
          poll(&readable, 1, kPatienceMs) == 1 ? read(master_, buffer.data(), buffer.size()) : 0;
      if (count <= 0) {
        throw std::runtime_error("The terminal never showed \"" + text + "\", only: " + unread_);
      }
      unread_.append(buffer.data(), count);
    }
    std::string shown = unread_.substr(0, unread_.find(text) + text.size());
    unread_.erase(0, shown.size());
    return shown;
  }

  // Up to the next prompt, and until the editor has taken the terminal over.
  std::string read_answer() {
    std::string shown = read_until(kPrompt);
    for (termios modes{}; tcgetattr(master_, &modes) == 0 && (modes.c_lflag & ICANON) != 0;) {
      usleep(1000);
    }
    return shown;
  }

  std::string enter(const std::string& keys) {
    type(keys + "\r");
    return read_answer();
  }

  // Until the kernel shows a thread of the stepped program, a child of the command, in read() on its input.
  void wait_until_the_program_reads() const {
    const std::string process = std::to_string(process_);
    std::string program;
    std::ifstream("/proc/" + process + "/task/" + process + "/children") >> program;
    ASSERT_NE(program, "");
    const std::filesystem::path threads = "/proc/" + program + "/task";
    while (std::ranges::none_of(std::filesystem::directory_iterator(threads), is_reading_input)) {
      usleep(1000);
    }
  }

  int wait_for_exit() {
    int status = -1;
    waitpid(std::exchange(process_, 0), &status, 0);
    return status;
  }

 private:
  pid_t process_;
  int master_ = -1;
  std::string unread_;
};

TEST(TerminalTest, TabCompletesCommandsAndClasses) {
  Terminal terminal("Values");
  terminal.read_answer();
  EXPECT_THAT(terminal.enter("bre\tnew Poi\t"), HasSubstr("Breakpoint 1 at new Point."));
  terminal.type("thr\t\t");
  EXPECT_THAT(terminal.read_until("threads"), HasSubstr("thread  "));
}

TEST(TerminalTest, HistoryAndEnterRepeatACommand) {
  Terminal terminal("Calls");
  terminal.read_answer();
  EXPECT_THAT(terminal.enter("step"), HasSubstr("iconst_2"));
  EXPECT_THAT(terminal.enter(kUpArrow), HasSubstr("invokestatic"));
  EXPECT_THAT(terminal.enter(""), HasSubstr("iload_0"));
  EXPECT_THAT(terminal.enter("back"), HasSubstr("invokestatic"));
  EXPECT_THAT(terminal.enter(""), HasSubstr("iconst_2"));
}

TEST(TerminalTest, ControlCStopsTheProgramOrDropsTheLine) {
  Terminal terminal("Spins");
  terminal.read_answer();
  terminal.type("continue\r");
  terminal.read_until("spinning");
  terminal.type(kControlC);
  EXPECT_THAT(terminal.read_answer(), HasSubstr("Interrupted"));
  EXPECT_THAT(terminal.enter("where"), HasSubstr("Spins.main"));

  terminal.type("nonsense");
  terminal.read_until("nonsense");
  terminal.type(kControlC);
  EXPECT_THAT(terminal.read_answer(), HasSubstr("^C"));
  EXPECT_THAT(terminal.enter("where"), HasSubstr("Spins.main"));

  terminal.type(kControlD);
  EXPECT_EQ(terminal.wait_for_exit(), 0);
}

TEST(TerminalTest, AProgramThatReadsGetsKeysOnlyWhileItRuns) {
  Terminal terminal("Reads");
  terminal.read_answer();
  terminal.type("continue\r");
  terminal.read_until("reading");
  terminal.wait_until_the_program_reads();
  terminal.type(kControlC);
  terminal.read_answer();
  EXPECT_THAT(terminal.enter("where"), HasSubstr("Reads.main"));
  terminal.type("continue\rA\r");
  EXPECT_THAT(terminal.read_until("status 0"), HasSubstr("read 65"));
}

TEST(TerminalTest, PastedCommandsThatTheProgramLeavesUnreadReachThePrompt) {
  Terminal terminal("Calls");
  terminal.read_answer();
  terminal.type("break Calls.divide\rcontinue\rlocals\rquit\r");
  terminal.read_until("int divisor = 0");
  EXPECT_EQ(terminal.wait_for_exit(), 0);
}

TEST(TerminalTest, ColourIsOnUnlessNoColorIsSet) {
  EXPECT_THAT(Terminal("Calls", "").read_answer(), HasSubstr("\033[36miconst_1\033[0m"));
  EXPECT_THAT(Terminal("Calls", "1").read_answer(), testing::Not(HasSubstr("\033")));
}

}  // namespace
