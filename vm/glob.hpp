// Matches names against patterns. Only * and ? are special, because [ is part of an array's name.
#pragma once

#include <string_view>

#include "classfile/unicode.hpp"

namespace edenvm::vm {

inline size_t after_character(std::string_view text, size_t position) {
  do {
    ++position;
  } while (position < text.size() && classfile::continues_sequence(text[position]));
  return position;
}

// On a mismatch only the latest star takes one more character, so no pattern takes exponential time.
inline bool glob_matches(std::string_view glob, std::string_view name) {
  size_t in_glob = 0;
  size_t in_name = 0;
  size_t after_star = 0;
  size_t end_of_starred = 0;
  while (in_name < name.size()) {
    const bool has_more = in_glob < glob.size();
    if (has_more && glob[in_glob] == '*') {
      after_star = ++in_glob;
      end_of_starred = in_name;
    } else if (has_more && (glob[in_glob] == '?' || glob[in_glob] == name[in_name])) {
      in_name = glob[in_glob++] == '?' ? after_character(name, in_name) : in_name + 1;
    } else if (after_star != 0) {
      in_glob = after_star;
      in_name = end_of_starred = after_character(name, end_of_starred);
    } else {
      return false;
    }
  }
  return glob.find_first_not_of('*', in_glob) == std::string_view::npos;
}

}  // namespace edenvm::vm
