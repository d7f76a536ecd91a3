#include "vm/options/foreign_options.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "runtime/warning.hpp"
#include "vm/options/parser.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm {
namespace {

const ForeignGroup* group_of(std::string_view ForeignGroup::*list, std::string_view name) {
  const std::span<const ForeignGroup> groups = foreign_groups();
  const auto found =
      std::ranges::find_if(groups, [&](const ForeignGroup& group) { return lists(group.*list, name); });
  return found == groups.end() ? nullptr : &*found;
}

std::string refusal(const ForeignGroup& group) {
  return fmt::format("not supported, as {}. Leave the option out.", group.reason);
}

std::string_view name_of(heap::CollectorKind kind) {
  switch (kind) {
    case heap::CollectorKind::kParallel: return "Parallel";
    case heap::CollectorKind::kConcMarkSweep: return "ConcMarkSweep";
    case heap::CollectorKind::kEpsilon: return "Epsilon";
    case heap::CollectorKind::kSerial: break;
  }
  return "Serial";
}

}  // namespace

bool lists(std::string_view patterns, std::string_view word) {
  return std::ranges::any_of(split(patterns, ' '), [word](std::string_view pattern) {
    return pattern.ends_with('*') ? word.starts_with(pattern.substr(0, pattern.size() - 1)) : word == pattern;
  });
}

bool ForeignOptions::read_option(std::string_view word) {
  const ForeignGroup* group = group_of(&ForeignGroup::options, word);
  if (group != nullptr && group->treatment == ForeignGroup::kRefused) {
    throw OptionError(refusal(*group));
  }
  return group != nullptr;
}

bool ForeignOptions::read_flag(std::string_view name, std::optional<bool> sign, bool is_inherited) {
  const ForeignGroup* group = group_of(&ForeignGroup::flags, name);
  if (group == nullptr) {
    return false;
  }
  const bool is_turned_off = sign == false;
  switch (group->treatment) {
    case ForeignGroup::kIgnored: break;
    case ForeignGroup::kTuning:
      std::erase(tuning_flags_, name);
      if (!is_turned_off) {
        tuning_flags_.emplace_back(name);
      }
      break;
    case ForeignGroup::kRetired:
      runtime::warn(fmt::format("ignoring {}, as {}.", name, group->reason));
      break;
    case ForeignGroup::kCollector:
      if (is_turned_off) {
        collectors_.erase(std::string(name));
      } else {
        collectors_.try_emplace(std::string(name), Collector{group, true}).first->second.is_inherited &=
            is_inherited;
      }
      break;
    case ForeignGroup::kRefused:
    case ForeignGroup::kFixed:
      if (is_turned_off == (group->treatment == ForeignGroup::kFixed)) {
        throw OptionError(refusal(*group));
      }
  }
  return true;
}

std::vector<std::string> ForeignOptions::refusals(const VmOptions& options) const {
  std::vector<std::string> messages;
  for (const auto& [name, collector] : collectors_) {
    if (!collector.is_inherited && !options.ignore_unrecognized_options) {
      messages.push_back(fmt::format("-XX:+{}: {}", name, refusal(*collector.group)));
    }
  }
  return messages;
}

void ForeignOptions::warn(const VmOptions& options) const {
  for (const auto& [name, collector] : collectors_) {
    runtime::warn(fmt::format("ignoring {}, as {}. {} runs instead.", name, collector.group->reason,
                              name_of(options.runtime.heap.collector)));
  }
  if (!tuning_flags_.empty()) {
    std::string names;
    for (const std::string& name : tuning_flags_) {
      names += names.empty() ? name : ", " + name;
    }
    runtime::warn(fmt::format("ignoring {}, as {}.", names,
                              group_of(&ForeignGroup::flags, tuning_flags_.front())->reason));
  }
}

}  // namespace edenvm::vm
