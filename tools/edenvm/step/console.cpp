#include "tools/edenvm/step/console.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdio>
#include <iterator>
#include <sstream>

#include "classfile/bytecode/disassembler.hpp"
#include "vm/options/pasted.hpp"
#include "vm/options/text.hpp"

namespace edenvm::tools::step {
namespace {

using Words = std::vector<std::string>;

// The first of those that share an initial in kInitials has it for short.
constexpr auto kUsages = std::to_array<Usage>({
    {"break new CLASS", "Stop before each `new` of the class"},
    {"break CLASS.METHOD", "Stop at the method's start; a constructor is <init>"},
    {"delete N", "Remove breakpoint N"},
    {"continue", "Run to the next breakpoint"},
    {"step", "Run one bytecode, into calls"},
    {"next", "Run one bytecode, over calls"},
    {"finish", "Run until the method returns"},
    {"phase", "Run the next phase of `new`"},
    {"race", "Let another thread win the next CAS on eden's top"},
    {"where", "Show the frames"},
    {"stack [FRAME]", "Show the operand stack"},
    {"locals [FRAME]", "Show the locals"},
    {"object [REF]", "Show the new object, or: this, a.b[2], top, 0, 0xADDRESS"},
    {"tlab", "Show the thread's TLAB, and eden"},
    {"heap", "Show every space"},
    {"threads", "List the threads"},
    {"thread N", "Look at and step thread N"},
    {"help", "Show this list"},
    {"quit", "End the program and leave"},
});
constexpr std::string_view kInitials = "bcsnpq";

Words words_of(const std::string& line) {
  std::istringstream stream(vm::with_plain_spaces(line));
  return {std::istream_iterator<std::string>(stream), {}};
}

std::string_view name_of(const Usage& usage) {
  return usage.form.substr(0, usage.form.find(' '));
}

// In words as short as these, two swapped letters are too many edits for nearest_name.
std::string_view nearest_command(const std::string& word) {
  std::vector<std::string_view> names;
  std::ranges::transform(kUsages, std::back_inserter(names), name_of);
  const auto found = std::ranges::find_if(names, [&](std::string_view name) {
    return name.starts_with(word) || std::ranges::is_permutation(name, word);
  });
  return found != names.end() ? *found : vm::nearest_name(word, names);
}

[[noreturn]] void reject_command(const std::string& word) {
  const std::string_view nearest = nearest_command(word);
  throw StepperError(
      fmt::format("There is no command \"{}\". {}", classfile::printable(word),
                  nearest.empty() ? "`help` lists them." : fmt::format("Did you mean `{}`?", nearest)));
}

const Usage& usage_of(const std::string& word) {
  if (word.size() == 1 && kInitials.find(word) != std::string_view::npos) {
    return *std::ranges::find(kUsages, word.front(), [](const Usage& usage) { return usage.form.front(); });
  }
  const auto* found = std::ranges::find(kUsages, word, name_of);
  if (found == kUsages.end()) {
    reject_command(word);
  }
  return *found;
}

void check_count(const Usage& usage, const Words& arguments) {
  const size_t most = std::ranges::count(usage.form, ' ');
  const size_t least = most - std::ranges::count(usage.form, '[');
  if (arguments.size() < least || arguments.size() > most) {
    throw StepperError(fmt::format("The form is `{}`.", usage.form));
  }
}

// Zero if there is none.
int number_in(const Words& arguments) {
  const std::string_view word = arguments.empty() ? std::string_view("0") : arguments.front();
  int number = 0;
  const auto result = std::from_chars(word.begin(), word.end(), number);
  if (result.ec != std::errc() || result.ptr != word.end()) {
    throw StepperError(fmt::format("\"{}\" is not a number, or is too large.", classfile::printable(word)));
  }
  return number;
}

}  // namespace

bool Console::carry_out(const std::string& line) {
  const Words words = words_of(line);
  bool goes_on = true;
  try {
    if (!words.empty() && !words.front().starts_with('#')) {
      repeatable_.clear();
      const Usage& usage = usage_of(words.front());
      const std::string command(name_of(usage));
      const Words arguments(words.begin() + 1, words.end());
      if (command != "break") {
        check_count(usage, arguments);
      }
      goes_on = command != "quit";
      std::fflush(stdout);  // The program writes there too.
      run(command, arguments);
    }
  } catch (const StepperError& error) {
    display_.error(error.what());
  }
  std::fflush(stdout);
  return goes_on;
}

void Console::run(const std::string& command, const Words& arguments) {
  if (command == "step" || command == "next" || command == "phase") {
    display_.stop(command == "step"   ? stepper_.step()
                  : command == "next" ? stepper_.next()
                                      : stepper_.phase());
    repeatable_ = command;
  } else if (command == "continue") {
    display_.stop(stepper_.resume());
  } else if (command == "finish") {
    display_.stop(stepper_.finish());
  } else if (command == "break") {
    set_breakpoint(arguments);
  } else if (command == "delete") {
    stepper_.remove_breakpoint(number_in(arguments));
    display_.done("The breakpoint is removed.");
  } else if (command == "race") {
    stepper_.lose_next_cas();
    display_.done("When `phase` next comes to a CAS on eden's top, the other threads go first.");
  } else if (command == "where") {
    display_.frames(stepper_.frames());
  } else if (command == "stack") {
    display_.stack(stepper_.stack(number_in(arguments)));
  } else if (command == "locals") {
    display_.locals(stepper_.locals(number_in(arguments)));
  } else if (command == "object") {
    display_.object(arguments.empty() ? stepper_.object() : stepper_.object(arguments.front()));
  } else if (command == "tlab") {
    display_.tlab(stepper_.tlab());
  } else if (command == "heap") {
    display_.heap(stepper_.heap());
  } else if (command == "threads") {
    display_.threads(stepper_.threads());
  } else if (command == "thread") {
    stepper_.select_thread(number_in(arguments));
    display_.frames(stepper_.frames());
  } else if (command == "help") {
    display_.help(kUsages);
  }
}

void Console::set_breakpoint(const Words& arguments) {
  const bool is_new = !arguments.empty() && arguments.front() == "new";
  if (arguments.size() != (is_new ? 2 : 1)) {
    throw StepperError("The forms are `break new CLASS` and `break CLASS.METHOD`.");
  }
  display_.breakpoint(is_new ? stepper_.break_at_new(arguments.back()) : stepper_.break_at(arguments.back()));
}

Words Console::candidates(const Words& earlier, const std::string& prefix) {
  Words words;
  if (earlier.empty()) {
    for (const Usage& usage : kUsages) {
      words.emplace_back(name_of(usage));
    }
    return words;
  }
  const std::string_view command = name_of(usage_of(earlier.front()));
  if (command == "break") {
    words = stepper_.complete(prefix);
    if (earlier.size() == 1) {
      words.emplace_back("new");
    }
  } else if (command == "object") {
    words.emplace_back("top");
    for (const Value& local : stepper_.locals()) {
      if (local.is_reference) {
        words.push_back(local.name);
      }
    }
  }
  return words;
}

Words Console::complete(const std::string& line) {
  const size_t start = line.rfind(' ') + 1;
  const std::string prefix = line.substr(start);
  try {
    Words words = candidates(words_of(line.substr(0, start)), prefix);
    std::erase_if(words, [&](const std::string& word) { return !word.starts_with(prefix); });
    std::ranges::sort(words);
    words.erase(std::unique(words.begin(), words.end()), words.end());
    return words;
  } catch (const StepperError&) {
    return {};  // The command is unknown, or the program has ended.
  }
}

}  // namespace edenvm::tools::step
