// Lays the table of options out in columns and in Markdown.
#include "vm/options/reference.hpp"

#include <fmt/core.h>

#include <map>

#include "heap/sizing.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm {
namespace {

constexpr size_t kSyntaxColumnWidth = 36;

// The flag as it would be written to give it its present value.
std::string spelling_of(const Flag& flag) {
  if (const auto* number = std::get_if<Number>(&flag.target)) {
    return fmt::format("-XX:{}={}", flag.name, number->value());
  }
  if (const auto* factor = std::get_if<Factor>(&flag.target)) {
    return fmt::format("-XX:{}={}", flag.name, *factor->field);
  }
  if (std::holds_alternative<std::string*>(flag.target)) {
    return fmt::format("-XX:{}={}", flag.name, *std::get<std::string*>(flag.target));
  }
  return fmt::format("-XX:{}{}", *std::get<bool*>(flag.target) ? '+' : '-', flag.name);
}

std::string value_of(const Flag& flag) {
  if (const auto* number = std::get_if<Number>(&flag.target)) {
    return std::to_string(number->value());
  }
  if (const auto* factor = std::get_if<Factor>(&flag.target)) {
    return std::to_string(*factor->field);
  }
  if (std::holds_alternative<std::string*>(flag.target)) {
    return *std::get<std::string*>(flag.target);
  }
  return *std::get<bool*>(flag.target) ? "true" : "false";
}

// As HotSpot's PrintFlagsFinal names it.
std::string_view type_of(const Flag& flag) {
  if (std::holds_alternative<std::string*>(flag.target)) {
    return "ccstr";
  }
  if (std::holds_alternative<Factor>(flag.target)) {
    return "double";
  }
  return std::holds_alternative<Number>(flag.target) ? "size_t" : "bool";
}

std::string range_of(const Flag& flag) {
  if (const auto* number = std::get_if<Number>(&flag.target)) {
    return describe_range(*number);
  }
  if (std::holds_alternative<Factor>(flag.target)) {
    return "1.0 or more";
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
## Retired

HotSpot itself has dropped these. Each is ignored, with a warning that says what applies now.

{}
## Refused

These stop the VM with an error. A flag among them may be turned off, as in `-XX:-UseG1GC`.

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

// In HotSpot's columns, which scripts pick apart.
std::string describe_flag_values(VmOptions chosen, GivenFlags given) {
  chosen.runtime.heap = heap::resolve_options(chosen.runtime.heap, heap::machine_memory());
  const std::vector<Flag> given_flags = flags_of(given.values);
  const std::vector<Flag> flags = flags_of(chosen);

  std::map<std::string_view, std::string> lines_by_name;
  for (size_t index = 0; index < flags.size(); ++index) {
    const Flag& flag = flags[index];
    const std::string value = value_of(flag);
    std::string origin(given.origins[flag.name]);
    if (value != value_of(given_flags[index])) {
      origin += origin.empty() ? "ergonomic" : ", ergonomic";
    } else if (origin.empty()) {
      origin = "default";
    }
    lines_by_name[flag.name] =
        fmt::format("{:>9} {:40} = {:41} {{product}} {{{}}}\n", type_of(flag), flag.name, value, origin);
  }
  std::string text = "[Global flags]\n";
  for (const auto& [name, line] : lines_by_name) {
    text += line;
  }
  return text;
}

std::string describe_range(const Number& number) {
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
                     foreign_section(ForeignGroup::kRetired), foreign_section(ForeignGroup::kRefused));
}

}  // namespace edenvm::vm
