#include "tools/edenvm/inspect/commands.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "classfile/bytecode/disassembler.hpp"
#include "classfile/parser.hpp"
#include "tools/edenvm/arguments.hpp"
#include "tools/edenvm/inspect/layout_report.hpp"
#include "vm/launcher/settings.hpp"

namespace edenvm::tools {
namespace {

// Prints all that `produce` returns, or only its error, which may quote names from a class file.
template <class Producer>
int print_or_complain(Producer produce) {
  try {
    const std::string text = produce();
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
      return report_trouble("Standard output cannot be written.");
    }
    return EXIT_SUCCESS;
  } catch (const std::exception& error) {
    return report_trouble(classfile::printable(error.what()));
  }
}

}  // namespace

int run_disasm(Arguments arguments) {
  std::string word;
  std::vector<std::string> java_options;
  ArgumentParser parser("edenvm disasm [-cp PATH] CLASS",
                        "Lists a class's bytecode, with its constants resolved.");
  parser.operand("CLASS", word, "A class of the JDK or the class path, or a .class file");
  parser.java_options(java_options);
  if (const std::optional<int> status = parser.parse(arguments)) {
    return *status;
  }
  return print_or_complain([&] {
    ClassFinder finder(vm::read_settings(java_options));
    try {
      return classfile::disassemble(finder.find(word).file);
    } catch (const classfile::FormatError& error) {
      throw std::runtime_error(fmt::format("{} is malformed: {}. Compile it again.", word, error.what()));
    }
  });
}

int run_layout(Arguments arguments) {
  std::vector<std::string> words;
  std::vector<std::string> java_options;
  std::string model;
  bool as_json = false;
  ArgumentParser parser("edenvm layout [-cp PATH] [--model MODEL] [options] [--json] CLASS...",
                        "Shows where an object's header and fields lie. It runs no Java code.");
  parser.operands("CLASS", words, "A class, a .class file, or an array such as 'int[10]'");
  parser.choice("--model", {kModelNames.begin(), kModelNames.end()}, model,
                "Whose rules; those of the JDK if not given");
  parser.flag("--json", as_json, "One line of JSON for each class");
  parser.java_options(java_options);
  if (const std::optional<int> status = parser.parse(arguments)) {
    return *status;
  }
  return print_or_complain([&] {
    const vm::VmOptions options = vm::read_settings(java_options);
    const Geometry geometry(
        model.empty() ? model_of(options.runtime)
                      : static_cast<Model>(std::ranges::find(kModelNames, model) - kModelNames.begin()),
        options.runtime);
    ClassFinder finder(options);
    std::string text;
    for (const std::string& word : words) {
      const ObjectMap map = map_object(word, geometry, finder);
      text += (as_json ? layout_json(map, geometry) : layout_table(map)) + "\n";
    }
    return as_json ? text : text + layout_legend(geometry);
  });
}

}  // namespace edenvm::tools
