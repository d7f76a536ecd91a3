// The formats of the files are in the manual pages cgroups(7) and proc(5).
#include "heap/control_groups.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <optional>

namespace edenvm::heap {
namespace {

// Where a hierarchy of groups, or a part of one, appears among the files.
struct Mount {
  std::string top_group;  // The group that is seen at the mount point. A container sees its own there.
  std::string point;
  std::string options;  // In version 1 they name the controllers.
  bool is_version_2;
};

// Cuts the text up to the separator from the front of `rest`, and returns it.
std::string_view take_field(std::string_view& rest, char separator) {
  const std::string_view field = rest.substr(0, rest.find(separator));
  rest.remove_prefix(std::min(field.size() + 1, rest.size()));
  return field;
}

bool lists(std::string_view names, std::string_view wanted) {
  while (!names.empty()) {
    if (take_field(names, ',') == wanted) {
      return true;
    }
  }
  return false;
}

// The kernel writes a space or a backslash in a path as a backslash and three octal digits.
std::string unescaped(std::string_view field) {
  std::string path(field);
  for (size_t at = path.find('\\'); at != std::string::npos; at = path.find('\\', at + 1)) {
    path.replace(at, 4, 1, static_cast<char>(std::strtol(path.substr(at + 1, 3).c_str(), nullptr, 8)));
  }
  return path;
}

// A line is "ID PARENT DEVICE TOP POINT FLAGS [TAG...] - TYPE SOURCE OPTIONS".
std::vector<Mount> read_mounts(const std::string& root) {
  constexpr int kFieldsBeforeTop = 3;
  std::vector<Mount> mounts;
  std::ifstream file(root + "/proc/self/mountinfo");
  for (std::string line; std::getline(file, line);) {
    const size_t dash = line.find(" - cgroup");
    if (dash == std::string::npos) {
      continue;
    }
    std::string_view place = line;
    for (int count = 0; count < kFieldsBeforeTop; ++count) {
      take_field(place, ' ');
    }
    mounts.push_back({.top_group = unescaped(take_field(place, ' ')),
                      .point = root + unescaped(take_field(place, ' ')),
                      .options = line.substr(line.rfind(' ') + 1),
                      .is_version_2 = std::string_view(line).substr(dash).starts_with(" - cgroup2 ")});
  }
  return mounts;
}

// The path from the mount point to a group's folder. Nothing if the mount does not show that group.
std::optional<std::string> path_within(const Mount& mount, std::string_view group) {
  const std::string_view top = mount.top_group == "/" ? "" : std::string_view(mount.top_group);
  if (!group.starts_with(top)) {
    return std::nullopt;
  }
  group.remove_prefix(top.size());
  if (group.empty() || group == "/") {
    return "";
  }
  return group.starts_with('/') ? std::optional(std::string(group)) : std::nullopt;
}

}  // namespace

// A line is "0::GROUP" for version 2, and "NUMBER:CONTROLLERS:GROUP" for each hierarchy of version 1.
ControlGroups::ControlGroups(const std::string& root) {
  const std::vector<Mount> mounts = read_mounts(root);
  std::ifstream file(root + "/proc/self/cgroup");
  for (std::string line; std::getline(file, line);) {
    std::string_view group = line;
    take_field(group, ':');
    const std::string_view controllers = take_field(group, ':');
    const std::string_view first_controller = controllers.substr(0, controllers.find(','));
    for (const Mount& mount : mounts) {
      if (controllers.empty() ? mount.is_version_2 : lists(mount.options, first_controller)) {
        if (const std::optional<std::string> path = path_within(mount, group)) {
          add_with_ancestors(controllers, mount.point, *path);
        }
      }
    }
  }
}

const ControlGroups& ControlGroups::of_this_process() {
  static const auto& groups = *new ControlGroups("");  // Threads may outlive main.
  return groups;
}

void ControlGroups::add_with_ancestors(std::string_view controllers, const std::string& mount_point,
                                       std::string path) {
  const bool is_version_2 = controllers.empty();
  while (true) {
    if (is_version_2 || lists(controllers, "memory")) {
      memory_groups_.push_back({mount_point + path, is_version_2});
    }
    if (is_version_2 || lists(controllers, "cpu")) {
      processor_groups_.push_back({mount_point + path, is_version_2});
    }
    if (path.empty()) {
      return;
    }
    path.resize(path.rfind('/'));
  }
}

size_t ControlGroups::memory_limit() const {
  size_t lowest = SIZE_MAX;
  for (const auto& [folder, is_version_2] : memory_groups_) {
    size_t limit = 0;
    // The reading fails if the file is missing or says "max".
    if (std::ifstream(folder + (is_version_2 ? "/memory.max" : "/memory.limit_in_bytes")) >> limit) {
      lowest = std::min(lowest, limit);
    }
  }
  return lowest;
}

size_t ControlGroups::processor_limit() const {
  size_t lowest = SIZE_MAX;
  for (const auto& [folder, is_version_2] : processor_groups_) {
    int64_t quota = 0;  // It stays so if the file is missing or says "max".
    int64_t period = 0;
    if (is_version_2) {
      std::ifstream(folder + "/cpu.max") >> quota >> period;
    } else {
      std::ifstream(folder + "/cpu.cfs_quota_us") >> quota;
      std::ifstream(folder + "/cpu.cfs_period_us") >> period;
    }
    if (quota > 0 && period > 0) {
      lowest = std::min<size_t>(lowest, (quota + period - 1) / period);
    }
  }
  return lowest;
}

}  // namespace edenvm::heap
