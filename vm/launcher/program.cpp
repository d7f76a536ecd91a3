// Checks the file that MAIN names, and works out the class path that it implies.
#include "vm/launcher/program.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <optional>

#include "classfile/modified_utf8.hpp"
#include "classfile/parser.hpp"
#include "classfile/source/manifest.hpp"
#include "runtime/warning.hpp"
#include "vm/jdk/releases/releases.hpp"
#include "vm/options/files.hpp"
#include "vm/options/java_home.hpp"
#include "vm/options/parser.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm::launcher {
namespace {

namespace fs = std::filesystem;

constexpr const char* kClassPath = "java.class.path";

std::string last_value(const VmOptions& options, std::string_view property) {
  std::string last;
  for (const auto& [name, value] : options.properties) {
    if (name == property) {
      last = value;
    }
  }
  return last;
}

// Only a warning, since `java` passes over entries that do not exist and the program may not need them.
void warn_of_semicolons(std::string_view kind, std::string path) {
  const auto is_several = [](std::string_view entry) {
    std::error_code ignored;
    return entry.find(';') != std::string_view::npos && !fs::exists(entry, ignored);
  };
  if (std::ranges::any_of(split(path, ':'), is_several)) {
    std::ranges::replace(path, ';', ':');
    runtime::warn(
        fmt::format("';' separates the entries of a {} only on Windows. Write {}", kind, shell_word(path)));
  }
}

const std::string& as_class_path_entry(const std::string& path) {
  if (path.find(':') != std::string::npos) {
    throw OptionError(
        fmt::format("{} cannot be on the class path, where ':' separates entries. Move or rename it.", path));
  }
  return path;
}

// Class files.

// The folder from which `relative` leads to `file`, if there is one.
std::optional<std::string> root_of(const std::string& file, const std::string& relative) {
  if (!file.ends_with("/" + relative)) {
    return std::nullopt;
  }
  return file.substr(0, std::max<size_t>(file.size() - relative.size() - 1, 1));
}

// Puts the root of the class's package at the front of the class path. Returns the class's name.
std::string prepare_class_file(const std::string& path, VmOptions& options) {
  const std::string name = name_in_class_file(path, {.name = {},
                                                     .enable_preview = options.runtime.enable_preview,
                                                     .release = options.runtime.java_release});
  const std::string relative = name + ".class";
  std::optional<std::string> root = root_of(fs::canonical(path), relative);
  if (!root) {
    root = root_of(fs::absolute(path), relative);  // The package's folders may be symbolic links.
  }
  if (!root) {
    throw OptionError(
        fmt::format("{} holds the class {}, so its path must end in {}. Move it there; `javac -d FOLDER` "
                    "makes a package's folders.",
                    path, with_dots(name), relative));
  }
  const std::string others = last_value(options, kClassPath);
  options.properties.emplace_back(kClassPath,
                                  as_class_path_entry(*root) + (others.empty() ? "" : ":" + others));
  return with_dots(name);
}

// As with `java`, the jar is the whole class path; its manifest may add to that. Returns the main class.
std::string prepare_jar(const std::string& path, VmOptions& options) {
  require_readable(path, "jar");
  const std::optional<classfile::Manifest> manifest = classfile::read_manifest(path);
  const std::optional<std::string> main_class = manifest ? manifest->find("Main-Class") : std::nullopt;
  if (!main_class && manifest &&
      equals_ignoring_case(split_at(manifest->unfinished_line(), ':').first, "Main-Class")) {
    throw OptionError(fmt::format(
        "Main-Class in the manifest of {} does not count, since its line has no line end. Add one.", path));
  }
  if (!main_class) {
    throw OptionError(
        fmt::format("{0} has no {1}. Name the class to run: edenvm -cp {0} CLASS", path,
                    manifest ? "Main-Class in its manifest" : "manifest, and so no Main-Class"));
  }
  options.properties.emplace_back(kClassPath, as_class_path_entry(path));
  return *main_class;
}

Program prepare(MainKind kind, const std::string& main, VmOptions& options) {
  switch (kind) {
    case MainKind::kClassName: return {LaunchMode::kClass, main, {}, main};
    case MainKind::kClassFile: return {LaunchMode::kClass, prepare_class_file(main, options), {}};
    case MainKind::kModule: return {LaunchMode::kModule, main, {}};
    case MainKind::kJar: return {LaunchMode::kJar, main, {}, prepare_jar(main, options)};
    case MainKind::kSourceFile: break;
  }
  require_readable(main, "source file");
  return {LaunchMode::kSource,
          std::string(jdk::release_numbered(options.runtime.java_release).source_launcher()),
          {main}};
}

}  // namespace

std::string with_dots(std::string name) {
  std::ranges::replace(name, '/', '.');
  return name;
}

std::string name_in_class_file(const std::string& path, classfile::ParseOptions accepted) {
  if (std::error_code error; !fs::exists(path, error) && !error) {
    const std::string hint = letter_case_hint(path);
    throw OptionError(
        fmt::format("There is no file {}.{}", path,
                    hint.empty() ? " To run a class on the class path, leave out \".class\"." : hint));
  }
  const std::string bytes = read_file(path, "class file");
  accepted.name = path;
  try {
    const classfile::ClassFile file =
        classfile::parse({reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size()}, accepted);
    return classfile::to_standard_utf8(file.name());
  } catch (const classfile::VersionError& error) {
    throw classfile::VersionError(error.what() + advice_on_release(error.needed_release()));
  } catch (const classfile::FormatError& error) {
    throw OptionError(fmt::format("{} is not a valid class file: {}. Compile it again.", path, error.what()));
  }
}

Program find_program(const CommandLine& command, VmOptions& options) {
  if (!command.main || command.main->empty()) {
    throw OptionError(
        "Nothing to run. Name a class, a .class file, a jar or a .java file after the options; "
        "`edenvm --help` says more.");
  }
  Program program = prepare(command.kind, *command.main, options);
  program.arguments.insert(program.arguments.end(), command.arguments.begin(), command.arguments.end());
  program.class_path = last_value(options, kClassPath);
  warn_of_semicolons("class path", program.class_path);
  warn_of_semicolons("module path", last_value(options, "jdk.module.path"));

  options.trace.program = program.arguments;
  options.trace.program.insert(options.trace.program.begin(), program.name);

  std::string java_command = program.name;
  for (const std::string& argument : program.arguments) {
    java_command += " " + argument;
  }
  options.properties.emplace_back("sun.java.command", std::move(java_command));
  return program;
}

}  // namespace edenvm::vm::launcher
