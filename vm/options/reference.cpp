// Lays the table of options out in columns and in Markdown.
#include "vm/options/reference.hpp"

#include <fmt/core.h>

#include "vm/options/flag_values.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm {
namespace {

constexpr size_t kSyntaxColumnWidth = 36;

std::string spelling_of(const Flag& flag) {
  return vm::spelling_of(flag.name, value_of(flag));
}

std::string range_of(const Flag& flag) {
  if (const auto* number = std::get_if<Number>(&flag.target)) {
    return describe_range(*number);
  }
  if (const auto* decimal = std::get_if<Decimal>(&flag.target)) {
    return describe_range(*decimal);
  }
  return std::holds_alternative<bool*>(flag.target) ? "on, off" : std::string(flag.text_kind.description);
}

std::string help_of(const Option& option) {
  return option.synonym.empty() ? std::string(option.help)
                                : fmt::format("{} (also {})", option.help, option.synonym);
}

// As code in a Markdown table, where a bar would end the cell.
std::string code_cell(std::string_view text) {
  std::string cell = "`";
  for (const char letter : text) {
    cell += letter == '|' ? "\\|" : std::string(1, letter);
  }
  return cell + "`";
}

std::string foreign_section(ForeignGroup::Treatment treatment) {
  std::string section = "| Reason | Options | Flags |\n|---|---|---|\n";
  for (const ForeignGroup& group : foreign_groups()) {
    if (group.treatment != treatment) {
      continue;
    }
    section += fmt::format("| {} |", group.reason);
    for (const std::string_view list : {group.options, group.flags}) {
      for (const std::string_view name : split(list, ' ')) {
        section += " " + code_cell(name);
      }
      section += " |";
    }
    section += '\n';
  }
  return section;
}

constexpr std::string_view kPage = R"(# Options

<!-- Made from the table in vm/options/. To renew it, run the VM's tests with EDENVM_UPDATE_DOCS=1. -->

The VM takes these options from the command line, from `JNI_CreateJavaVM`, from `JAVA_TOOL_OPTIONS` (read
first) and from `_JAVA_OPTIONS` (read last). Of two that set one thing, the later counts. HotSpot's names keep
HotSpot's meanings. [command-line.md](command-line.md) has the options that choose the program.

A size or number may end in `k`, `m`, `g` or `t`, for powers of 1024. A path's entries are separated by `:`,
and modules by `,`.

| Option | Meaning |
|---|---|
{}
## Flags

`-XX:+Name` turns a flag on, `-XX:-Name` turns it off, and `-XX:Name=N` gives it a number.

| Flag, with its default | Range | Meaning |
|---|---|---|
{}
## Accepted and ignored

{}
HotSpot 17's other product flags that only tune it, such as `MaxGCPauseMillis` and `UseStringDeduplication`, are
ignored too. One warning names all that were given and not turned off. One limit is among them and does not hold here:
`CompressedClassSpaceSize`. A misspelt flag is an error, and all bad options are reported together.

## Other collectors

These are errors on edenvm's own command line. A build may pass them to every JVM, though. So if they come from an
environment variable or through `java -XXaltjvm`, or if `-XX:+IgnoreUnrecognizedVMOptions` is given, a warning says
which collector runs instead.

{}
## Retired

HotSpot itself has dropped these. Each is ignored, with a warning that says what applies now.

{}
## Refused

These stop the VM with an error. A flag among them may be turned off, as in `-XX:-CheckJNICalls`.

{}
These may be turned on, but not off.

{})";

}  // namespace

std::string help_line(std::string_view syntax, std::string_view help) {
  if (syntax.size() > kSyntaxColumnWidth) {
    return fmt::format("  {}\n{}", syntax, help_line("", help));
  }
  return fmt::format("  {:{}} {}\n", syntax, kSyntaxColumnWidth, help);
}

std::string describe_options() {
  std::string text = "VM options:\n";
  for (const Option& option : option_table()) {
    text += help_line(fmt::format("{}{}", option.name, option.value), help_of(option));
  }
  text += "\nVM flags, with their defaults (+ is on, - is off):\n";
  VmOptions defaults;
  for (const Flag& flag : flags_of(defaults)) {
    text += help_line(spelling_of(flag), flag.help);
  }
  return text;
}

std::string describe_range(const Decimal& decimal) {
  return decimal.most == std::numeric_limits<double>::max()
             ? fmt::format("{:.1f} or more", decimal.least)
             : fmt::format("{:.1f} to {:.1f}", decimal.least, decimal.most);
}

std::string describe_range(const Number& number) {
  if (number.least == number.most) {
    return fmt::format("only {}", number.least);
  }
  const std::string_view zero = number.or_zero ? "0, or " : "";
  if (number.most == Number::kUnlimited) {
    return fmt::format("{}{} to 2^63-1", zero, format_number(number.least));
  }
  return fmt::format("{}{} to {}", zero, format_number(number.least), format_number(number.most));
}

std::string options_page() {
  std::string option_rows;
  for (const Option& option : option_table()) {
    option_rows += fmt::format("| {} | {} |\n", code_cell(fmt::format("{}{}", option.name, option.value)),
                               help_of(option));
  }
  std::string flag_rows;
  VmOptions defaults;
  for (const Flag& flag : flags_of(defaults)) {
    flag_rows += fmt::format("| `{}` | {} | {} |\n", spelling_of(flag), range_of(flag), flag.help);
  }
  return fmt::format(kPage, option_rows, flag_rows, foreign_section(ForeignGroup::kIgnored),
                     foreign_section(ForeignGroup::kCollector), foreign_section(ForeignGroup::kRetired),
                     foreign_section(ForeignGroup::kRefused), foreign_section(ForeignGroup::kFixed));
}

}  // namespace edenvm::vm
