#include "vm/options/flag_values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "heap/sizing.hpp"

namespace edenvm::vm {
namespace {

// Both lists have HotSpot's words, in the order of FlagValue's alternatives and of FlagOrigin::Source.
constexpr auto kTypeNames = std::to_array<std::string_view>({"bool", "size_t", "double", "ccstr"});
constexpr auto kSourceNames = std::to_array<std::string_view>({"default", "command line", "environment"});

std::string text_of(const FlagValue& value) {
  if (const auto* decimal = std::get_if<double>(&value)) {
    return std::to_string(*decimal);
  }
  return std::visit([](const auto& plain) { return fmt::format("{}", plain); }, value);
}

std::string text_of(FlagOrigin origin) {
  if (origin.is_ergonomic && origin.source == FlagOrigin::kDefault) {
    return "ergonomic";
  }
  return fmt::format("{}{}", kSourceNames.at(origin.source), origin.is_ergonomic ? ", ergonomic" : "");
}

}  // namespace

FlagValue value_of(const Flag& flag) {
  if (const auto* number = std::get_if<Number>(&flag.target)) {
    return number->value();
  }
  if (const auto* decimal = std::get_if<Decimal>(&flag.target)) {
    return *decimal->field;
  }
  if (std::holds_alternative<std::string*>(flag.target)) {
    return *std::get<std::string*>(flag.target);
  }
  return *std::get<bool*>(flag.target);
}

std::string spelling_of(std::string_view name, const FlagValue& value) {
  if (const auto* is_on = std::get_if<bool>(&value)) {
    return fmt::format("-XX:{}{}", *is_on ? '+' : '-', name);
  }
  return std::visit([name](const auto& plain) { return fmt::format("-XX:{}={}", name, plain); }, value);
}

void mark_ergonomic_flags(VmOptions& chosen, VmOptions& before) {
  const std::vector<Flag> flags = flags_of(chosen);
  const std::vector<Flag> flags_before = flags_of(before);
  chosen.flag_origins.resize(flags.size());
  for (size_t index = 0; index < flags.size(); ++index) {
    chosen.flag_origins[index].is_ergonomic |= value_of(flags[index]) != value_of(flags_before[index]);
  }
}

std::vector<FlagState> flag_states(VmOptions options) {
  VmOptions before = options;
  options.runtime.heap = heap::resolve_options(options.runtime.heap, heap::machine_memory());
  mark_ergonomic_flags(options, before);

  std::vector<FlagState> states;
  for (const Flag& flag : flags_of(options)) {
    states.push_back({flag.name, value_of(flag), options.flag_origins[states.size()]});
  }
  std::ranges::sort(states, {}, &FlagState::name);
  return states;
}

// In HotSpot's columns, which scripts pick apart.
std::string describe_flag_values(const VmOptions& options) {
  std::string text = "[Global flags]\n";
  for (const FlagState& flag : flag_states(options)) {
    text += fmt::format("{:>9} {:40} = {:41} {{product}} {{{}}}\n", kTypeNames.at(flag.value.index()),
                        flag.name, text_of(flag.value), text_of(flag.origin));
  }
  return text;
}

std::string describe_command_line_flags(const VmOptions& options) {
  std::string line;
  for (const FlagState& flag : flag_states(options)) {
    if (flag.origin.source != FlagOrigin::kDefault || flag.origin.is_ergonomic) {
      line += spelling_of(flag.name, flag.value) + ' ';
    }
  }
  return line + '\n';
}

}  // namespace edenvm::vm
