#include "tools/edenvm/report/baseline.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cstring>
#include <stdexcept>
#include <utility>

#include "tools/edenvm/report/text.hpp"

namespace edenvm::tools::report {
namespace {

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
constexpr std::string_view kBlanks = " \t";
constexpr size_t kBlockBytes = size_t{64} << 10;  // A baseline says what it is within the first.
constexpr size_t kMostBytes = size_t{256} << 20;
constexpr uint64_t kLargestFigure = uint64_t{1} << 56;
constexpr size_t kMaxQuotedBytes = 60;

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(kBlanks)));
  return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

std::string_view take_first_word(std::string_view& text) {
  const std::string_view word = text.substr(0, text.find_first_of(kBlanks));
  text = trimmed(text.substr(word.size()));
  return word;
}

std::string_view take_last_word(std::string_view& text) {
  const std::string_view word = text.substr(text.find_last_of(kBlanks) + 1);
  text = trimmed(text.substr(0, text.size() - word.size()));
  return word;
}

// Its digits may be grouped, as reports show them.
std::optional<uint64_t> number_in(std::string_view word) {
  std::string digits(word);
  std::erase_if(digits, [](char character) { return character == ',' || character == '_'; });
  uint64_t number = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
  const bool is_whole = error == std::errc() && end == digits.data() + digits.size();
  return is_whole && number <= kLargestFigure ? std::optional(number) : std::nullopt;
}

// Takes "240 bytes" from the end.
std::optional<uint64_t> take_figure(std::string_view& text, std::string_view plural) {
  const std::string_view unit = take_last_word(text);
  const std::optional<uint64_t> number = number_in(take_last_word(text));
  return unit == plural || unit == plural.substr(0, plural.size() - 1) ? number : std::nullopt;
}

void read_call(std::string_view name, Share& share) {
  const size_t arrow = name.find(kArrow);
  share.method = trimmed(name.substr(0, arrow));
  share.method = share.method == kNoMethod ? "" : share.method;
  const std::string_view target =
      arrow == std::string_view::npos ? "" : trimmed(name.substr(arrow + kArrow.size()));
  if (target.starts_with(kMakes)) {
    share.klass = trimmed(target.substr(kMakes.size()));
  } else {
    share.through = target;
  }
}

std::string read_text(const std::string& path, const trace::NotATrace& file) {
  std::string text = file.start;
  if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) {
    throw std::runtime_error(path + " is text in UTF-16. If it is a baseline, save it as UTF-8.");
  }
  for (size_t count = kBlockBytes; count == kBlockBytes;) {
    const size_t size = text.size();
    text.resize(size + kBlockBytes);
    count = std::fread(&text[size], 1, kBlockBytes, file.rest.get());
    text.resize(size + count);
    if (std::ferror(file.rest.get()) != 0) {
      throw std::runtime_error(fmt::format("Cannot read {}: {}.", path, std::strerror(errno)));
    }
    if (size == file.start.size() && text.find(kBaselineStart) == std::string::npos) {
      throw std::runtime_error(
          fmt::format("{} is not an edenvm trace, nor a baseline, whose line 1 is `{} {}`. Record a trace "
                      "with: edenvm trace -o FILE MAIN",
                      path, kBaselineStart, kBaselineVersion));
    }
    if (text.size() > kMostBytes) {
      throw std::runtime_error(
          fmt::format("{} is over {} MB, too large for a baseline.", path, kMostBytes >> 20));
    }
  }
  return text;
}

}  // namespace

Baseline::Baseline(const std::string& path, const trace::NotATrace& file) : text_(read_text(path, file)) {
  facts.path = path;
  facts.header.vm = "edenvm";
  std::string_view rest = text_;
  rest.remove_prefix(rest.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0);
  while (!rest.empty()) {
    const std::string_view line = rest.substr(0, rest.find_first_of("\r\n"));
    rest.remove_prefix(line.size());
    rest.remove_prefix(rest.starts_with("\r\n") ? 2 : std::min<size_t>(rest.size(), 1));
    ++line_number_;
    read_line(trimmed(line));
  }
  if (!has_by_) {
    reject("the file ends without a line such as `by test`");
  }
  facts.description = fmt::format("a baseline by {}", kByNames[index_of(by)]);
  if (facts.ending.exit_status) {
    facts.description += fmt::format(", exit status {}", *facts.ending.exit_status);
  }
}

void Baseline::reject(std::string_view problem) const {
  throw std::runtime_error(
      fmt::format("{}, line {}: {}. Mend it, or write the file again with `edenvm report --format baseline`.",
                  facts.path, line_number_, problem));
}

void Baseline::read_line(std::string_view line) {
  if (line.empty() || line.starts_with('#')) {
    return;
  }
  if (!std::exchange(has_version_, true)) {
    const std::optional<uint64_t> version = number_in(take_last_word(line));
    if (line != kBaselineStart || version.value_or(0) == 0) {
      reject(fmt::format("a baseline begins with `{} {}`", kBaselineStart, kBaselineVersion));
    }
    if (version > kBaselineVersion) {
      throw std::runtime_error(
          fmt::format("{} is a baseline of version {}, and this edenvm reads up to version {}. Open it with "
                      "a newer edenvm.",
                      facts.path, version.value_or(0), kBaselineVersion));
    }
    return;
  }
  const std::string_view keyword = take_first_word(line);
  if (keyword == "by") {
    by = static_cast<By>(std::ranges::find(kByNames, line) - kByNames.begin());
    if (by > By::kTest || std::exchange(has_by_, true)) {
      reject("`by` comes once, with test, caller, site or class");
    }
  } else if (keyword == "with") {
    if (!selection.apply(line)) {
      reject("`with` takes an option that selects objects, such as --class com.acme.*");
    }
  } else if (keyword == "jdk") {
    facts.header.jdk_version = line;
  } else if (keyword == "exit-status") {
    const uint64_t status = number_in(line).value_or(kLargestFigure);
    if (status > UINT8_MAX) {
      reject("an exit status is a number from 0 to 255");
    }
    facts.ending.exit_status = status;
  } else if (keyword == "repeatable" && (line == "yes" || line == "no")) {
    facts.header.deterministic = line == "yes";
  } else {
    read_share(keyword, line);
  }
}

void Baseline::read_share(std::string_view keyword, std::string_view rest) {
  const bool is_detail = by == By::kTest && keyword == "caller";
  if (!has_by_ || (keyword != kByNames[index_of(by)] && !is_detail)) {
    reject(fmt::format("it begins with `{}`, where `{}` was expected", clipped(keyword, kMaxQuotedBytes),
                       has_by_ ? kByNames[index_of(by)] : "by"));
  }
  const std::optional<uint64_t> objects = take_figure(rest, "objects");
  const std::optional<uint64_t> bytes = take_figure(rest, "bytes");
  if (!objects || !bytes || rest.empty()) {
    reject(fmt::format("it should read `{} NAME 240 bytes 10 objects`, with whole numbers", keyword));
  }
  Share share{.totals = {*objects, *bytes}};
  if (by == By::kClass || (by == By::kTest && !is_detail)) {
    (by == By::kClass ? share.klass : share.test) = rest;
    if (const auto [entry, is_new] = lines_by_name_.try_emplace(rest, line_number_); !is_new) {
      reject(fmt::format("line {} has the same name", entry->second));
    }
  } else {
    read_call(rest, share);
  }
  if (!is_detail) {
    shares.push_back(share);
  } else if (!shares.empty()) {  // Otherwise its test has been deleted.
    share.test = shares.back().test;
    calls_by_test.push_back(share);
  }
}

}  // namespace edenvm::tools::report
