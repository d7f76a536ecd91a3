// Decides what becomes of HotSpot's options that have no effect here. table.hpp has their groups.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vm/options/table.hpp"

namespace edenvm::vm {

// `patterns` are separated by spaces. A '*' at the end of one stands for any text.
bool lists(std::string_view patterns, std::string_view word);

class ForeignOptions {
 public:
  // These two return whether HotSpot knows the word, and throw OptionError if it is refused.
  static bool read_option(std::string_view word);
  // `is_inherited`: the flag may have been meant for any JVM.
  bool read_flag(std::string_view name, std::optional<bool> sign, bool is_inherited);

  // After the last option: a message for each collector that is refused.
  std::vector<std::string> refusals(const VmOptions& options) const;
  // Once the collector has been chosen.
  void warn(const VmOptions& options) const;

 private:
  struct Collector {
    const ForeignGroup* group;
    bool is_inherited;
  };

  std::vector<std::string> tuning_flags_;
  std::map<std::string, Collector> collectors_;  // Those whose flags are on.
};

}  // namespace edenvm::vm
