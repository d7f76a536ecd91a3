#include "vm/attach/commands.hpp"

#include <algorithm>
#include <map>
#include <span>

#include "runtime/runtime.hpp"
#include "vm/attach/class_histogram.hpp"
#include "vm/attach/messages.hpp"
#include "vm/attach/reports.hpp"
#include "vm/jdk/management/thread_dump.hpp"
#include "vm/options/flag_values.hpp"
#include "vm/options/parser.hpp"
#include "vm/options/text.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::attach {
namespace {

constinit jdk::JdkClass system_class("java/lang/System");
EDENVM_JDK_MEMBER jdk::JdkMethod run_finalization(system_class, "runFinalization", "()V");

// What follows a command's name.
struct Call {
  Thread& thread;
  std::map<std::string, std::string> options = {};  // With their values, which may be empty.
  std::string operand = {};

  bool is_on(const std::string& option) const {
    const auto found = options.find(option);
    if (found == options.end() || equals_ignoring_case(found->second, "false")) {
      return false;
    }
    if (!found->second.empty() && !equals_ignoring_case(found->second, "true")) {
      throw OperationError(fmt::format("{0} is on or off. Write {0}, {0}=true or {0}=false.", option));
    }
    return true;
  }

  Objects objects() const { return is_on("-all") ? Objects::kAll : Objects::kLive; }
};

struct Command {
  std::string_view name;
  std::string_view options;  // Separated by spaces.
  std::string_view operand;  // In brackets if it may be left out.
  std::string_view help;
  std::string (*run)(const Call& call);
};

std::string help(const Call& call);

std::string dump_heap(const Call& call) {
  return write_heap_dump({.path = call.operand,
                          .objects = call.objects(),
                          .is_compressed = call.options.contains("-gz"),
                          .overwrites = call.is_on("-overwrite")});
}

// DisableExplicitGC restrains only the program.
std::string collect(const Call& /*call*/) {
  runtime::the_runtime().heap().collect(heap::CollectionKind::kFull, heap::Cause::kDiagnosticCommand);
  return "";
}

std::string finalize(const Call& call) {
  run_finalization.call(call.thread);
  return "";
}

std::string print_threads(const Call& call) {
  if (call.is_on("-e")) {
    throw OperationError("Extended thread information is not supported by edenvm. Leave out -e.");
  }
  return jdk::management::thread_dump({.synchronizers = call.is_on("-l")});
}

std::string print_flags(const Call& call) {
  return call.is_on("-all") ? describe_flag_values(options()) : describe_command_line_flags(options());
}

constexpr Command kCommands[] = {
    {"GC.class_histogram", "-all -parallel", "",
     "Collects, and counts the live objects of each class. With -all it does not collect, and counts the "
     "dead "
     "ones too. -parallel has no effect.",
     [](const Call& call) { return class_histogram(call.objects()); }},
    {"GC.heap_dump", "-all -gz -overwrite", "FILE",
     "Writes the live objects to a new file in HPROF, even with -all. -overwrite replaces an existing file. "
     "-gz "
     "is not supported.",
     dump_heap},
    {"GC.heap_info", "", "", "Prints the size and use of each generation and space.",
     [](const Call& /*call*/) { return heap_info(); }},
    {"GC.run", "", "", "Runs a full collection.", collect},
    {"GC.run_finalization", "", "", "Runs the finalizers that are waiting.", finalize},
    {"Thread.print", "-l -e", "",
     "Prints each thread's stack and monitors. -l adds the locks of java.util.concurrent. -e is not "
     "supported.",
     print_threads},
    {"VM.command_line", "", "",
     "Prints the options, the program and the class path that the VM started with.",
     [](const Call& /*call*/) { return command_line(); }},
    {"VM.flags", "-all", "", "Prints the flags that were given or chosen, or with -all every flag.",
     print_flags},
    {"VM.system_properties", "", "", "Prints the system properties.",
     [](const Call& call) { return system_properties(call.thread); }},
    {"VM.uptime", "-date", "", "Prints the seconds since the VM started. -date puts the date and time first.",
     [](const Call& call) { return uptime(call.is_on("-date")); }},
    {"VM.version", "", "", "Prints the versions of edenvm and of the class library.",
     [](const Call& call) { return versions(call.thread); }},
    {"help", "-all", "[COMMAND]", "Lists the commands, or describes one. -all describes each.", help},
};

const Command& command_named(std::string_view name) {
  const auto* command = std::ranges::find(kCommands, name, &Command::name);
  if (command == std::end(kCommands)) {
    throw OperationError(
        fmt::format("The command {} is not supported by edenvm. `help` lists those that are.", name));
  }
  return *command;
}

std::string syntax_of(const Command& command) {
  std::string syntax(command.name);
  for (const std::string_view option : split(command.options, ' ')) {
    syntax += fmt::format(" [{}]", option);
  }
  return command.operand.empty() ? syntax : fmt::format("{} {}", syntax, command.operand);
}

std::string description_of(const Command& command) {
  return fmt::format("{}\n    {}\n", syntax_of(command), command.help);
}

std::string help(const Call& call) {
  if (!call.operand.empty()) {
    return description_of(command_named(call.operand));
  }
  std::string text = "The following commands are available:\n";
  for (const Command& command : kCommands) {
    text += call.is_on("-all") ? description_of(command) : fmt::format("{}\n", command.name);
  }
  return text + "\n`help COMMAND` describes one.\n";
}

Call parse_call(Thread& thread, const Command& command, std::span<const std::string> words) {
  Call call{thread};
  const std::vector<std::string_view> known = split(command.options, ' ');
  for (const std::string& word : words) {
    if (const auto [name, value] = split_at(word, '='); std::ranges::count(known, name) != 0) {
      call.options[std::string(name)] = value;
    } else if (!word.starts_with('-') && !command.operand.empty() && call.operand.empty()) {
      call.operand = word;
    } else {
      throw OperationError(
          fmt::format("{} does not take \"{}\". Write {}", command.name, word, syntax_of(command)));
    }
  }
  if (call.operand.empty() && !command.operand.empty() && !command.operand.starts_with('[')) {
    throw OperationError(
        fmt::format("{} lacks its {}. Write {}", command.name, command.operand, syntax_of(command)));
  }
  return call;
}

std::vector<std::string> words_of(std::string_view line) {
  try {
    return quoted_words(line, "The command");
  } catch (const OptionError& error) {
    throw OperationError(error.what());
  }
}

}  // namespace

// A file of commands, as `jcmd -f` sends them, may have empty lines and comments.
std::string run_command(Thread& thread, std::string_view line) {
  const std::vector<std::string> words = line.starts_with('#') ? std::vector<std::string>() : words_of(line);
  if (words.empty()) {
    return "";
  }
  const Command& command = command_named(words.front());
  return command.run(parse_call(thread, command, std::span(words).subspan(1)));
}

}  // namespace edenvm::vm::attach
