#include "tools/edenvm/step/console.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdio>
#include <iterator>
#include <map>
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
    {"break alloc CLASS", "Stop before each creation: Point, int[], *Lambda*"},
    {"break CLASS.METHOD", "Stop at the method's start; a constructor is <init>"},
    {"break FILE:LINE", "Stop at a source line; LINE alone is in this file"},
    {"break gc", "Stop at the start of each collection"},
    {"watch [REF]", "Stop at each event of that object's life"},
    {"breakpoints", "List the breakpoints and watches"},
    {"delete N", "Remove breakpoint or watch N"},
    {"continue [COUNT]", "Run to the next breakpoint"},
    {"step [COUNT]", "Run one bytecode, into calls"},
    {"next [COUNT]", "Run one bytecode, over calls"},
    {"line [COUNT]", "Run to the next source line of this frame"},
    {"finish", "Run until the method returns"},
    {"phase [COUNT]", "Run the next phase of a creation or a collection"},
    {"race", "Let another thread win the next CAS on eden's top"},
    {"gc [young|full]", "Collect now"},
    {"back [COUNT] [force]", "Return to the previous stop"},
    {"restart [force]", "Return to the first stop"},
    {"origin [REF] [force]", "Go back to the creation of that object"},
    {"where", "Show the frames"},
    {"frame [N]", "Choose the frame whose locals are meant"},
    {"up [COUNT]", "Choose its caller"},
    {"down [COUNT]", "Choose its callee"},
    {"list [LINE]", "Show the source around the stop"},
    {"stack [FRAME]", "Show the operand stack"},
    {"locals [FRAME]", "Show the locals"},
    {"print REF", "Show a value: count, this.a[2], Life.hero"},
    {"object [REF]", "Show the bytes of the new object, or of that one"},
    {"why [REF]", "Show what keeps the object alive"},
    {"tlab", "Show the thread's TLAB, and eden"},
    {"heap", "Show every space"},
    {"walk SPACE [ADDRESS]", "List what lies in tlab, eden, from, to or old"},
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

[[noreturn]] void reject_form(const Usage& usage) {
  throw StepperError(fmt::format("The form is `{}`.", usage.form));
}

void check_count(const Usage& usage, const Words& arguments) {
  const size_t most = std::ranges::count(usage.form, ' ');
  const size_t least = most - std::ranges::count(usage.form, '[');
  if (arguments.size() < least || arguments.size() > most) {
    reject_form(usage);
  }
}

template <class Number = int>
Number parse_number(std::string_view word) {
  const bool is_hex = word.starts_with("0x");
  Number number = 0;
  const auto result = std::from_chars(word.begin() + (is_hex ? 2 : 0), word.end(), number, is_hex ? 16 : 10);
  if (result.ec != std::errc() || result.ptr != word.end()) {
    throw StepperError(fmt::format("\"{}\" is not a number, or is too large.", classfile::printable(word)));
  }
  return number;
}

int number_in(const Words& arguments, int otherwise) {
  return arguments.empty() ? otherwise : parse_number(arguments.front());
}

std::string reference_in(const Words& arguments) {
  return arguments.empty() ? "" : arguments.front();
}

// Removes it, if it is there.
bool take_last(Words& arguments, std::string_view word) {
  const bool is_there = !arguments.empty() && arguments.back() == word;
  if (is_there) {
    arguments.pop_back();
  }
  return is_there;
}

Collection collection_in(const Words& arguments) {
  if (!arguments.empty() && arguments.front() != "young" && arguments.front() != "full") {
    throw StepperError("The form is `gc [young|full]`.");
  }
  return reference_in(arguments) == "full" ? Collection::kFull : Collection::kYoung;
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
      if (!run(command, arguments) && !go_back(command, arguments) && !prepare(command, arguments)) {
        look(command, arguments);
      }
    }
  } catch (const StepperError& error) {
    display_.error(error.what());
  }
  std::fflush(stdout);
  return goes_on;
}

bool Console::run(const std::string& command, const Words& arguments) {
  using Motion = Stop (Stepper::*)(int count);
  static const std::map<std::string, Motion> kRepeatable{{"step", &Stepper::step},
                                                         {"next", &Stepper::next},
                                                         {"line", &Stepper::line},
                                                         {"phase", &Stepper::phase}};
  if (const auto motion = kRepeatable.find(command); motion != kRepeatable.end()) {
    display_.stop((stepper_.*motion->second)(number_in(arguments, 1)));
    repeatable_ = command + " " + reference_in(arguments);
  } else if (command == "continue") {
    display_.stop(stepper_.resume(number_in(arguments, 1)));
  } else if (command == "finish") {
    display_.stop(stepper_.finish());
  } else if (command == "gc") {
    display_.stop(stepper_.collect(collection_in(arguments)));
  } else {
    return false;
  }
  return true;
}

bool Console::go_back(const std::string& command, Words arguments) {
  if (command != "back" && command != "restart" && command != "origin") {
    return false;
  }
  const Replay replay = take_last(arguments, "force") ? Replay::kForced : Replay::kIfSafe;
  if (arguments.size() > (command == "restart" ? 0 : 1)) {
    reject_form(usage_of(command));
  }
  if (command == "back") {
    stepper_.back(number_in(arguments, 1), replay);
    repeatable_ = command + " " + reference_in(arguments);
  } else if (command == "restart") {
    stepper_.restart(replay);
  } else {
    stepper_.origin(reference_in(arguments), replay);
  }
  display_.forget();
  display_.stop(stepper_.stop());
  return true;
}

bool Console::prepare(const std::string& command, const Words& arguments) {
  if (command == "break") {
    display_.breakpoint(set_breakpoint(arguments));
  } else if (command == "watch") {
    display_.watch(stepper_.watch(reference_in(arguments)));
  } else if (command == "delete") {
    stepper_.remove_breakpoint(parse_number(arguments.front()));
    display_.done("The breakpoint is removed.");
  } else if (command == "race") {
    stepper_.lose_next_cas();
    display_.done("When `phase` next comes to a CAS on eden's top, the other threads go first.");
  } else if (command == "thread") {
    stepper_.select_thread(parse_number(arguments.front()));
    display_.frames(stepper_.frames());
  } else if (command == "frame") {
    select_frame(number_in(arguments, stepper_.selected_frame()));
  } else if (command == "up" || command == "down") {
    select_frame(stepper_.selected_frame() + int64_t{command == "up" ? 1 : -1} * number_in(arguments, 1));
  } else {
    return false;
  }
  return true;
}

void Console::look(const std::string& command, const Words& arguments) {
  if (command == "breakpoints") {
    display_.breakpoints(stepper_.breakpoints());
  } else if (command == "where") {
    display_.frames(stepper_.frames());
  } else if (command == "list") {
    display_.listing(stepper_.list(number_in(arguments, 0)));
  } else if (command == "stack") {
    display_.stack(stepper_.stack(number_in(arguments, stepper_.selected_frame())));
  } else if (command == "locals") {
    display_.locals(stepper_.locals(number_in(arguments, stepper_.selected_frame())));
  } else if (command == "print") {
    display_.value(stepper_.value(arguments.front()));
  } else if (command == "object") {
    display_.object(stepper_.object(reference_in(arguments)));
  } else if (command == "why") {
    display_.why(stepper_.why(reference_in(arguments)));
  } else if (command == "tlab") {
    display_.tlab(stepper_.tlab());
  } else if (command == "heap") {
    display_.heap(stepper_.heap());
  } else if (command == "walk") {
    display_.walk(arguments.front(), arguments.size() > 1 ? parse_number<Address>(arguments.back()) : 0);
  } else if (command == "threads") {
    display_.threads(stepper_.threads());
  } else if (command == "help") {
    display_.help(kUsages);
  }
}

Breakpoint Console::set_breakpoint(Words arguments) {
  const bool names_class = !arguments.empty() && (arguments.front() == "new" || arguments.front() == "alloc");
  const size_t needed = names_class ? 2 : 1;
  const Code code = arguments.size() > needed && take_last(arguments, "own") ? Code::kOwn : Code::kAny;
  if (arguments.size() != needed) {
    throw StepperError(
        "The forms are `break new CLASS`, `break alloc CLASS`, `break CLASS.METHOD`, `break FILE:LINE` and "
        "`break gc`. "
        "`own` may follow each.");
  }
  const std::string& place = arguments.back();
  if (names_class) {
    return arguments.front() == "new" ? stepper_.break_at_new(place, code)
                                      : stepper_.break_at_alloc(place, code);
  }
  if (place == "gc") {
    return stepper_.break_at_collection(code);
  }
  if (const size_t colon = place.rfind(':'); colon != std::string::npos) {
    return stepper_.break_at_line(place.substr(0, colon), parse_number(place.substr(colon + 1)), code);
  }
  if (std::ranges::all_of(place, vm::is_digit)) {
    const std::vector<Location> frames = stepper_.frames();
    return stepper_.break_at_line(frames.empty() ? "" : frames.at(stepper_.selected_frame()).file,
                                  parse_number(place), code);
  }
  return stepper_.break_at(place, code);
}

void Console::select_frame(int64_t number) {
  stepper_.select_frame(static_cast<int>(std::clamp<int64_t>(number, INT32_MIN, INT32_MAX)));
  display_.frame(stepper_.selected_frame(), stepper_.frames().at(stepper_.selected_frame()));
}

Words Console::candidates(const Words& earlier, const std::string& prefix) {
  Words words;
  if (earlier.empty()) {
    for (const Usage& usage : kUsages) {
      words.emplace_back(name_of(usage));
    }
    // Otherwise the commonest command would never be completed with its space.
    if (!prefix.empty() && std::string_view("break").starts_with(prefix)) {
      std::erase(words, "breakpoints");
    }
    return words;
  }
  const Usage& usage = usage_of(earlier.front());
  const std::string_view command = name_of(usage);
  if (command == "break") {
    words = stepper_.complete(prefix);
    if (earlier.size() == 1) {
      words.insert(words.end(), {"new", "alloc", "gc"});
    }
  } else if (command == "gc") {
    words = {"young", "full"};
  } else if (command == "walk") {
    words.emplace_back("tlab");
    for (const SpaceView& space : stepper_.heap().spaces) {
      words.push_back(space.name);
    }
  } else if (usage.form.find("REF") != std::string_view::npos) {
    words.emplace_back("top");
    for (const Value& local : stepper_.locals()) {
      if (local.is_reference || command == "print") {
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
