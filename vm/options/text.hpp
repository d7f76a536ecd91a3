// The small pieces of text that options are made of: lists, numbers, quoted words and misspelt names.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace edenvm::vm {

constexpr bool is_digit(char letter) {
  return letter >= '0' && letter <= '9';
}

constexpr bool is_space(char letter) {
  return letter == ' ' || (letter >= '\t' && letter <= '\r');
}

// Leaves out empty pieces.
std::vector<std::string_view> split(std::string_view text, char separator);
// What comes before and after the first separator. Without one, all comes before.
std::pair<std::string_view, std::string_view> split_at(std::string_view text, char separator);

bool equals_ignoring_case(std::string_view one, std::string_view other);

// Decimal or 0x..., times 1024 to some power if k, m, g or t follows. Throws OptionError.
size_t parse_number(std::string_view text);
// With the largest suffix that is exact.
std::string format_number(size_t number);

// Quotes keep spaces. `source` begins the message of the OptionError for a quote that is not closed.
std::vector<std::string> quoted_words(std::string_view text, std::string_view source);
// Those of an environment variable. Announces one that is set on standard error, as Java does, after
// `prefix`.
std::vector<std::string> words_of_variable(const char* name, std::string_view prefix = "");

// The candidate that `name` is most likely a misspelling of, or "" if none is close.
[[gnu::visibility("default")]] std::string_view nearest_name(std::string_view name,
                                                             std::span<const std::string_view> candidates);

}  // namespace edenvm::vm
