// A jar file, read through libzip. Thread-safe.
#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "classfile/source/mapped_file.hpp"

struct zip;

namespace edenvm::classfile {

class Jar {
 public:
  enum class Match { kExact, kIgnoringCase };

  // Throws SourceError.
  explicit Jar(const std::string& path);

  const std::string& path() const { return path_; }

  // Nothing if there is no such entry. `name` is standard UTF-8. Throws SourceError if the entry is damaged.
  std::optional<std::vector<uint8_t>> read(const std::string& name, Match match = Match::kExact);
  std::vector<std::string> entry_names();

 private:
  std::string path_;
  MappedFile file_;
  std::mutex mutex_;  // A libzip archive serves one thread at a time.
  std::unique_ptr<zip, void (*)(zip*)> archive_;
};

}  // namespace edenvm::classfile
