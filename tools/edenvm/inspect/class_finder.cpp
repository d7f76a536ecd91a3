#include "tools/edenvm/inspect/class_finder.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>

#include "classfile/descriptor.hpp"
#include "classfile/modified_utf8.hpp"
#include "classfile/parser.hpp"
#include "classfile/source/mapped_file.hpp"

namespace edenvm::tools {
namespace {

using classfile::to_external_name;

std::vector<std::string> class_path_of(const vm::VmOptions& options) {
  std::string_view joined;
  for (const auto& [name, value] : options.properties) {
    if (name == "java.class.path") {
      joined = value;
    } else if (name == "jdk.module.path" || name == "jdk.module.upgrade.path") {
      throw std::runtime_error(
          "This subcommand searches no module path. Name its jars and folders with -cp.");
    }
  }
  std::vector<std::string> entries;
  for (size_t start = 0; start <= joined.size();) {
    const size_t end = std::min(joined.find(':', start), joined.size());
    entries.emplace_back(start == end ? "." : joined.substr(start, end - start));
    start = end + 1;
  }
  return entries;
}

// As java.util.jar.JarFile reads these two properties.
int release_of(const vm::VmOptions& options) {
  const long newest = options.runtime.java_release;
  long release = newest;
  bool is_enabled = true;
  for (const auto& [name, value] : options.properties) {
    if (name == "jdk.util.jar.version") {
      release = std::clamp(std::strtol(value.c_str(), nullptr, 10), 0L, newest);
    } else if (name == "jdk.util.jar.enableMultiRelease") {
      is_enabled = value != "false";
    }
  }
  return is_enabled ? static_cast<int>(release) : 0;
}

// The folder that holds the outermost package of the class in the file `path`.
std::string root_folder(const std::string& path, std::string_view class_name) {
  const size_t slash = path.rfind('/');
  std::string folder = slash == path.npos ? "." : path.substr(0, slash + 1) + ".";
  for (auto packages = std::ranges::count(class_name, '/'); packages > 0; --packages) {
    folder += "/..";
  }
  return folder;
}

}  // namespace

ClassFinder::ClassFinder(const vm::VmOptions& options)
    : image_(options.runtime.java_home + "/lib/modules"),
      modules_(image_.module_names()),
      release_(release_of(options)),
      java_release_(options.runtime.java_release) {
  for (const auto& [module, path] : options.runtime.module_patches) {
    patches_.push_back({path});
  }
  for (const std::string& path : options.runtime.boot_class_path) {
    boot_path_.push_back({path});
  }
  for (const std::string& path : class_path_of(options)) {
    class_path_.push_back({path});
  }
}

const ParsedClass& ClassFinder::find(const std::string& word) {
  if (word.ends_with(".class")) {
    return read_file(word);
  }
  std::string name =
      classfile::to_internal_name(classfile::encode_modified_utf8(classfile::decode_modified_utf8(word)));
  while (true) {
    if (const ParsedClass* found = find_exactly(name)) {
      return *found;
    }
    const size_t slash = name.rfind('/');
    if (slash == name.npos) {
      break;
    }
    name[slash] = '$';  // Perhaps it is a nested class.
  }
  if (const ParsedClass* found = find_exactly("java/lang/" + name)) {
    return *found;
  }
  if (word.ends_with(".jar")) {
    throw std::runtime_error(fmt::format("{0} is a jar. Name a class in it: -cp {0} CLASS.", word));
  }
  if (word.ends_with(".java")) {
    throw std::runtime_error(fmt::format("{} is a source file. Compile it, and name the class file.", word));
  }
  throw std::runtime_error(fmt::format("There is no class {} {}", word, where_it_looked()));
}

const ParsedClass* ClassFinder::superclass_of(const ParsedClass& klass) {
  if (klass.file.super_class == classfile::CpIndex::kNone) {
    return nullptr;
  }
  const std::string name(klass.file.pool.class_name(klass.file.super_class));
  const ParsedClass* super = find_exactly(name);
  if (super == nullptr) {
    throw std::runtime_error(fmt::format("{} extends {}, which is not {}",
                                         to_external_name(klass.file.name()), to_external_name(name),
                                         where_it_looked()));
  }
  return super;
}

const ParsedClass& ClassFinder::read_file(const std::string& path) {
  classfile::FoundClass contents{.bytes = {}, .storage = classfile::read_class_file(path)};
  contents.bytes = contents.storage;
  const ParsedClass& klass = parse(std::move(contents), path, /*is_privileged=*/false);
  search_first_beside(path, klass.file.name());
  return klass;
}

void ClassFinder::search_first_beside(const std::string& path, std::string_view class_name) {
  search_first(root_folder(path, class_name));
}

void ClassFinder::search_first(const std::string& path) {
  if (class_path_.front().path == path) {
    return;
  }
  std::erase_if(class_path_, [&](const PathEntry& entry) { return entry.path == path; });
  class_path_.insert(class_path_.begin(), {path});
  // Another file's folder may have classes of the same names.
  std::erase_if(by_name_,
                [](const auto& entry) { return entry.second == nullptr || !entry.second->is_privileged; });
}

const ParsedClass* ClassFinder::find_exactly(const std::string& name) {
  const ParsedClass*& found = by_name_[name];
  if (found == nullptr) {
    found = find_in_jdk(name);
  }
  if (found == nullptr) {
    found = find_on_path(class_path_, name, /*is_privileged=*/false);
  }
  return found;
}

const ParsedClass* ClassFinder::find_in_jdk(const std::string& name) {
  if (const ParsedClass* patched = find_on_path(patches_, name, /*is_privileged=*/true)) {
    return patched;
  }
  for (const std::string& module : modules_) {
    if (const std::optional<classfile::Bytes> bytes = image_.find_class(module, name)) {
      return &parse({.bytes = *bytes, .storage = {}}, fmt::format("{}/{}", module, name),
                    /*is_privileged=*/true);
    }
  }
  return find_on_path(boot_path_, name, /*is_privileged=*/true);
}

const ParsedClass* ClassFinder::find_on_path(Path& path, const std::string& name, bool is_privileged) {
  for (size_t index = 0; index < path.size(); ++index) {
    if (path[index].source == nullptr && access(path[index].path.c_str(), F_OK) == 0) {
      if (is_privileged) {
        path[index].source = classfile::open_class_source(path[index].path);
      } else {
        open_class_path_entry(index);
      }
    }
    const PathEntry& entry = path[index];
    std::optional<classfile::FoundClass> contents = entry.source ? entry.source->find(name) : std::nullopt;
    if (!contents) {
      continue;
    }
    const std::string origin = fmt::format("{}.class in {}", name, entry.path);
    const ParsedClass& klass = parse(std::move(*contents), origin, is_privileged);
    if (klass.file.name() != name) {
      throw std::runtime_error(
          fmt::format("{} holds the class {}. Use that name, with the folder above its package in -cp.",
                      origin, to_external_name(klass.file.name())));
    }
    return &klass;
  }
  return nullptr;
}

// What the entry's manifest names is searched next, unless it has been searched already.
void ClassFinder::open_class_path_entry(size_t index) {
  class_path_[index].source = classfile::open_class_path_entry(class_path_[index].path, release_);
  auto next = class_path_.begin() + static_cast<ptrdiff_t>(index) + 1;
  for (const std::string& further : class_path_[index].source->further_paths()) {
    const bool is_known = std::any_of(class_path_.begin(), next, [&](const PathEntry& entry) {
      std::error_code ignored;
      return std::filesystem::equivalent(entry.path, further, ignored);
    });
    if (!is_known) {
      next = class_path_.insert(next, {further}) + 1;
    }
  }
}

const ParsedClass& ClassFinder::parse(classfile::FoundClass contents, const std::string& origin,
                                      bool is_privileged) {
  ParsedClass& klass = *classes_.emplace_back(std::make_unique<ParsedClass>());
  klass.contents = std::move(contents);
  klass.is_privileged = is_privileged;
  try {
    klass.file = classfile::parse(klass.contents.bytes,
                                  {.name = origin, .enable_preview = true, .release = java_release_});
  } catch (const classfile::FormatError& error) {
    classfile::throw_unreadable(origin, error.what());
  }
  if ((klass.file.flags & classfile::access::kModule) != 0) {
    throw std::runtime_error(
        fmt::format("{} describes a module, not a class. Name one of its classes.", origin));
  }
  return klass;
}

std::string ClassFinder::where_it_looked() const {
  std::string joined;
  for (const PathEntry& entry : class_path_) {
    joined += (joined.empty() ? "" : ":") + entry.path;
  }
  return fmt::format("in the JDK or on the class path ({}). Check the name and its package, and -cp.",
                     joined);
}

}  // namespace edenvm::tools
