#include "tools/edenvm/step/line_editor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cstdio>
#include <utility>

namespace edenvm::tools::step {
namespace {

constexpr int kHistoryLines = 1000;
constexpr size_t kMostListed = 40;

// `words` are in order.
std::string common_prefix(const std::vector<std::string>& words) {
  const std::string& first = words.front();
  return {first.begin(), std::ranges::mismatch(first, words.back()).in1};
}

void list(const std::vector<std::string>& words) {
  fmt::print("\n");
  for (size_t index = 0; index < std::min(words.size(), kMostListed); ++index) {
    fmt::print("{}  ", words[index]);
  }
  fmt::print("{}\n",
             words.size() > kMostListed ? fmt::format("and {} more", words.size() - kMostListed) : "");
}

}  // namespace

LineEditor::LineEditor(std::string prompt, Completer completer)
    : prompt_(std::move(prompt)), completer_(std::move(completer)), history_(history_init()) {
  std::setlocale(LC_CTYPE, "");  // Or libedit takes only ASCII.
  HistEvent event;
  history(history_, &event, H_SETSIZE, kHistoryLines);
  history(history_, &event, H_SETUNIQUE, 1);
  editor_ = el_init("edenvm", stdin, stdout, stderr);
  el_set(editor_, EL_CLIENTDATA, this);
  el_set(editor_, EL_EDITOR, "emacs");
  el_set(editor_, EL_SIGNAL, 1);  // Puts the terminal back when a signal comes.
  el_set(editor_, EL_PROMPT, &LineEditor::prompt);
  el_set(editor_, EL_HIST, history, history_);
  el_set(editor_, EL_ADDFN, "complete", "Complete a word", &LineEditor::complete);
  el_set(editor_, EL_BIND, "^I", "complete", nullptr);
  // While a line is edited Ctrl-C is a key. As a signal it would be lost if it came just before a read.
  el_set(editor_, EL_SETTY, "-d", "-intr", nullptr);
  el_set(editor_, EL_ADDFN, "drop-line", "Drop the line", &LineEditor::drop_line);
  el_set(editor_, EL_BIND, "^C", "drop-line", nullptr);
  el_set(editor_, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
  el_set(editor_, EL_BIND, "^R", "em-inc-search-prev", nullptr);
  el_set(editor_, EL_BIND, "\033[3~", "ed-delete-next-char", nullptr);
}

LineEditor::~LineEditor() {
  el_end(editor_);
  history_end(history_);
}

std::optional<std::string> LineEditor::read_line() {
  while (true) {
    std::fflush(stdout);
    int length = 0;
    const char* typed = el_gets(editor_, &length);
    if (std::exchange(is_line_dropped_, false)) {
      fmt::print("^C\n");
      continue;
    }
    if (typed != nullptr) {
      std::string line = typed;
      line.erase(line.find_last_not_of(" \r\n") + 1);
      if (!line.empty()) {
        HistEvent event;
        history(history_, &event, H_ENTER, line.c_str());
      }
      return line;
    }
    const bool was_interrupted = length < 0 && errno == EINTR;
    fmt::print("\n");
    if (!was_interrupted) {
      return std::nullopt;
    }
  }
}

void LineEditor::type_ahead(const std::string& keys) {
  if (!keys.empty()) {
    el_push(editor_, keys.c_str());
  }
}

LineEditor& LineEditor::of(EditLine* editor) {
  void* self = nullptr;
  el_get(editor, EL_CLIENTDATA, &self);
  return *static_cast<LineEditor*>(self);
}

char* LineEditor::prompt(EditLine* editor) {
  return of(editor).prompt_.data();
}

unsigned char LineEditor::drop_line(EditLine* editor, int /*key*/) {
  of(editor).is_line_dropped_ = true;
  return CC_NEWLINE;
}

unsigned char LineEditor::complete(EditLine* editor, int /*key*/) {
  const LineInfo* info = el_line(editor);
  const std::string line(info->buffer, info->cursor);
  const std::vector<std::string> words = of(editor).completer_(line);
  if (words.empty()) {
    return CC_REFRESH_BEEP;
  }
  const size_t word_start = line.rfind(' ') + 1;
  std::string addition = common_prefix(words).substr(line.size() - word_start);
  // After a class, a method may follow.
  if (words.size() == 1 && (word_start == 0 || words.front() == "new")) {
    addition += ' ';
  }
  if (!addition.empty()) {
    el_insertstr(editor, addition.c_str());
    return CC_REFRESH;
  }
  if (words.size() > 1) {
    list(words);
    return CC_REDISPLAY;
  }
  return CC_NORM;
}

}  // namespace edenvm::tools::step
