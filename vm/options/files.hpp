// Dealings with files that the command line names. All throw OptionError.
#pragma once

#include <string>
#include <string_view>

namespace edenvm::vm {

// `kind` is what the error calls the file, such as "jar".
void require_readable(const std::string& path, std::string_view kind);
// The file may be a pipe.
std::string read_file(const std::string& path, std::string_view kind);
// Up to 16 MB in one of LineReader's encodings. Each line of the result ends in a line feed.
std::string read_text(const std::string& path, std::string_view kind);

// A sentence, after a space, if `path` is missing and one that differs only in letter case exists. Else "".
std::string letter_case_hint(const std::string& path);
// Quoted if a shell would need that.
std::string shell_word(const std::string& path);

// Replaces each entry `folder/*` of a class path with the folder's jars, in order of name.
std::string expand_wildcards(std::string_view class_path);

}  // namespace edenvm::vm
