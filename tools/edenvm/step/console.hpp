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

  // The first three return false for a command that is not of its kind.
  bool run(const std::string& command, const Words& arguments);
  bool go_back(const std::string& command, Words arguments);
  bool prepare(const std::string& command, const Words& arguments);
  void look(const std::string& command, const Words& arguments);

  Breakpoint set_breakpoint(Words arguments);
  void select_frame(int64_t number);
  Words candidates(const Words& earlier, const std::string& prefix);

  Stepper& stepper_;
  Display& display_;
  std::string repeatable_;
};

}  // namespace edenvm::tools::step
