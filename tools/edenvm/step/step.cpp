// `edenvm step`: reads commands from a terminal or a pipe, and carries them out on a Stepper.
#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "tools/edenvm/arguments.hpp"
#include "tools/edenvm/step/console.hpp"
#include "tools/edenvm/step/keyboard_relay.hpp"
#include "tools/edenvm/step/line_editor.hpp"
#include "vm/options/line_reader.hpp"
#include "vm/options/parser.hpp"

namespace edenvm::tools {
namespace {

using namespace step;

constexpr const char* kPrompt = "(edenvm) ";

// While this lives, Ctrl-C interrupts the program instead of ending the command.
class InterruptScope {
 public:
  explicit InterruptScope(Stepper& stepper) {
    target_ = &stepper;
    struct sigaction action {};
    action.sa_handler = [](int /*number*/) { target_.load()->interrupt(); };
    action.sa_flags = SA_RESTART;
    sigaction(SIGINT, &action, &previous_);
  }
  ~InterruptScope() { sigaction(SIGINT, &previous_, nullptr); }
  InterruptScope(const InterruptScope&) = delete;

 private:
  static inline std::atomic<Stepper*> target_ = nullptr;
  struct sigaction previous_ {};
};

// See no-color.org.
bool wants_colour() {
  const char* refusal = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  return isatty(STDOUT_FILENO) != 0 && (refusal == nullptr || *refusal == '\0') &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

// `keyboard` is empty if the program's input is a file.
void converse(Console& console, std::optional<KeyboardRelay>& keyboard) {
  LineEditor editor(kPrompt, [&](const std::string& line) { return console.complete(line); });
  for (bool goes_on = true; goes_on;) {
    const std::string line = editor.read_line().value_or("quit");
    const auto carry_out = [&] {
      goes_on = console.carry_out(line.empty() ? console.repeatable_command() : line);
    };
    if (keyboard) {
      editor.type_ahead(keyboard->lend_during(carry_out));
    } else {
      carry_out();
    }
  }
}

// With `echoes`, the output reads as a terminal's would.
void follow_script(Console& console, bool echoes) {
  vm::LineReader script(stdin, "The script on standard input");
  try {
    while (const std::optional<std::string> line = script.next()) {
      if (echoes && !line->empty()) {
        fmt::print("{}{}\n", kPrompt, *line);
      }
      if (!console.carry_out(*line)) {
        return;
      }
    }
  } catch (const vm::OptionError& error) {
    throw StepperError(error.what());
  }
}

int step_through(const std::vector<std::string>& java_words, StepperOptions options, bool is_json) {
  // Commands from anywhere but a person at a terminal are not for the program to eat.
  const bool is_conversation = !is_json && isatty(STDIN_FILENO) != 0 && isatty(STDOUT_FILENO) != 0;
  std::optional<KeyboardRelay> keyboard;
  if (is_conversation && options.input < 0) {
    options.input = keyboard.emplace().program_input();
  }
  Stepper stepper(java_words, options);
  const std::unique_ptr<Display> display =
      is_json ? json_display(stepper) : text_display(stepper, wants_colour());
  Console console(stepper, *display);
  const InterruptScope interrupts(stepper);
  display->stop(stepper.stop());
  if (is_conversation) {
    fmt::print("Try `break new CLASS`, `continue`, `phase` and `back`, or `help`. Tab completes.\n");
    converse(console, keyboard);
  } else {
    std::fflush(stdout);
    follow_script(console, /*echoes=*/!is_json);
  }
  return stepper.stop().exit_status;
}

}  // namespace

int run_step(Arguments arguments) {
  bool is_json = false;
  std::string input;
  StepperOptions options;
  std::vector<std::string> java_words;
  ArgumentParser parser("edenvm step [--json] [options] MAIN [arguments]",
                        "Step through a program. Commands come from the terminal or standard input.");
  parser.flag("--json", is_json, "Answer in lines of JSON; the program's output goes to standard error");
  parser.option("--input", "FILE", input, "The program's standard input");
  parser.option("--source-path", "PATH", options.source_path, "Folders and jars to search for sources");
  parser.flag("--from-clinit", options.starts_at_initializer,
              "Begin in the main class's static initialiser, not in main");
  parser.java_command(java_words);
  if (const std::optional<int> status = parser.parse(arguments)) {
    return *status;
  }

  if (!input.empty()) {
    options.input = open(input.c_str(), O_RDONLY | O_CLOEXEC);
    if (options.input < 0) {
      return report_trouble(fmt::format("Cannot open the input {}: {}.", input, std::strerror(errno)));
    }
  }
  options.output = is_json ? STDERR_FILENO : STDOUT_FILENO;
  try {
    return step_through(java_words, options, is_json);
  } catch (const StepperError& error) {
    if (is_json) {
      print_json_error(error.what());
    }
    // A VM that has ended has given its own reason.
    return error.exit_status() ? *error.exit_status() : report_trouble(error.what());
  }
}

}  // namespace edenvm::tools
