// `edenvm trace`: runs a program with the recorder on, in this process or, for HotSpot, in its place.
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <stdexcept>

#include "tools/agent/settings.hpp"
#include "tools/edenvm/arguments.hpp"
#include "vm/argument_vector.hpp"
#include "vm/launcher/hotspot_launch.hpp"
#include "vm/options/file_name.hpp"
#include "vm/sibling_file.hpp"

namespace edenvm::tools {
namespace {

struct TraceRequest {
  std::string file;
  bool hotspot = false;
  bool stacks = true;
  bool lifetimes = false;
  bool boot = false;
  std::vector<std::string> java_command;
};

int trace_on_edenvm(const TraceRequest& request) {
  // First, so that the user's -XX:-Deterministic wins.
  std::vector<std::string> words{"-XX:+Deterministic", "-XX:TraceFile=" + request.file};
  if (!request.stacks) {
    words.emplace_back("-XX:-TraceStacks");
  }
  if (request.lifetimes) {
    words.emplace_back("-XX:+TraceLifetimes");
  }
  if (request.boot) {
    words.emplace_back("-XX:+TraceBoot");
  }
  words.insert(words.end(), request.java_command.begin(), request.java_command.end());
  return vm::run_java(words);
}

std::string find_agent() {
  std::string path = vm::sibling_file(&find_agent, "libedenvm_agent.so");
  if (access(path.c_str(), R_OK) != 0) {
    throw std::runtime_error(
        fmt::format("{}: {}. Build or install edenvm again.", path, std::strerror(errno)));
  }
  if (path.find('=') != std::string::npos) {
    throw std::runtime_error(fmt::format("HotSpot cannot load {}, whose path has a '='. Move edenvm.", path));
  }
  return path;
}

// `java` takes over the process, so its status and the signals sent to it need no passing on.
[[noreturn]] void trace_on_hotspot(const TraceRequest& request) {
  agent::Settings settings;
  settings.file = vm::expand_file_name(request.file);
  settings.stacks = request.stacks;
  const vm::launcher::HotSpotLaunch launch =
      vm::launcher::plan_hotspot_launch(request.java_command, settings.file);
  settings.header = launch.header;

  std::vector<std::string> words{launch.java,
                                 fmt::format("-agentpath:{}={}", find_agent(), settings.encode())};
  words.insert(words.end(), launch.options.begin(), launch.options.end());
  words.insert(words.end(), launch.program.begin(), launch.program.end());
  const std::vector<char*> pointers = vm::argument_vector(words);
  unsetenv("JDK_JAVA_OPTIONS");  // Its words are among the options already.
  execv(pointers.front(), pointers.data());
  throw std::runtime_error(fmt::format("Cannot run {}: {}. Choose another JDK with --java-home.", launch.java,
                                       std::strerror(errno)));
}

}  // namespace

int run_trace(Arguments arguments) {
  TraceRequest request;
  ArgumentParser parser(
      "edenvm trace -o FILE [--hotspot] [--no-stacks] [--lifetimes] [--boot] [options] MAIN [arguments]",
      "Run a program and record every allocation");
  parser.required_option("-o,--output", "FILE", request.file, "The trace to write");
  parser.flag("--hotspot", request.hotspot, "Run it on the JDK's own HotSpot");
  parser.flag("--stacks,!--no-stacks", request.stacks,
              "Record each allocation's call stack, as by default, or do not");
  parser.flag("--lifetimes", request.lifetimes, "Record which objects die and which stay alive");
  parser.flag("--boot", request.boot, "Record from the VM's start, not from main's");
  parser.java_command(request.java_command);
  if (const std::optional<int> status = parser.parse(arguments)) {
    return *status;
  }
  if (request.file.empty()) {
    return report_trouble("-o needs the name of the file to write.");
  }
  if (!request.hotspot) {
    return trace_on_edenvm(request);
  }
  if (request.lifetimes) {
    return report_trouble("HotSpot does not report which objects die. Leave out --lifetimes or --hotspot.");
  }
  if (request.boot) {
    return report_trouble("HotSpot reports no allocation while it boots. Leave out --boot or --hotspot.");
  }
  try {
    trace_on_hotspot(request);
  } catch (const std::runtime_error& error) {
    fmt::print(stderr, "Error: {}\n", error.what());
    return EXIT_FAILURE;  // As for a program that edenvm cannot start.
  }
}

}  // namespace edenvm::tools
