#include "classfile/source/class_source.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include "classfile/descriptor.hpp"
#include "classfile/modified_utf8.hpp"
#include "classfile/source/jar.hpp"
#include "classfile/source/manifest.hpp"
#include "classfile/source/mapped_file.hpp"

namespace edenvm::classfile {
namespace {

bool has_file_type(const std::string& path, mode_t type) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && (status.st_mode & S_IFMT) == type;
}

// A tree of files that are named after their classes.
class FileTree : public ClassSource {
 public:
  std::optional<FoundClass> find(std::string_view name) final {
    // A valid name has no dots, so it cannot lead out of the tree. A NUL would cut the file name short.
    const std::string file_name = to_standard_utf8(name) + ".class";
    if (!is_valid_class_name(std::string_view(file_name).substr(0, file_name.rfind('.'))) ||
        file_name.find('\0') != file_name.npos) {
      return std::nullopt;
    }
    std::optional<std::vector<uint8_t>> contents = read(file_name);
    if (!contents) {
      return std::nullopt;
    }
    FoundClass found{.bytes = {}, .storage = std::move(*contents)};
    found.bytes = found.storage;
    return found;
  }

 private:
  virtual std::optional<std::vector<uint8_t>> read(const std::string& file_name) = 0;
};

class FolderSource final : public FileTree {
 public:
  explicit FolderSource(std::string path) : path_(std::move(path)) {}

  const std::string& path() const override { return path_; }

 private:
  std::optional<std::vector<uint8_t>> read(const std::string& file_name) override {
    const std::string file_path = path_ + '/' + file_name;
    if (!has_file_type(file_path, S_IFREG)) {
      return std::nullopt;
    }
    return read_class_file(file_path);
  }

  std::string path_;
};

class JarSource final : public FileTree {
 public:
  explicit JarSource(const std::string& path) : jar_(path) {}

  const std::string& path() const override { return jar_.path(); }

 private:
  std::optional<std::vector<uint8_t>> read(const std::string& file_name) override {
    return jar_.read(file_name);
  }

  Jar jar_;
};

class ApplicationJar final : public FileTree {
 public:
  ApplicationJar(const std::string& path, int release)
      : jar_(path),
        manifest_(read_manifest(jar_)),
        release_(manifest_ && manifest_->is_multi_release() ? release : 0) {}

  const std::string& path() const override { return jar_.path(); }
  std::vector<std::string> further_paths() const override {
    return manifest_ ? manifest_->class_path(path()) : std::vector<std::string>();
  }

 private:
  std::optional<std::vector<uint8_t>> read(const std::string& file_name) override {
    constexpr int kBaseRelease = 8;
    for (int release = release_; release_ > kBaseRelease && release >= kBaseRelease; --release) {
      if (auto contents = jar_.read(fmt::format("META-INF/versions/{}/{}", release, file_name))) {
        return contents;
      }
    }
    return jar_.read(file_name);
  }

  Jar jar_;
  std::optional<Manifest> manifest_;
  int release_;
};

}  // namespace

std::unique_ptr<ClassSource> open_class_source(const std::string& path) {
  if (has_file_type(path, S_IFDIR)) {
    return std::make_unique<FolderSource>(path);
  }
  return std::make_unique<JarSource>(path);
}

std::unique_ptr<ClassSource> open_class_path_entry(const std::string& path, int release) {
  if (has_file_type(path, S_IFDIR)) {
    return std::make_unique<FolderSource>(path);
  }
  return std::make_unique<ApplicationJar>(path, release);
}

}  // namespace edenvm::classfile
