#include "vm/launcher/hotspot_launch.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "vm/launcher/overwriting.hpp"
#include "vm/launcher/program.hpp"
#include "vm/options/java_home.hpp"
#include "vm/options/parser.hpp"
#include "vm/options/text.hpp"
#include "vm/trace/recording.hpp"

namespace edenvm::vm::launcher {
namespace {

// HotSpot's sampler misses objects inside TLABs and under Serial, and its compiler does away with some.
constexpr auto kExactOptions = std::to_array<const char*>({"-Xint", "-XX:+UseG1GC", "-XX:-UseTLAB"});
constexpr auto kInexactOptions = std::to_array<std::string_view>(
    {"-Xcomp", "-Xmixed", "-XX:+UseTLAB", "-XX:-UseG1GC", "-XX:+UseSerialGC", "-XX:+UseParallelGC",
     "-XX:+UseZGC", "-XX:+UseShenandoahGC", "-XX:+UseEpsilonGC"});

constexpr std::string_view kClassPath = "java.class.path";

// Only the options that the launcher needs are read. The rest are HotSpot's to judge.
VmOptions sort_options(const CommandLine& command) {
  constexpr std::string_view kJavaHomeOption = "--java-home=";
  VmOptions options;
  for (const std::string& option : command.vm_options) {
    if (std::ranges::count(kInexactOptions, option) != 0) {
      throw OptionError(
          fmt::format("{}: HotSpot reports every allocation only under -Xint -XX:+UseG1GC -XX:-UseTLAB. "
                      "Leave the option out.",
                      option));
    }
    if (option.starts_with("-D")) {
      options.properties.emplace_back(split_at(std::string_view(option).substr(2), '='));
    }
    if (option.starts_with(kJavaHomeOption)) {
      options.runtime.java_home = option.substr(kJavaHomeOption.size());
    } else if (!option.starts_with("-Djava.class.path=")) {
      options.arguments.push_back(option);
      options.runtime.enable_preview |= option == "--enable-preview";
    }
  }
  options.arguments.insert(options.arguments.end(), kExactOptions.begin(), kExactOptions.end());
  options.runtime.java_home = find_java_home(JdkSearch::from_environment(options.runtime.java_home));
  options.runtime.java_release = jdk_release(options.runtime.java_home);
  return options;
}

}  // namespace

HotSpotLaunch plan_hotspot_launch(std::span<const std::string> arguments, const std::string& trace_file) {
  const CommandLine command = read_command_line(arguments);
  VmOptions options = sort_options(command);
  const Program program = find_program(command, options);
  options.trace.file = trace_file;
  refuse_to_overwrite_inputs(options, command.argument_files);

  HotSpotLaunch launch{
      options.runtime.java_home + "/bin/java", options.arguments, {}, trace::header_for(options)};
  for (const auto& [name, value] : options.properties) {
    if (name == kClassPath) {
      launch.options.insert(launch.options.end(), {"-cp", value});
    }
  }
  if (command.is_dry_run) {
    launch.options.emplace_back("--dry-run");
  }
  switch (program.mode) {
    case LaunchMode::kClass: launch.program = {program.name}; break;
    case LaunchMode::kJar: launch.program = {"-jar", program.name}; break;
    case LaunchMode::kModule:
    case LaunchMode::kSource: launch.program = {"-m", program.name}; break;
  }
  launch.program.insert(launch.program.end(), program.arguments.begin(), program.arguments.end());
  return launch;
}

}  // namespace edenvm::vm::launcher
