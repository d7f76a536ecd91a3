// Runs a command in an empty folder of its own, with no input, and collects what it prints.
#pragma once

#include <chrono>
#include <string>
#include <vector>

namespace edenvm::tests {

using Words = std::vector<std::string>;

struct Outcome {
  std::string ending;  // "exit status 0", "signal 11 (Segmentation fault)" or "no end after 60 s".
  std::string output;
  std::string errors;
};

// The ending of a process that exits with `status`.
std::string exit_ending(int status);

// Kills the process once `timeout` has passed. Throws std::system_error if there can be no process.
Outcome run_process(Words command, std::chrono::seconds timeout);

}  // namespace edenvm::tests
