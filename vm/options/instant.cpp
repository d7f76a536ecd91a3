#include "vm/options/instant.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "vm/options/parser.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm {
namespace {

using namespace std::chrono;

// Nanoseconds in 64 bits end in 2262, and the clock may run for a century.
constexpr int kLastYear = 2150;

class InstantParser {
 public:
  explicit InstantParser(std::string_view text) : rest_(text) {}

  std::optional<nanoseconds> parse() {
    const year_month_day date{year(number("", 4, kLastYear)), month(number("-", 2, 12)),
                              day(number("-", 2, 31))};
    if (!date.ok() || date.year() < year(1970)) {
      return std::nullopt;
    }
    nanoseconds time = sys_days(date).time_since_epoch();
    if (rest_.starts_with('T')) {
      time += hours_and_minutes("T");
      time += rest_.starts_with(':') ? seconds(number(":", 2, 59)) : seconds();
      time += fraction();
      time -= offset();
    }
    return is_valid_ && rest_.empty() ? std::optional(time) : std::nullopt;
  }

 private:
  bool take(std::string_view prefix) {
    const bool is_there = rest_.starts_with(prefix);
    rest_.remove_prefix(is_there ? prefix.size() : 0);
    return is_there;
  }

  int number(std::string_view prefix, int digits, int most) {
    is_valid_ &= take(prefix);
    int value = 0;
    for (; digits > 0 && !rest_.empty() && is_digit(rest_.front()); --digits, rest_.remove_prefix(1)) {
      value = 10 * value + (rest_.front() - '0');
    }
    is_valid_ &= digits == 0 && value <= most;
    return std::min(value, most);
  }

  minutes hours_and_minutes(std::string_view prefix) {
    const hours whole(number(prefix, 2, 23));
    return whole + minutes(number(":", 2, 59));
  }

  nanoseconds fraction() {
    nanoseconds sum{};
    if (take(".")) {
      nanoseconds unit = 1s;
      do {
        sum += (unit /= 10) * number("", 1, 9);
      } while (!rest_.empty() && is_digit(rest_.front()));
    }
    return sum;
  }

  minutes offset() {
    if (take("Z") || rest_.empty()) {
      return {};
    }
    return take("-") ? -hours_and_minutes("") : hours_and_minutes("+");
  }

  std::string_view rest_;
  bool is_valid_ = true;
};

}  // namespace

nanoseconds parse_instant(const std::string& text) {
  if (text == "now") {
    return system_clock::now().time_since_epoch();
  }
  if (const std::optional<nanoseconds> instant = InstantParser(text).parse()) {
    return *instant;
  }
  throw OptionError(
      fmt::format("-XX:VirtualClockStart={}: write now, a date from 1970 to {} such as 2025-06-30, or an "
                  "instant such as 2025-06-30T12:00:00Z.",
                  text, kLastYear));
}

}  // namespace edenvm::vm
