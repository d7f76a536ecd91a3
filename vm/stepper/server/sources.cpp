#include "vm/stepper/server/sources.hpp"

#include <algorithm>
#include <filesystem>

#include "classfile/modified_utf8.hpp"
#include "classfile/source/jar.hpp"
#include "runtime/classes/module.hpp"
#include "vm/options/files.hpp"
#include "vm/options/text.hpp"
#include "vm/stepper/server/wording.hpp"

namespace edenvm::vm::stepper {
namespace {

namespace fs = std::filesystem;

// `root` is a folder or a zip file.
std::optional<std::string> read_source(const std::string& root, const std::string& relative) {
  try {
    if (fs::is_regular_file(root)) {
      if (const auto bytes = classfile::Jar(root).read(relative)) {
        return std::string(bytes->begin(), bytes->end());
      }
    } else if (fs::is_regular_file(fs::path(root) / relative)) {
      return read_file(fs::path(root) / relative, "source file");
    }
  } catch (const std::runtime_error&) {
    // A source that cannot be read is as good as absent.
  }
  return std::nullopt;
}

// `printable` doubles backslashes, which in source are meant as they stand.
std::string printable_source(std::string_view text) {
  std::string shown;
  while (true) {
    const size_t special = text.find_first_of("\\\t");
    shown += printable(text.substr(0, special));
    if (special == std::string_view::npos) {
      return shown;
    }
    shown += text[special] == '\t' ? ' ' : '\\';
    text.remove_prefix(special + 1);
  }
}

}  // namespace

Sources::Sources(const std::string& source_path, const std::string& class_path, const std::string& java_home)
    : jdk_sources_(java_home + "/lib/src.zip") {
  constexpr int kLevelsUp = 4;  // Gradle has build/classes/java/main.
  for (const std::string_view entry : split(source_path, ':')) {
    roots_.emplace_back(entry);
  }
  const std::string entries = class_path + ":.";
  for (const std::string_view entry : split(entries, ':')) {
    std::error_code error;
    const fs::path classes = fs::weakly_canonical(entry, error);
    fs::path folder = classes;
    for (int level = 0; level <= kLevelsUp; ++level, folder = folder.parent_path()) {
      for (const fs::path& root : {folder, folder / "src", folder / "src/main/java", folder / "src/test/java",
                                   folder / classes.filename()}) {
        if (fs::exists(root, error) && std::ranges::count(roots_, root.string()) == 0) {
          roots_.push_back(root);
        }
      }
    }
  }
}

std::string Sources::find(const Klass& klass) const {
  const std::string file = classfile::to_standard_utf8(klass.file->source_file);
  // A class file may name anything here, but only a plain name can be a source.
  if (file.empty() || file.find('/') != std::string::npos) {
    return "";
  }
  const std::string path =
      classfile::to_standard_utf8(klass.name.substr(0, klass.name.rfind('/') + 1)) + file;
  if (klass.module().location.starts_with("jrt:") || klass.module().name == "java.base") {
    return read_source(jdk_sources_, klass.module().name + "/" + path).value_or("");
  }
  for (const std::string& relative : {path, file}) {
    for (const std::string& root : roots_) {
      if (std::optional<std::string> text = read_source(root, relative)) {
        return std::move(*text);
      }
    }
  }
  return "";
}

std::vector<SourceLine> Sources::lines(const Klass& klass, int first, int last) {
  if (!texts_.contains(&klass)) {
    texts_[&klass] = find(klass);
  }
  std::vector<SourceLine> lines;
  std::string_view rest = texts_[&klass];
  for (int number = 1; number <= last && !rest.empty(); ++number, rest = split_at(rest, '\n').second) {
    if (number >= first) {
      lines.push_back({number, printable_source(rest.substr(0, rest.find_first_of("\r\n")))});
    }
  }
  return lines;
}

std::string Sources::line(const Klass& klass, int number) {
  const std::vector<SourceLine> found = number < 1 ? std::vector<SourceLine>() : lines(klass, number, number);
  const std::string_view text = found.empty() ? std::string_view() : found.front().text;
  return std::string(text.substr(std::min(text.find_first_not_of(' '), text.size())));
}

}  // namespace edenvm::vm::stepper
