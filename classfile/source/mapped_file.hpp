// A whole file, open and mapped read-only for as long as the object lives.
#pragma once

#include <string>
#include <string_view>
#include <vector>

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

  // Copies a part of bytes() without touching the mapping. For small scattered parts that is quicker than a
  // page fault, which also makes the pages around it resident. Throws SourceError.
  std::vector<uint8_t> copy(Bytes part) const;

 private:
  class Descriptor {
   public:
    explicit Descriptor(const std::string& path);
    ~Descriptor();
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;

    int number() const { return number_; }  // Negative if the file could not be opened.

   private:
    int number_;
  };

  std::string path_;
  Descriptor descriptor_;
  void* address_ = nullptr;
  size_t size_ = 0;
};

// A copy, because a compiler may rewrite the file while the class is in use. Throws SourceError, also for a
// file that is larger than a class file may be.
std::vector<uint8_t> read_class_file(const std::string& path);

// Throws the SourceError "Cannot read PATH: CAUSE".
[[noreturn]] void throw_unreadable(std::string_view path, std::string_view cause);

}  // namespace edenvm::classfile
