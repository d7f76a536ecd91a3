// Starts the Java programs of this folder under a Stepper, and has what the tests of it share.
#pragma once

#include <fcntl.h>
#include <gmock/gmock.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <string>
#include <thread>
#include <vector>

#include "vm/stepper/stepper.hpp"

namespace edenvm {

// `words` are options, the main class and its arguments.
inline Stepper start(std::vector<std::string> words, StepperOptions options = {}) {
  words.insert(words.begin(), {"-cp", EDENVM_CLASSES});
  options.source_path = EDENVM_SOURCE_DIR "/tests/stepper/programs";
  return Stepper(words, options);
}

// Goes through what is left of the `new` at which the program stands.
inline std::vector<Phase> remaining_phases(Stepper& vm) {
  std::vector<Phase> phases;
  while (vm.phase().reason == StopReason::kPhase) {
    phases.push_back(vm.stop().phase);
  }
  return phases;
}

// The line of programs/Lives.java that ends in the comment `// marker`.
inline int line_marked(const std::string& marker) {
  std::ifstream source(EDENVM_SOURCE_DIR "/tests/stepper/programs/Lives.java");
  int number = 1;
  for (std::string line; std::getline(source, line) && !line.ends_with("// " + marker);) {
    ++number;
  }
  return number;
}

inline Stop run_to_marker(Stepper& vm, const std::string& marker) {
  return vm.run_to_line("Lives.java", line_marked(marker));
}

// The message of the StepperError that `action` throws.
template <class Action>
std::string refusal(Action action) {
  try {
    action();
  } catch (const StepperError& error) {
    return error.what();
  }
  return "nothing was thrown";
}

inline Value named(const std::vector<Value>& values, const std::string& name) {
  const auto found = std::ranges::find(values, name, &Value::name);
  return found == values.end() ? Value{.name = name, .type = "", .text = "absent"} : *found;
}

struct Pipe {
  Pipe() { EXPECT_EQ(pipe2(ends.data(), O_CLOEXEC), 0); }
  ~Pipe() {
    close(ends[0]);
    close(ends[1]);
  }

  std::string read_line() const {
    std::string line;
    for (char letter = 0; read(ends[0], &letter, 1) == 1 && letter != '\n';) {
      line += letter;
    }
    return line;
  }

  std::array<int, 2> ends{};
};

// Resumes, and interrupts once the program has printed a line.
inline Stop resume_and_interrupt(Stepper& vm, const Pipe& output) {
  const std::jthread interrupter([&] {
    output.read_line();
    vm.interrupt();
  });
  return vm.resume();
}

inline Stop resume_and_keep_interrupting(Stepper& vm) {
  const std::jthread interrupter([&](const std::stop_token& token) {
    while (!token.stop_requested()) {
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
      vm.interrupt();
    }
  });
  return vm.resume();
}

}  // namespace edenvm
