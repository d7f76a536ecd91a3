#include "tools/edenvm/report/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "classfile/unicode.hpp"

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
  const classfile::Utf8Sequence sequence = classfile::first_sequence(text);
  const Character character = sequence.is_well_formed()
                                  ? Character{sequence.value, text.substr(0, sequence.length)}
                                  : Character{kInvalid, text.substr(0, 1)};
  text.remove_prefix(character.bytes.size());
  return character;
}

bool needs_escape(uint32_t code_point) {
  return classfile::disturbs_display(code_point) || classfile::is_high_surrogate(code_point) ||
         classfile::is_low_surrogate(code_point);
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
  return std::string(classfile::utf8_prefix(name, limit)) + "...";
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
