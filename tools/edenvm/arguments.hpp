// Reads a subcommand's words. The subcommand declares what it takes and where each value goes; CLI11, which
// is slow to compile, stays behind this header.
//
//   ArgumentParser parser("edenvm report FILE [-o OUT]", "Summarise a trace");
//   parser.operand("FILE", file, "The trace");
//   parser.option("-o,--output", "OUT", output, "Write here");
//   if (const std::optional<int> status = parser.parse(arguments)) {
//     return *status;
//   }
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/edenvm/commands.hpp"

namespace edenvm::tools {

class ArgumentParser {
 public:
  ArgumentParser(const std::string& usage, const std::string& summary);
  ~ArgumentParser();

  // `names` is like "--json" or "-o,--output". A target keeps its value if the option is not given.
  void flag(const std::string& names, bool& target, const std::string& help);
  void option(const std::string& names, const std::string& value_name, std::string& target,
              const std::string& help);
  void repeated_option(const std::string& names, const std::string& value_name,
                       std::vector<std::string>& target, const std::string& help);
  void required_option(const std::string& names, const std::string& value_name, std::string& target,
                       const std::string& help);
  void choice(const std::string& names, const std::vector<std::string>& choices, std::string& target,
              const std::string& help);

  // Exactly one word, and one or more.
  void operand(const std::string& name, std::string& target, const std::string& help);
  void operands(const std::string& name, std::vector<std::string>& target, const std::string& help);

  // Options that were not declared are taken for `java`'s, such as -cp PATH, and collected here unchecked.
  void java_options(std::vector<std::string>& target);
  // The same, followed by MAIN and all that comes after it: the words for vm::run_java.
  void java_command(std::vector<std::string>& target);

  // Nothing if the subcommand is to go on. Otherwise its exit status: the help or an error has been printed.
  std::optional<int> parse(Arguments arguments);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

// Runs the subcommand that the first word names, or prints the help. Returns the exit status.
int dispatch(Arguments arguments);

// Prints "Error: " and the message on standard error, and returns kTrouble.
int report_trouble(std::string_view message);

}  // namespace edenvm::tools
