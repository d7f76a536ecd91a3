// The words of an @file, by the rules of the `java` command.
#pragma once

#include <string>
#include <vector>

namespace edenvm::vm::launcher {

// White space separates words and '#' starts a comment, except in quotes. There a backslash escapes a
// character or continues the line. LineReader has the encodings. Throws OptionError if the file
// cannot be read, is not text, or is larger than 16 MB.
std::vector<std::string> read_argument_file(const std::string& path);

}  // namespace edenvm::vm::launcher
