#include "tests/java/harness/program.hpp"

#include <fmt/core.h>

#include <charconv>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <sstream>
#include <stdexcept>
#include <string_view>

namespace edenvm::tests {
namespace {

constexpr std::string_view kDirectivePrefix = "// @";

void apply_directive(const std::string& text, const std::string& release, Program& program) {
  std::istringstream stream(text);
  std::string name;
  stream >> name;
  const Words values(std::istream_iterator<std::string>(stream), {});
  if (name == "flags") {
    program.flags.insert(program.flags.end(), values.begin(), values.end());
  } else if (name == "hotspot-flags") {
    program.hotspot_flags = values;
  } else if (name == "variant") {
    program.variants.push_back(values);
  } else if (name == "variant-17") {
    if (release == "17") {
      program.variants.push_back(values);
    }
  } else if (name == "arguments") {
    program.arguments = values;
  } else if (name == "modes" && !values.empty()) {
    program.modes = values;
  } else if (name == "releases" && !values.empty()) {
    // CMake reads this one.
  } else if (name == "no-compact-headers" && values.empty()) {
    program.allows_compact_headers = false;
  } else if (name == "status" && values.size() == 1) {
    program.status = parse_number(values.front(), "@status");
  } else if (name == "collect-every" && values.size() == 1) {
    program.collect_every = parse_number(values.front(), "@collect-every");
  } else if (name == "compare-stderr" && values.empty()) {
    program.compare_errors = true;
  } else {
    throw std::runtime_error(fmt::format("{} has the bad directive @{}. tests/java/README.md lists them all.",
                                         program.main_class, text));
  }
}

}  // namespace

Program read_program(const std::string& name, const std::string& release) {
  const std::string topic = std::filesystem::path(name).parent_path().filename();
  const std::string simple_name = std::filesystem::path(name).stem();
  const std::string file = fmt::format("{}/{}/{}.java", EDENVM_JAVA_SOURCES, topic, simple_name);
  std::ifstream source(file);
  if (!source) {
    throw std::runtime_error(fmt::format("cannot read {}. Name a program as in opcodes/Switches.", file));
  }
  Program program;
  program.main_class = topic + "." + simple_name;
  for (std::string line; std::getline(source, line);) {
    if (line.starts_with(kDirectivePrefix)) {
      apply_directive(line.substr(kDirectivePrefix.size()), release, program);
    }
  }
  if (program.variants.empty()) {
    program.variants.emplace_back();
  }
  return program;
}

int parse_number(const std::string& text, const std::string& purpose) {
  int number = 0;
  const char* end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number);
  if (error != std::errc() || stop != end || number < 0) {
    throw std::runtime_error(fmt::format("{} takes a number from 0 up, not '{}'.", purpose, text));
  }
  return number;
}

}  // namespace edenvm::tests
