// Reads files and lists jars.
#include "vm/launcher/files.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <vector>

#include "vm/options/parser.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm::launcher {
namespace {

namespace fs = std::filesystem;

// An entry stays as it is unless it is a wildcard that matches something.
std::string expand_entry(std::string_view entry) {
  std::error_code ignored;
  if ((entry != "*" && !entry.ends_with("/*")) || fs::exists(entry, ignored)) {
    return std::string(entry);
  }
  const std::string folder(entry.substr(0, entry.size() - 1));
  std::vector<std::string> jars;
  for (const fs::directory_entry& file : fs::directory_iterator(folder.empty() ? "." : folder, ignored)) {
    const std::string name = file.path().filename();
    if ((name.ends_with(".jar") || name.ends_with(".JAR")) && name.find(':') == std::string::npos) {
      jars.push_back(folder + name);
    }
  }
  std::ranges::sort(jars);

  std::string entries;
  for (const std::string& jar : jars) {
    entries += entries.empty() ? jar : ":" + jar;
  }
  return jars.empty() ? std::string(entry) : entries;
}

}  // namespace

void require_readable(const std::string& path, std::string_view kind) {
  std::error_code ignored;
  const bool is_folder = fs::is_directory(path, ignored);
  if (is_folder || access(path.c_str(), R_OK) != 0) {
    throw OptionError(
        fmt::format("Cannot read the {} {}: {}.", kind, path, std::strerror(is_folder ? EISDIR : errno)));
  }
}

std::string read_file(const std::string& path, std::string_view kind) {
  require_readable(path, kind);
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

std::string expand_wildcards(std::string_view class_path) {
  // Empty entries are kept: they mean the current folder.
  std::string expanded;
  while (true) {
    const auto [entry, rest] = split_at(class_path, ':');
    expanded += expand_entry(entry);
    if (entry.size() == class_path.size()) {
      return expanded;
    }
    expanded += ':';
    class_path = rest;
  }
}

}  // namespace edenvm::vm::launcher
