// The limits that Linux's control groups, of version 1 or 2, put on this process. A group is bound by the
// limits of its ancestors too, so each answer is the tightest from the process's own group upwards.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace edenvm::heap {

class ControlGroups {
 public:
  // Finds the groups through /proc/self/cgroup and /proc/self/mountinfo. `root` stands for "/".
  explicit ControlGroups(const std::string& root);

  // Found at the first call.
  static const ControlGroups& of_this_process();

  // Both are SIZE_MAX where there is no limit.

  size_t memory_limit() const;
  // How many processors' worth of time the process may use, rounded up.
  size_t processor_limit() const;

 private:
  struct Group {
    std::string folder;
    bool is_version_2;
  };

  void add_with_ancestors(std::string_view controllers, const std::string& mount_point, std::string path);

  std::vector<Group> memory_groups_;
  std::vector<Group> processor_groups_;
};

}  // namespace edenvm::heap
