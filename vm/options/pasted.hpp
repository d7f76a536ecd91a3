// Mends options that were pasted from a web page or a word processor, whose dashes and spaces only look like
// the keyboard's. Text in ASCII, and the name of a file that exists, stay as they are.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace edenvm::vm {

[[gnu::visibility("default")]] std::string with_plain_spaces(std::string_view text);

// A shell takes words with no-break spaces between them for one. The value of -D keeps such spaces, unless an
// option follows one of them or the word `ends_command`, when MAIN must be in it.
[[gnu::visibility("default")]] std::vector<std::string> split_pasted(std::string_view word,
                                                                     bool ends_command);

// Mends the name of an option, and its value only if that names modules. One typographic dash may stand for
// two hyphens: the VM's table decides, with `is_callers_option`, which is given a name such as "--json".
std::string with_plain_dashes(std::string_view word,
                              const std::function<bool(const std::string&)>& is_callers_option = {});

}  // namespace edenvm::vm
