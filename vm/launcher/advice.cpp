#include "vm/launcher/advice.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <optional>

#include "classfile/source/jar.hpp"
#include "vm/jdk/release.hpp"
#include "vm/options/files.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm::launcher {
namespace {

namespace fs = std::filesystem;

// The class path may well be a home folder.
constexpr size_t kMostFilesSearched = 50'000;
constexpr size_t kMostSuggestions = 5;

// The paths of what a folder or a jar holds, from its root.
std::vector<std::string> contents_of(const std::string& entry) {
  std::error_code error;
  if (!fs::is_directory(entry, error)) {
    try {
      return classfile::Jar(entry).entry_names();
    } catch (const classfile::SourceError&) {
      return {};
    }
  }
  std::vector<std::string> paths;
  for (fs::recursive_directory_iterator file(entry, fs::directory_options::skip_permission_denied, error),
       end;
       file != end && paths.size() < kMostFilesSearched; file.increment(error)) {
    if (file->path().filename().native().starts_with('.')) {
      file.disable_recursion_pending();
    }
    paths.push_back(file->path().lexically_relative(entry));
  }
  std::ranges::sort(paths);
  return paths;
}

class Search {
 public:
  // `name` has dots, or is a path.
  explicit Search(const std::string& name)
      : wanted_(with_dots(name)), simple_name_(wanted_.substr(wanted_.rfind('.') + 1)) {}

  void look_in(const std::string& entry) {
    std::error_code ignored;
    if (!fs::exists(entry, ignored)) {
      lines_ += entry.ends_with('*') ? fmt::format("The class path's entry {} matches no jar.\n", entry)
                                     : fmt::format("The class path's entry {} does not exist.{}\n", entry,
                                                   letter_case_hint(entry));
      return;
    }
    for (const fs::path path : contents_of(entry)) {
      if (!equals_ignoring_case(path.stem().native(), simple_name_)) {
        continue;
      }
      if (path.extension() == ".class") {
        consider_class(entry, path);
      } else if (path.extension() == ".java" && fs::is_directory(entry, ignored) && !source_) {
        source_ = (entry / path).lexically_normal();
      }
    }
  }

  std::string advice() const {
    if (is_found_) {
      return "";
    }
    if (suggestions_ == 0 && source_) {
      return lines_ + fmt::format("{0} is not compiled. Run it as it is: edenvm {0}\n", shell_word(*source_));
    }
    return lines_;
  }

  bool has_suggestion() const { return is_found_ || suggestions_ != 0 || source_; }

 private:
  void consider_class(const std::string& entry, const fs::path& path) {
    const std::string name_by_path = with_dots(fs::path(path).replace_extension());
    const std::string file = (entry / path).lexically_normal();
    std::string name = name_by_path;
    try {
      name = with_dots(
          name_in_class_file(file, {.name = {}, .enable_preview = true, .release = jdk::release().number()}));
    } catch (const std::runtime_error&) {
      // It is in a jar, or has a fault that loading it will report.
    }
    if (name == name_by_path && name == wanted_) {
      is_found_ = true;
    } else if (++suggestions_ > kMostSuggestions) {
      return;
    } else if (name != name_by_path) {
      lines_ += fmt::format(
          "{} holds the class {}, whose package does not begin at the class path. Run: edenvm {}\n", file,
          name, shell_word(file));
    } else {
      lines_ += fmt::format("Did you mean {}? {}\n", name,
                            equals_ignoring_case(name, wanted_) ? "Letter case counts."
                                                                : "A class is named with its whole package.");
    }
  }

  const std::string wanted_;
  const std::string simple_name_;
  std::string lines_;
  size_t suggestions_ = 0;
  std::optional<std::string> source_;
  bool is_found_ = false;
};

}  // namespace

std::string advice_on_main_class(const Program& program) {
  if (program.class_name.empty()) {
    return "";
  }
  Search search(program.class_name);
  // An empty entry is the current folder.
  const std::string class_path = program.class_path + ":";
  for (std::string_view rest = class_path; !rest.empty(); rest = split_at(rest, ':').second) {
    const std::string_view entry = split_at(rest, ':').first;
    search.look_in(std::string(entry.empty() ? "." : entry));
  }
  if (search.has_suggestion() || program.mode == LaunchMode::kJar) {
    return search.advice();
  }
  return search.advice() +
         fmt::format("The class path is {}. Name the folder or jar that holds the class with -cp.\n",
                     program.class_path.empty() ? "the current folder" : program.class_path);
}

}  // namespace edenvm::vm::launcher
