#include "classfile/source/manifest.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <sstream>

#include "classfile/source/jar.hpp"

namespace edenvm::classfile {
namespace {

std::string lower_case(std::string_view name) {
  std::string lower(name);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') {
      letter += 'a' - 'A';
    }
  }
  return lower;
}

// A line ends with CR LF, LF or CR.
std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  text.remove_prefix(line.size());
  text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<size_t>(1, text.size()));
  return line;
}

// A URL spells some bytes as % and two hexadecimal digits.
std::string without_escapes(std::string_view url) {
  std::string path;
  while (!url.empty()) {
    uint8_t escaped = 0;
    const bool is_escape =
        url.front() == '%' && url.size() >= 3 &&
        std::from_chars(url.begin() + 1, url.begin() + 3, escaped, 16).ptr == url.begin() + 3;
    path += is_escape ? static_cast<char>(escaped) : url.front();
    url.remove_prefix(is_escape ? 3 : 1);
  }
  return path;
}

}  // namespace

Manifest::Manifest(std::string_view text, std::string_view origin) {
  const size_t finished = text.find_last_of("\r\n") + 1;
  unfinished_line_ = text.substr(finished);
  text = text.substr(0, finished);
  std::string* value = nullptr;
  int line_number = 1;
  for (std::string_view line = take_line(text); !line.empty(); line = take_line(text), ++line_number) {
    const size_t colon = line.find(": ");
    if (line.front() == ' ' && value != nullptr) {
      value->append(line.substr(1));
    } else if (line.front() != ' ' && colon != line.npos && colon > 0) {
      value = &attributes_[lower_case(line.substr(0, colon))];
      *value = line.substr(colon + 2);
    } else {
      throw_unreadable(origin, fmt::format("line {} is not of the form \"Name: value\"", line_number));
    }
  }
}

std::optional<std::string> Manifest::find(std::string_view name) const {
  const auto attribute = attributes_.find(lower_case(name));
  return attribute == attributes_.end() ? std::nullopt : std::optional(attribute->second);
}

// The entries are URLs, relative to where the jar really is. The JDK follows only those of files.
std::vector<std::string> Manifest::class_path(const std::string& jar_path) const {
  constexpr std::string_view kFileScheme = "file:";
  std::error_code ignored;
  const std::filesystem::path folder = std::filesystem::canonical(jar_path, ignored).parent_path();
  std::vector<std::string> paths;
  std::istringstream urls(find("Class-Path").value_or(""));
  for (std::string url; urls >> url;) {
    if (lower_case(url).starts_with(kFileScheme)) {
      url.erase(0, kFileScheme.size());
    } else if (url.find(':') < url.find('/')) {
      continue;
    }
    // It is the final slash that marks a folder.
    const std::filesystem::path path = (folder / without_escapes(url)).lexically_normal();
    if (!std::filesystem::is_directory(path, ignored) || !path.has_filename()) {
      paths.push_back(path);
    }
  }
  return paths;
}

bool Manifest::is_multi_release() const {
  return lower_case(find("Multi-Release").value_or("")) == "true";
}

std::optional<Manifest> read_manifest(const std::string& jar_path) {
  Jar jar(jar_path);
  return read_manifest(jar);
}

// The last entry of that name counts, in any letter case.
std::optional<Manifest> read_manifest(Jar& jar) {
  const std::vector<std::string> names = jar.entry_names();
  const auto name = std::find_if(names.rbegin(), names.rend(), [](const std::string& candidate) {
    return lower_case(candidate) == "meta-inf/manifest.mf";
  });
  const std::optional<std::vector<uint8_t>> text = name == names.rend() ? std::nullopt : jar.read(*name);
  if (!text) {
    return std::nullopt;
  }
  return Manifest(std::string(text->begin(), text->end()), fmt::format("{} in {}", *name, jar.path()));
}

}  // namespace edenvm::classfile
