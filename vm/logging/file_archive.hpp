// The older files of a rotated log, named as HotSpot names them: gc.log.0, gc.log.1 and so on, in a ring.
#pragma once

#include <optional>
#include <string>

namespace edenvm::vm::logging {

class FileArchive {
 public:
  // Nothing if `count` is zero, or if the path names something that must not be renamed, such as /dev/null.
  static std::optional<FileArchive> of(const std::string& path, size_t count);

  // Gives the log's file, if there is one, the first name that is free, or else that of the oldest.
  void take_file();

 private:
  FileArchive(std::string path, size_t count);

  std::string name_of(size_t number) const;

  std::string path_;
  size_t count_;
  size_t next_ = 0;
};

}  // namespace edenvm::vm::logging
