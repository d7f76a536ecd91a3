// A scanner for @files.
#include "vm/launcher/argument_file.hpp"

#include <fmt/core.h>
#include <langinfo.h>

#include <clocale>
#include <cstdlib>
#include <string_view>

#include "vm/options/files.hpp"
#include "vm/options/parser.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm::launcher {
namespace {

bool is_line_end(char letter) {
  return letter == '\n';
}

char unescape(char letter) {
  switch (letter) {
    case 'n': return '\n';
    case 'r': return '\r';
    case 't': return '\t';
    case 'f': return '\f';
    default: return letter;
  }
}

class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  std::vector<std::string> words() {
    std::vector<std::string> words;
    for (skip_spaces(); !rest_.empty(); skip_spaces()) {
      if (rest_.front() == '#') {
        skip_comment();
      } else {
        words.push_back(word());
      }
    }
    return words;
  }

 private:
  char take() {
    const char letter = rest_.front();
    rest_.remove_prefix(1);
    return letter;
  }

  void skip_spaces() {
    while (!rest_.empty() && is_space(rest_.front())) {
      take();
    }
  }

  void skip_comment() {
    while (!rest_.empty() && !is_line_end(rest_.front())) {
      take();
    }
  }

  std::string word() {
    std::string text;
    while (!rest_.empty() && !is_space(rest_.front()) && rest_.front() != '#') {
      const char letter = take();
      if (letter == '"' || letter == '\'') {
        append_quoted(text, letter);
      } else {
        text += letter;
      }
    }
    return text;
  }

  // The end of the line closes a quote that was left open.
  void append_quoted(std::string& text, char quote) {
    while (!rest_.empty() && !is_line_end(rest_.front())) {
      const char letter = take();
      if (letter == quote) {
        return;
      }
      if (letter != '\\') {
        text += letter;
      } else if (rest_.empty() || is_line_end(rest_.front())) {
        skip_spaces();
      } else {
        text += unescape(take());
      }
    }
  }

  std::string_view rest_;
};

// Java decodes its arguments by the locale. Under UTF-8 it would replace a code page's letters in silence.
bool is_garbled(const std::string& word) {
  static const locale_t kLocale = newlocale(LC_CTYPE_MASK, "", nullptr);
  if (kLocale == nullptr || std::string_view(nl_langinfo_l(CODESET, kLocale)) != "UTF-8") {
    return false;
  }
  const locale_t previous = uselocale(kLocale);
  const bool is_invalid = std::mbstowcs(nullptr, word.c_str(), 0) == SIZE_MAX;
  uselocale(previous);
  return is_invalid;
}

}  // namespace

std::vector<std::string> read_argument_file(const std::string& path) {
  std::vector<std::string> words = Scanner(read_text(path, "argument file")).words();
  for (size_t index = 0; index < words.size(); ++index) {
    if (is_garbled(words[index])) {
      throw OptionError(fmt::format(
          "Word {} of the argument file {}, {}, is not in the locale's encoding. Save the file as UTF-8.",
          index + 1, path, words[index]));
    }
  }
  return words;
}

}  // namespace edenvm::vm::launcher
