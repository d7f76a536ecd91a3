// A scanner for @files.
#include "vm/launcher/argument_file.hpp"

#include <string_view>

#include "vm/launcher/files.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm::launcher {
namespace {

bool is_line_end(char letter) {
  return letter == '\n' || letter == '\r';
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

}  // namespace

std::vector<std::string> read_argument_file(const std::string& path) {
  return Scanner(read_file(path, "argument file")).words();
}

}  // namespace edenvm::vm::launcher
