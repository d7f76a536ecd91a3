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

}  // namespace

// A percentage is kept as a fraction, so that an increase of exactly that much is within the budget.
Budget::Budget(std::string_view text) {
  std::optional<uint64_t> amount;
  const size_t unit =
      text.empty() ? std::string_view::npos : kUnits.find(static_cast<char>(std::tolower(text.back())));
  if (text.ends_with('%')) {
    std::string digits(text.substr(0, text.size() - 1));
    const size_t point = std::min(digits.find('.'), digits.size());
    digits.erase(point, 1);
    const size_t decimals = digits.size() - point;
    amount = decimals <= kMaxDecimals ? whole_number(digits) : std::nullopt;
    divisor_ = 100;
    for (size_t decimal = 0; decimal < decimals; ++decimal) {
      divisor_ *= 10;
    }
  } else if (unit != std::string_view::npos) {
    const size_t shift = 10 * (unit + 1);
    const std::optional<uint64_t> units = whole_number(text.substr(0, text.size() - 1));
    amount = units && *units <= kLargest >> shift ? std::optional(*units << shift) : std::nullopt;
  } else {
    amount = whole_number(text);
  }
  if (!amount) {
    throw std::runtime_error(fmt::format(
        "--max-increase takes a percentage, such as 5% or 0.5%, or bytes, such as 0, 4096 or 64k; not '{}'.",
        text));
  }
  amount_ = *amount;
}

uint64_t Budget::allowance(uint64_t bytes_of_a) const {
  if (divisor_ == 0) {
    return amount_;
  }
  return static_cast<uint64_t>(std::min<__uint128_t>(__uint128_t{bytes_of_a} * amount_ / divisor_, kLargest));
}

}  // namespace edenvm::tools::diff
