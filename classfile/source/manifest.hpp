// The main attributes of a jar's manifest, such as Main-Class (JAR File Specification, "JAR Manifest").
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "classfile/source/class_source.hpp"

namespace edenvm::classfile {

class Manifest {
 public:
  // Reads as far as the first blank line. Throws SourceError, naming `origin`, for a line that is no
  // attribute.
  Manifest(std::string_view text, std::string_view origin);

  // Case does not matter in `name`. If the attribute is given twice, the last value counts.
  std::optional<std::string> find(std::string_view name) const;

 private:
  std::map<std::string, std::string> attributes_;  // By name in lower case.
};

// Nothing if the jar has no manifest. Throws SourceError if the jar is missing, or either is damaged.
std::optional<Manifest> read_manifest(const std::string& jar_path);

}  // namespace edenvm::classfile
