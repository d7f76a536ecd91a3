#include "classfile/source/manifest.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "classfile/source/jar.hpp"

namespace edenvm::classfile {
namespace {

constexpr const char* kManifestName = "META-INF/MANIFEST.MF";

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

}  // namespace

Manifest::Manifest(std::string_view text, std::string_view origin) {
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

std::optional<Manifest> read_manifest(const std::string& jar_path) {
  const std::optional<std::vector<uint8_t>> text =
      Jar(jar_path).read(kManifestName, Jar::Match::kIgnoringCase);
  if (!text) {
    return std::nullopt;
  }
  return Manifest(std::string(text->begin(), text->end()), fmt::format("{} in {}", kManifestName, jar_path));
}

}  // namespace edenvm::classfile
