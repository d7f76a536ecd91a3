#include "tools/edenvm/diff/budget.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <limits>
#include <optional>
#include <stdexcept>
#include <string>

namespace edenvm::tools::diff {
namespace {

constexpr uint64_t kLargest = std::numeric_limits<uint64_t>::max();
constexpr size_t kMaxDecimals = 12;
constexpr std::string_view kUnits = "kmg";

std::optional<uint64_t> whole_number(std::string_view digits) {
  uint64_t number = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number);
  return error == std::errc() && end == digits.end() ? std::optional(number) : std::nullopt;
}

std::optional<uint64_t> bytes_in(std::string_view text) {
  const size_t unit =
      text.empty() ? std::string_view::npos : kUnits.find(static_cast<char>(std::tolower(text.back())));
  if (unit == std::string_view::npos) {
    return whole_number(text);
  }
  const size_t shift = 10 * (unit + 1);
  const std::optional<uint64_t> units = whole_number(text.substr(0, text.size() - 1));
  return units && *units <= kLargest >> shift ? std::optional(*units << shift) : std::nullopt;
}

}  // namespace

// A percentage is kept as a fraction, so that an increase of exactly that much is within the budget.
Budget::Budget(std::string_view text) {
  std::optional<uint64_t> numerator = 0;
  std::optional<uint64_t> bytes = 0;
  size_t decimals = 0;
  if (const size_t percent = text.find('%'); percent == std::string_view::npos) {
    bytes = bytes_in(text);
  } else {
    std::string digits(text.substr(0, percent));
    const size_t point = std::min(digits.find('.'), digits.size());
    digits.erase(point, 1);
    decimals = digits.size() - point;
    numerator = whole_number(digits);
    for (size_t decimal = 0; decimal < decimals; ++decimal) {
      denominator_ *= 10;
    }
    if (const std::string_view rest = text.substr(percent + 1); !rest.empty()) {
      bytes = rest.starts_with('+') ? bytes_in(rest.substr(1)) : std::nullopt;
    }
  }
  if (!numerator || !bytes || decimals > kMaxDecimals) {
    throw std::runtime_error(fmt::format(
        "--max-increase takes a percentage, such as 5% or 0.5%; bytes, such as 0, 4096 or 64k; or "
        "both, such as 2%+1k; not '{}'.",
        text));
  }
  numerator_ = *numerator;
  bytes_ = *bytes;
}

uint64_t Budget::allowance(uint64_t bytes_of_a) const {
  const __uint128_t share = __uint128_t{bytes_of_a} * numerator_ / denominator_;
  return static_cast<uint64_t>(std::min<__uint128_t>(share + bytes_, kLargest));
}

}  // namespace edenvm::tools::diff
