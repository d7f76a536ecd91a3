// Where the boot loader finds class files: a folder, a jar, or the JDK's image. All are thread-safe.
#pragma once

#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "classfile/constant_pool.hpp"

namespace edenvm::classfile {

// A source that cannot be opened or read. The message names the file and the cause.
class SourceError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct FoundClass {
  Bytes bytes;  // Views `storage`, or memory that lives as long as the source.
  std::vector<uint8_t> storage;
};

class ClassSource {
 public:
  virtual ~ClassSource() = default;

  // `name` is an internal class name, in modified UTF-8.
  virtual std::optional<FoundClass> find(std::string_view name) = 0;
  virtual const std::string& path() const = 0;
  // The folders and jars that are searched right after this source.
  virtual std::vector<std::string> further_paths() const { return {}; }
};

// A folder or a jar, whichever `path` is, as the boot loader reads it. Throws SourceError.
std::unique_ptr<ClassSource> open_class_source(const std::string& path);

// The same as the application's loader reads it, which obeys a jar's manifest: Class-Path adds further paths,
// and Multi-Release puts the classes for the newest Java up to `release` first. Zero turns the latter off.
std::unique_ptr<ClassSource> open_class_path_entry(const std::string& path, int release);

}  // namespace edenvm::classfile
