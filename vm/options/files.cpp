// Reads files and lists jars.
#include "vm/options/files.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <memory>
#include <vector>

#include "vm/options/line_reader.hpp"
#include "vm/options/parser.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm {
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
    const std::string cause = std::strerror(is_folder ? EISDIR : errno);
    throw OptionError(fmt::format("Cannot read the {} {}: {}.{}", kind, path, cause, letter_case_hint(path)));
  }
}

std::string read_file(const std::string& path, std::string_view kind) {
  require_readable(path, kind);
  std::ifstream file(path, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

std::string read_text(const std::string& path, std::string_view kind) {
  constexpr size_t kLargestFile = 16 * heap::kMiB;
  require_readable(path, kind);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "re"), std::fclose);
  if (file == nullptr) {
    throw OptionError(fmt::format("Cannot read the {} {}: {}.", kind, path, std::strerror(errno)));
  }
  LineReader reader(file.get(), fmt::format("The {} {}", kind, path), kLargestFile);
  std::string text;
  while (const std::optional<std::string> line = reader.next()) {
    text += *line + '\n';
  }
  return text;
}

std::string letter_case_hint(const std::string& path) {
  std::error_code error;
  fs::path real;
  for (const fs::path& part : fs::path(path)) {
    fs::path name = part;
    if (!fs::exists(real / part, error)) {
      for (fs::directory_iterator file(real.empty() ? "." : real, error), end; file != end;
           file.increment(error)) {
        if (equals_ignoring_case(file->path().filename().native(), part.native())) {
          name = file->path().filename();
        }
      }
    }
    real /= name;
  }
  return real != path && fs::exists(real, error)
             ? fmt::format(" Did you mean {}? Letter case counts.", real.native())
             : "";
}

std::string shell_word(const std::string& path) {
  if (path.find_first_of(" \t\n!\"#$&'()*;<>?[\\]`{|}~") == std::string::npos) {
    return path;
  }
  std::string quoted = "'";
  for (const char letter : path) {
    quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  }
  return quoted + "'";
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

}  // namespace edenvm::vm
