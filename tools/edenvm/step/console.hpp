// The stepper's commands: reads one from a line, carries it out and shows the answer.
#pragma once

#include <string>
#include <vector>

#include "tools/edenvm/step/display.hpp"

namespace edenvm::tools::step {

class Console {
 public:
  Console(Stepper& stepper, Display& display) : stepper_(stepper), display_(display) {}

  // False for `quit`. A blank line or a comment does nothing.
  bool carry_out(const std::string& line);
  // The last command if it was a step of some kind, else "".
  const std::string& repeatable_command() const { return repeatable_; }

  // The words that the last word of `line` could become.
  std::vector<std::string> complete(const std::string& line);

 private:
  using Words = std::vector<std::string>;

  void run(const std::string& command, const Words& arguments);
  void set_breakpoint(const Words& arguments);
  Words candidates(const Words& earlier, const std::string& prefix);

  Stepper& stepper_;
  Display& display_;
  std::string repeatable_;
};

}  // namespace edenvm::tools::step
