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

struct CommandLine {
  std::vector<std::string> vm_options;  // In the forms that parse_options takes.
  MainKind kind = MainKind::kClassName;
  std::optional<std::string> main;
  std::vector<std::string> arguments;
  std::vector<std::string> argument_files;  // The @files that were read.

  std::optional<Stream> version;  // Where to print it, if at all.
  bool stops_after_version = false;
  bool wants_help = false;
  bool is_dry_run = false;
};

// Also reads CLASSPATH, JDK_JAVA_OPTIONS and @files. Throws OptionError.
CommandLine read_command_line(std::span<const std::string> arguments);

std::vector<std::string_view> launcher_option_names();
std::string describe_launcher_options();

}  // namespace edenvm::vm::launcher
