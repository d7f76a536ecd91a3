// The main attributes of a jar's manifest, such as Main-Class (JAR File Specification, "JAR Manifest").
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "classfile/source/class_source.hpp"

namespace edenvm::classfile {

class Jar;

class Manifest {
 public:
  // Reads as far as the first blank line. Like the JDK, it passes over a last line that has no line end.
  // Throws SourceError, naming `origin`, for a line that is no attribute.
  Manifest(std::string_view text, std::string_view origin);

  // Case does not matter in `name`. If the attribute is given twice, the last value counts.
  std::optional<std::string> find(std::string_view name) const;

  // The folders and jars that Class-Path names, for a jar at `jar_path`.
  std::vector<std::string> class_path(const std::string& jar_path) const;
  bool is_multi_release() const;
  // The line that was passed over for lack of a line end, if there is one.
  const std::string& unfinished_line() const { return unfinished_line_; }

 private:
  std::map<std::string, std::string> attributes_;  // By name in lower case.
  std::string unfinished_line_;
};

// Nothing if the jar has no manifest. Throws SourceError if the jar is missing, or either is damaged.
std::optional<Manifest> read_manifest(const std::string& jar_path);
std::optional<Manifest> read_manifest(Jar& jar);

}  // namespace edenvm::classfile
