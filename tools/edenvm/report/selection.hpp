// Which objects a report or a diff is about.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace edenvm::tools::report {

struct Selection {
  std::string class_glob = "*";
  std::string thread_glob = "*";
  std::vector<std::string> under;
  std::vector<std::string> not_under;
  std::vector<std::string> own;
  bool heap_only = false;
  bool include_loading = false;  // And linking.
  bool include_boot = true;
  bool live = false;
  bool at_peak = false;

  // Whether some of the program's objects are not wanted.
  bool is_narrowed() const {
    return class_glob != "*" || thread_glob != "*" || !under.empty() || !not_under.empty() || heap_only;
  }

  // As on the command line, each with its value: "--class com.acme.*", "--live".
  std::vector<std::string> options() const;
  // The reverse, for one of them. False if it is none.
  bool apply(std::string_view option);
};

}  // namespace edenvm::tools::report
