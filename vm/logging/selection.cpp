#include "vm/logging/selection.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "vm/options/parser.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm::logging {
namespace {

using Names = std::span<const std::string_view>;

constexpr std::array<std::string_view, kDecoratorCount> kDecoratorNames{
    "time",        "utctime",  "uptime", "timemillis", "uptimemillis", "timenanos",
    "uptimenanos", "hostname", "pid",    "tid",        "level",        "tags"};
constexpr std::array<std::string_view, kDecoratorCount> kDecoratorAbbreviations{
    "t", "utc", "u", "tm", "um", "tn", "un", "hn", "p", "ti", "l", "tg"};

// The size of `names` if it lacks the name.
size_t index_of(std::string_view name, Names names) {
  return std::ranges::find(names, name) - names.begin();
}

// Tags are printed with commas between them, but selected with pluses.
std::string listed(Names names) {
  std::string list;
  for (const std::string_view name : names) {
    std::string spelling(name);
    std::ranges::replace(spelling, ',', '+');
    list += (list.empty() ? "" : ", ") + spelling;
  }
  return list;
}

Level parse_level(std::string_view name) {
  const size_t index = index_of(name.empty() ? "info" : name, kLevelNames);
  if (index == kLevelNames.size()) {
    throw OptionError(fmt::format("\"{}\" is no level. Choose from {}.", name, listed(kLevelNames)));
  }
  return static_cast<Level>(index);
}

// "gc+heap" matches just those two tags, and "gc+heap*" any set that has both.
bool matches(std::string_view pattern, std::string_view tag_names) {
  if (pattern == "all") {
    return true;
  }
  const bool allows_more = pattern.ends_with('*');
  const auto wanted = split(pattern.substr(0, pattern.size() - (allows_more ? 1 : 0)), '+');
  const auto tags = split(tag_names, ',');
  const auto is_among = [](Names names) {
    return [names](std::string_view name) { return index_of(name, names) < names.size(); };
  };
  return !wanted.empty() && std::ranges::all_of(wanted, is_among(tags)) &&
         (allows_more || std::ranges::all_of(tags, is_among(wanted)));
}

void select(std::string_view what, Selection& selection) {
  for (const std::string_view item : split(what.empty() ? "all" : what, ',')) {
    const auto [pattern, level_name] = split_at(item, '=');
    const Level level = parse_level(level_name);
    bool found = false;
    for (size_t index = 0; index < kTagNames.size(); ++index) {
      if (matches(pattern, kTagNames.at(index))) {
        selection.levels.at(index) = level;
        found = true;
      }
    }
    // Asking for silence is always granted.
    if (!found && level != Level::kOff) {
      throw OptionError(
          fmt::format("edenvm logs nothing under \"{}\". Choose from {}, or gc* for all of them.", pattern,
                      listed(kTagNames)));
    }
  }
}

std::string parse_output(std::string_view name) {
  if (name.empty() || name == "stdout" || name == "stderr") {
    return name.empty() ? "stdout" : std::string(name);
  }
  const auto [type, path] = name.find('=') == std::string_view::npos
                                ? std::pair(std::string_view("file"), name)
                                : split_at(name, '=');
  if (type != "file" || path.empty()) {
    throw OptionError(fmt::format("\"{}\" is no output. Write stdout, stderr or file=PATH.", name));
  }
  const bool is_quoted = path.size() > 2 && path.starts_with('"') && path.ends_with('"');
  return fmt::format("file={}", is_quoted ? path.substr(1, path.size() - 2) : path);
}

std::bitset<kDecoratorCount> parse_decorators(std::string_view names) {
  std::bitset<kDecoratorCount> decorators;
  if (names == "none") {
    return decorators;
  }
  for (const std::string_view name : split(names.empty() ? "uptime,level,tags" : names, ',')) {
    const size_t index = std::min(index_of(name, kDecoratorNames), index_of(name, kDecoratorAbbreviations));
    if (index == kDecoratorCount) {
      throw OptionError(
          fmt::format("\"{}\" is no decorator. Choose from {}, or none.", name, listed(kDecoratorNames)));
    }
    decorators.set(index);
  }
  return decorators;
}

// Takes a colon and what follows it from `rest`, up to the next colon outside quotes.
std::string_view take_field(std::string_view& rest) {
  rest.remove_prefix(rest.empty() ? 0 : 1);
  size_t length = 0;
  for (bool quoted = false; length < rest.size() && (quoted || rest[length] != ':'); ++length) {
    quoted ^= rest[length] == '"';
  }
  const std::string_view field = rest.substr(0, length);
  rest.remove_prefix(length);
  return field;
}

void apply_option(std::string_view option, std::vector<Selection>& selections) {
  if (option == ":disable") {
    selections.clear();
    return;
  }
  const std::string_view what = take_field(option);
  const std::string output = parse_output(take_field(option));
  auto selection = std::ranges::find(selections, output, &Selection::output);
  if (selection == selections.end()) {
    selection = selections.emplace(selection);
    selection->output = output;
  }
  select(what, *selection);
  selection->decorators = parse_decorators(take_field(option));
  if (option.size() > 1 && option != ":filecount=0") {
    throw OptionError(fmt::format("edenvm does not rotate log files. Leave out \"{}\".", option));
  }
}

}  // namespace

std::vector<Selection> parse_selections(std::span<const std::string> options) {
  std::vector<Selection> selections;
  for (const std::string& option : options) {
    apply_option(option, selections);
  }
  return selections;
}

}  // namespace edenvm::vm::logging
