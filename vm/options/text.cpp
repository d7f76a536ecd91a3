// Splits lists and words, reads and writes sizes, and measures how far apart two names are.
#include "vm/options/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <numeric>

#include "runtime/console.hpp"
#include "vm/options/parser.hpp"

namespace edenvm::vm {
namespace {

constexpr std::string_view kSuffixes = "kmgt";
constexpr size_t kBitsPerSuffix = 10;

char lower(char letter) {
  return static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
}

// The fewest insertions, deletions and replacements that turn one into the other, letter case aside.
size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    size_t diagonal = row[0]++;
    for (size_t column = 1; column < row.size(); ++column) {
      const size_t replaced = diagonal + (lower(letter) == lower(to[column - 1]) ? 0 : 1);
      diagonal = row[column];
      row[column] = std::min({replaced, row[column] + 1, row[column - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::pair<std::string_view, std::string_view> split_at(std::string_view text, char separator) {
  const size_t position = text.find(separator);
  if (position == std::string_view::npos) {
    return {text, ""};
  }
  return {text.substr(0, position), text.substr(position + 1)};
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  while (!text.empty()) {
    const auto [piece, rest] = split_at(text, separator);
    if (!piece.empty()) {
      pieces.push_back(piece);
    }
    text = rest;
  }
  return pieces;
}

bool equals_ignoring_case(std::string_view one, std::string_view other) {
  return std::ranges::equal(one, other, {}, lower, lower);
}

size_t parse_number(std::string_view text) {
  size_t shift = 0;
  if (const size_t suffix = text.empty() ? kSuffixes.npos : kSuffixes.find(lower(text.back()));
      suffix != kSuffixes.npos) {
    shift = (suffix + 1) * kBitsPerSuffix;
    text.remove_suffix(1);
  }
  const bool is_hex = text.starts_with("0x") || text.starts_with("0X");
  text.remove_prefix(is_hex ? 2 : 0);

  size_t number = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, number, is_hex ? 16 : 10);
  if (error == std::errc::invalid_argument || stop != end) {
    throw OptionError(
        "the value must be a whole number with no sign, and may end in k, m, g or t, as in 512m.");
  }
  if (error == std::errc::result_out_of_range || number > (SIZE_MAX >> shift)) {
    throw OptionError("the number is too large.");
  }
  return number << shift;
}

std::string format_number(size_t number) {
  for (size_t count = kSuffixes.size(); count > 0 && number != 0; --count) {
    const size_t unit = size_t{1} << (count * kBitsPerSuffix);
    if (number % unit == 0) {
      return fmt::format("{}{}", number / unit, kSuffixes[count - 1]);
    }
  }
  return std::to_string(number);
}

std::vector<std::string> words_of_variable(const char* name, std::string_view prefix) {
  const char* const value = std::getenv(name);
  if (value == nullptr) {
    return {};
  }
  runtime::print_to(stderr, fmt::format("{}Picked up {}: {}\n", prefix, name, value));
  return quoted_words(value, fmt::format("The environment variable {}", name));
}

std::vector<std::string> quoted_words(std::string_view text, std::string_view source) {
  std::vector<std::string> words;
  bool in_word = false;
  char open_quote = 0;
  for (const char letter : text) {
    if (open_quote == 0 && is_space(letter)) {
      in_word = false;
      continue;
    }
    if (!std::exchange(in_word, true)) {
      words.emplace_back();
    }
    if (letter == open_quote) {
      open_quote = 0;
    } else if (open_quote == 0 && (letter == '"' || letter == '\'')) {
      open_quote = letter;
    } else {
      words.back() += letter;
    }
  }
  if (open_quote != 0) {
    throw OptionError(fmt::format("{} lacks a closing {}.", source, open_quote));
  }
  return words;
}

std::string_view nearest_name(std::string_view name, std::span<const std::string_view> candidates) {
  std::string_view nearest;
  size_t distance_to_beat = name.size() / 3 + 1;
  for (const std::string_view candidate : candidates) {
    if (const size_t distance = edit_distance(name, candidate); distance < distance_to_beat) {
      nearest = candidate;
      distance_to_beat = distance;
    }
  }
  return nearest;
}

}  // namespace edenvm::vm
