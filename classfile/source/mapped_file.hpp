// A whole file, mapped read-only for as long as the object lives.
#pragma once

#include <string>
#include <string_view>

#include "classfile/source/class_source.hpp"

namespace edenvm::classfile {

class MappedFile {
 public:
  // Throws SourceError.
  explicit MappedFile(const std::string& path);
  ~MappedFile();
  MappedFile(const MappedFile&) = delete;
  MappedFile& operator=(const MappedFile&) = delete;

  Bytes bytes() const { return {static_cast<const uint8_t*>(address_), size_}; }

 private:
  void* address_ = nullptr;
  size_t size_ = 0;
};

// Throws the SourceError "Cannot read PATH: CAUSE".
[[noreturn]] void throw_unreadable(std::string_view path, std::string_view cause);

}  // namespace edenvm::classfile
