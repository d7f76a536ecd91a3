// Runs one command in an empty folder, and records what it cost and all that it left behind.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace edenvm::tools::benchmark {

struct Cost {
  double seconds = 0;  // Wall time of the whole process.
  int64_t peak_resident_bytes = 0;
  double cpu_seconds = 0;  // Of all its threads.
};

struct Outcome {
  Cost cost;
  std::string failure;  // How it ended, such as "exited with status 1". Empty for status 0.
  std::string output;
  std::string errors;
  std::map<std::string, std::string> files;  // From relative path to content.
};

Outcome run_process(std::vector<std::string> command, unsigned timeout_seconds,
                    const std::string& input = "");

// Empty if the file cannot be read.
std::string read_file(const std::string& path);

}  // namespace edenvm::tools::benchmark
