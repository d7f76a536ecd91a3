// Shares the keyboard between the prompt and the program. The program cannot simply have the terminal: a
// thread that is stopped inside read() would go on taking the keys that are meant for the prompt.
#pragma once

#include <array>
#include <functional>
#include <string>

namespace edenvm::tools::step {

class KeyboardRelay {
 public:
  // Throws StepperError.
  KeyboardRelay();
  ~KeyboardRelay();
  KeyboardRelay(const KeyboardRelay&) = delete;

  int program_input() const { return input_[kFar]; }

  // What is typed while `action` runs goes to the program. Returns the part that it has not read.
  std::string lend_during(const std::function<void()>& action);

 private:
  static constexpr int kNear = 0;
  static constexpr int kFar = 1;

  void relay() const;

  std::array<int, 2> input_{};
  int stop_event_;
};

}  // namespace edenvm::tools::step
