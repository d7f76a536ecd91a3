#include "vm/options/file_name.hpp"

#include <unistd.h>

#include <array>
#include <ctime>

namespace edenvm::vm {

std::string expand_file_name(std::string path) {
  if (const size_t position = path.find("%p"); position != std::string::npos) {
    path.replace(position, 2, std::to_string(getpid()));
  }
  if (const size_t position = path.find("%t"); position != std::string::npos) {
    const std::time_t now = std::time(nullptr);
    std::tm fields{};
    std::array<char, 32> text{};
    std::strftime(text.data(), text.size(), "%F_%H-%M-%S", localtime_r(&now, &fields));
    path.replace(position, 2, text.data());
  }
  return path;
}

}  // namespace edenvm::vm
