// Reads lines from the terminal through libedit, with history and completion.
#pragma once

#include <histedit.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace edenvm::tools::step {

class LineEditor {
 public:
  // Takes the line up to the cursor, and gives, in order, the words that its last word could become.
  using Completer = std::function<std::vector<std::string>(const std::string& line)>;

  LineEditor(std::string prompt, Completer completer);
  ~LineEditor();
  LineEditor(const LineEditor&) = delete;

  // Nothing at the end of input. Ctrl-C drops what has been typed.
  std::optional<std::string> read_line();
  // As if `keys` were typed now.
  void type_ahead(const std::string& keys);

 private:
  static LineEditor& of(EditLine* editor);
  static char* prompt(EditLine* editor);
  static unsigned char drop_line(EditLine* editor, int key);
  static unsigned char complete(EditLine* editor, int key);

  std::string prompt_;
  Completer completer_;
  EditLine* editor_;
  History* history_;
  bool is_line_dropped_ = false;
};

}  // namespace edenvm::tools::step
