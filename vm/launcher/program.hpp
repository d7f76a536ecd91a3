// Turns each form of MAIN into one of the four that the JDK's LauncherHelper loads.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "classfile/parser.hpp"
#include "vm/launcher/command_line.hpp"
#include "vm/options/vm_options.hpp"

namespace edenvm::vm::launcher {

// LauncherHelper's own numbers.
enum class LaunchMode : int32_t { kClass = 1, kJar = 2, kModule = 3, kSource = 4 };

// The strings are in the platform's encoding.
struct Program {
  LaunchMode mode;
  std::string name;  // Of the class, the jar or the module.
  std::vector<std::string> arguments;

  // For a class or a jar: what the JDK will look for, and where.
  std::string class_name = {};
  std::string class_path = {};
};

std::string with_dots(std::string name);
// The name that the file gives its class, with slashes. Throws std::runtime_error.
std::string name_in_class_file(const std::string& path, classfile::ParseOptions accepted);

// Adds the properties that depend on MAIN to `options`. A fault in a file shows here, before the VM starts,
// as a std::runtime_error.
Program find_program(const CommandLine& command, VmOptions& options);

}  // namespace edenvm::vm::launcher
