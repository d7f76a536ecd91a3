// Writes JSON straight into a string, with no tree in between, since a trace has millions of lines of it.
#pragma once

#include <charconv>
#include <concepts>
#include <optional>
#include <string>
#include <string_view>

#include "tools/edenvm/report/text.hpp"

namespace edenvm::tools::report {

class Json {
 public:
  // Longer strings are clipped.
  explicit Json(size_t string_limit = std::string::npos) : string_limit_(string_limit) {}

  // `name` is one of ours, which needs no escaping.
  Json& key(std::string_view name) {
    separate();
    text_.append("\"").append(name).append("\":");
    return *this;
  }

  Json& value(std::string_view string) {
    separate();
    append_json_string(text_, clipped(string, string_limit_));
    return *this;
  }

  template <std::integral Number>
  Json& value(Number number) {
    separate();
    if constexpr (std::same_as<Number, bool>) {
      text_ += number ? "true" : "false";
    } else {
      char digits[24];
      text_.append(digits, std::to_chars(digits, std::end(digits), number).ptr);
    }
    return *this;
  }

  template <typename Value>
  Json& value(const std::optional<Value>& content) {
    return content ? value(*content) : verbatim("null");
  }

  Json& verbatim(std::string_view json) {
    separate();
    text_ += json;
    return *this;
  }

  template <typename Value>
  Json& field(std::string_view name, const Value& content) {
    return key(name).value(content);
  }

  // An array of the given values.
  template <typename... Values>
  Json& tuple(const Values&... values) {
    open('[');
    (value(values), ...);
    return close(']');
  }

  // An array, for which `write` is called with each element. Stops once it has taken `byte_limit`.
  template <typename Range, typename Write>
  Json& array(const Range& elements, Write write, size_t byte_limit = std::string::npos) {
    const size_t start = text_.size();
    open('[');
    for (const auto& element : elements) {
      if (text_.size() - start >= byte_limit) {
        break;
      }
      write(element);
    }
    return close(']');
  }

  Json& strings(const std::vector<std::string>& elements, size_t byte_limit = std::string::npos) {
    return array(
        elements, [this](const std::string& element) { value(element); }, byte_limit);
  }

  Json& begin_object() { return open('{'); }
  Json& end_object() { return close('}'); }
  Json& begin_array() { return open('['); }
  Json& end_array() { return close(']'); }

  const std::string& text() const { return text_; }

 private:
  void separate() {
    if (!text_.empty() && text_.back() != '{' && text_.back() != '[' && text_.back() != ':') {
      text_ += ',';
    }
  }

  Json& open(char bracket) {
    separate();
    return close(bracket);
  }

  Json& close(char bracket) {
    text_ += bracket;
    return *this;
  }

  const size_t string_limit_;
  std::string text_;
};

}  // namespace edenvm::tools::report
