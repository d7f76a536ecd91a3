// Divides a `java` command line into the launcher's options, the VM's options, MAIN and its arguments.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace edenvm::vm::launcher {

enum class MainKind : uint8_t { kClassName, kClassFile, kJar, kSourceFile, kModule };
enum class Stream : uint8_t { kOutput, kError };

// What the launcher is asked to print, once the VM has started.
struct Questions {
  std::optional<std::string> settings;  // The whole option, which the JDK takes apart.
  std::optional<Stream> version;        // Where to print it, if at all.
  bool lists_modules = false;
  std::optional<std::string> module_to_describe;
};

struct CommandLine {
  std::vector<std::string> vm_options;  // In the forms that parse_options takes.
  size_t inherited_count = 0;           // Of those, how many came from the environment.
  MainKind kind = MainKind::kClassName;
  std::optional<std::string> main;
  std::vector<std::string> arguments;
  std::vector<std::string> argument_files;  // The @files that were read.

  Questions questions;
  bool stops_after_answers = false;
  bool wants_help = false;
  bool is_dry_run = false;
};

// Also reads CLASSPATH, JDK_JAVA_OPTIONS and @files. Throws OptionError.
CommandLine read_command_line(std::span<const std::string> arguments);

std::vector<std::string_view> launcher_option_names();
std::string describe_launcher_options();

}  // namespace edenvm::vm::launcher
