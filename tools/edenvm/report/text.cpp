#include "tools/edenvm/report/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>

namespace edenvm::tools::report {
namespace {

constexpr uint32_t kInvalid = ~0U;
constexpr uint32_t kReplacementCharacter = 0xFFFD;
constexpr size_t kMaxNameInTable = 300;

struct Character {
  uint32_t code_point;
  std::string_view bytes;
};

// Removes the first character of UTF-8 text, or else one invalid byte. Java allows a lone surrogate.
Character take_character(std::string_view& text) {
  constexpr std::array<uint32_t, 5> kLeastOfLength = {0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<uint8_t>(text.front());
  const size_t length = std::countl_one(lead);
  Character character{length == 0 ? lead : kInvalid, text.substr(0, 1)};
  if (length >= 2 && length <= 4 && length <= text.size()) {
    uint32_t code_point = lead & (0x7F >> length);
    bool continues = true;
    for (const char byte : text.substr(1, length - 1)) {
      continues = continues && (byte & 0xC0) == 0x80;
      code_point = code_point << 6 | (byte & 0x3F);
    }
    if (continues && code_point >= kLeastOfLength[length] && code_point <= 0x10FFFF) {
      character = {code_point, text.substr(0, length)};
    }
  }
  text.remove_prefix(character.bytes.size());
  return character;
}

bool needs_escape(uint32_t code_point) {
  const auto within = [&](uint32_t first, uint32_t last) {
    return code_point >= first && code_point <= last;
  };
  const bool is_control = within(0, 0x1F) || within(0x7F, 0x9F);
  const bool breaks_or_reorders_line =
      code_point == 0x61C || within(0x200E, 0x200F) || within(0x2028, 0x202E) || within(0x2066, 0x2069);
  return is_control || breaks_or_reorders_line || within(0xD800, 0xDFFF);
}

std::string escaped(uint32_t code_point) {
  return fmt::format("\\u{:04x}", code_point);
}

}  // namespace

std::string printable(std::string_view name) {
  std::string result;
  while (!name.empty()) {
    const Character character = take_character(name);
    if (character.code_point == kInvalid) {
      result += fmt::format("\\x{:02x}", static_cast<uint8_t>(character.bytes.front()));
    } else if (needs_escape(character.code_point)) {
      result += escaped(character.code_point);
    } else {
      result += character.bytes;
    }
  }
  return result;
}

void append_json_string(std::string& out, std::string_view name) {
  out += '"';
  while (!name.empty()) {
    const auto [code_point, bytes] = take_character(name);
    if (code_point == kInvalid) {
      out += escaped(kReplacementCharacter);
    } else if (needs_escape(code_point) || code_point == '<' || code_point == '>' || code_point == '&') {
      out += escaped(code_point);
    } else if (code_point == '"' || code_point == '\\') {
      out += {'\\', bytes.front()};
    } else {
      out += bytes;
    }
  }
  out += '"';
}

std::string clipped(std::string_view name, size_t limit) {
  if (name.size() <= limit) {
    return std::string(name);
  }
  while (limit > 0 && (name[limit] & 0xC0) == 0x80) {
    --limit;
  }
  return std::string(name.substr(0, limit)) + "...";
}

std::string joined(const std::vector<std::string>& words, std::string_view separator) {
  std::string result;
  for (const std::string& word : words) {
    result += &word == words.data() ? "" : separator;
    result += word;
  }
  return result;
}

std::string grouped(uint64_t number) {
  std::string digits = std::to_string(number);
  for (size_t end = digits.size(); end > 3; end -= 3) {
    digits.insert(end - 3, ",");
  }
  return digits;
}

std::string counted(uint64_t number, std::string_view noun) {
  return fmt::format("{} {}{}", grouped(number), noun, number == 1 ? "" : "s");
}

std::string change(uint64_t before, uint64_t after) {
  if (before == after) {
    return "0";
  }
  return after > before ? "+" + grouped(after - before) : "-" + grouped(before - after);
}

std::string percentage(uint64_t part, uint64_t whole) {
  return fmt::format("{:.1f}%",
                     whole == 0 ? 0 : 100 * static_cast<double>(part) / static_cast<double>(whole));
}

std::string table(const std::vector<Row>& rows) {
  std::vector<size_t> widths(rows.front().size() - 1);
  for (const Row& row : rows) {
    for (size_t column = 0; column < widths.size(); ++column) {
      widths[column] = std::max(widths[column], row[column].size());
    }
  }
  std::string result;
  for (const Row& row : rows) {
    for (size_t column = 0; column < widths.size(); ++column) {
      result += fmt::format("  {:>{}}", row[column], widths[column]);
    }
    result += row.back().empty() ? "\n" : "  " + printable(clipped(row.back(), kMaxNameInTable)) + "\n";
  }
  return result;
}

}  // namespace edenvm::tools::report
