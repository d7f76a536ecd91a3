#include "tools/edenvm/report/selection.hpp"

#include <array>
#include <utility>

namespace edenvm::tools::report {
namespace {

template <typename Value>
using Option = std::pair<std::string_view, Value Selection::*>;

constexpr auto kPatterns = std::to_array<Option<std::string>>(
    {{"--class ", &Selection::class_glob}, {"--thread ", &Selection::thread_glob}});
constexpr auto kLists = std::to_array<Option<std::vector<std::string>>>(
    {{"--under ", &Selection::under}, {"--not-under ", &Selection::not_under}, {"--own ", &Selection::own}});
constexpr auto kFlags = std::to_array<Option<bool>>({{"--heap-only", &Selection::heap_only},
                                                     {"--include-loading", &Selection::include_loading},
                                                     {"--live", &Selection::live},
                                                     {"--at peak", &Selection::at_peak}});

}  // namespace

std::vector<std::string> Selection::options() const {
  std::vector<std::string> words;
  for (const auto& [name, pattern] : kPatterns) {
    if (this->*pattern != "*") {
      words.push_back(std::string(name) + this->*pattern);
    }
  }
  for (const auto& [name, list] : kLists) {
    for (const std::string& pattern : this->*list) {
      words.push_back(std::string(name) + pattern);
    }
  }
  for (const auto& [name, flag] : kFlags) {
    if (this->*flag) {
      words.emplace_back(name);
    }
  }
  return words;
}

bool Selection::apply(std::string_view option) {
  for (const auto& [name, pattern] : kPatterns) {
    if (option.starts_with(name)) {
      this->*pattern = option.substr(name.size());
      return true;
    }
  }
  for (const auto& [name, list] : kLists) {
    if (option.starts_with(name)) {
      (this->*list).emplace_back(option.substr(name.size()));
      return true;
    }
  }
  for (const auto& [name, flag] : kFlags) {
    if (option == name) {
      return this->*flag = true;
    }
  }
  return false;
}

}  // namespace edenvm::tools::report
