// The table of edenvm's subcommands. A new one is a file in this folder and a line here.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "tools/edenvm/inspect/commands.hpp"
#include "vm/launcher/launcher.hpp"

namespace edenvm::tools {

using Arguments = std::span<const std::string>;

int run_step(Arguments arguments);
int run_trace(Arguments arguments);
int run_report(Arguments arguments);
int run_diff(Arguments arguments);

struct Subcommand {
  std::string_view name;
  std::string_view summary;
  // Takes the words after the name and returns the exit status.
  int (*run)(Arguments arguments);
};

inline constexpr auto kSubcommands = std::to_array<Subcommand>({
    {"run", "Run a program, as `java` does (the default)", vm::run_java},
    {"step", "Step through a program, and watch `new` make each object", run_step},
    {"trace", "Run a program and record every allocation", run_trace},
    {"report", "Show what a trace holds", run_report},
    {"diff", "Compare two traces, or hold one to a budget", run_diff},
    {"layout", "Show where an object's header and fields lie", run_layout},
    {"disasm", "List a class's bytecode", run_disasm},
    {"verify", "Check the bytecode of class files and jars", run_verify},
});

inline constexpr auto kHelpWords = std::to_array<std::string_view>({"--help", "-h", "-help", "-?"});

inline constexpr size_t kHelpColumn = 39;  // Where the VM's own help has it.

// The exit status for a fault in the command itself, as opposed to the program.
inline constexpr int kTrouble = 2;

// The entry of the module libedenvm_commands.so. `arguments` is empty, or begins with a subcommand or a
// request for help.
extern "C" [[gnu::visibility("default")]] int edenvm_dispatch(Arguments arguments);

}  // namespace edenvm::tools
