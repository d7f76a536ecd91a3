// The one table of Java-style options. Parsing, help, PrintFlagsFinal and docs/options.md all come from it.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include "vm/options/vm_options.hpp"

namespace edenvm::vm {

// A numeric flag: its field, and the values that it may be given.
struct Number {
  static constexpr size_t kUnlimited = std::numeric_limits<int64_t>::max();

  size_t* field;
  size_t least = 0;
  size_t most = kUnlimited;
  bool or_zero = false;  // Zero leaves the choice to the VM.
  size_t unit = 1;       // The field holds the value times this.

  size_t value() const { return *field / unit; }
  bool allows(size_t given) const { return (given >= least && given <= most) || (or_zero && given == 0); }
};

// A flag whose number may have a fraction.
struct Decimal {
  double* field;
  double least;
  double most = std::numeric_limits<double>::max();
};

// What a flag that takes a text calls it.
struct TextKind {
  std::string_view description = "a file name";
  std::string_view placeholder = "FILE";
};

// -XX:+Name and -XX:-Name, or -XX:Name=value with a number or a text.
struct Flag {
  std::string_view name;
  std::variant<bool*, Number, Decimal, std::string*> target;
  std::string_view help;
  TextKind text_kind = {};
};

// The flags, pointing into `options`. Those of a new VmOptions therefore show the defaults.
std::vector<Flag> flags_of(VmOptions& options);

// Any option that is not a flag.
struct Option {
  std::string_view name;
  std::string_view synonym;
  std::string_view value;  // What follows the name in the same word. In brackets if it may be left out.
  std::string_view help;
  void (*apply)(VmOptions& options, std::string_view value);  // Throws OptionError.
  std::string_view flags = {};                                // Those that it sets, separated by spaces.
};

std::span<const Option> option_table();

// Options and flags of HotSpot that have no effect here.
struct ForeignGroup {
  enum Treatment : uint8_t {
    kIgnored,
    kTuning,     // Ignored, with one warning for all that are not turned off.
    kRetired,    // Ignored, each with a warning.
    kCollector,  // Refused on edenvm's own command line, and otherwise replaced.
    kRefused,    // But such a flag may be turned off.
    kFixed,      // The flag is on, and cannot be turned off.
  };

  Treatment treatment;
  std::string_view reason;   // Ends the sentence "Not supported, as ...", or "Ignoring it, as ...".
  std::string_view options;  // Separated by spaces. A '*' at the end stands for any text.
  std::string_view flags;    // The same.
};

std::span<const ForeignGroup> foreign_groups();

}  // namespace edenvm::vm
