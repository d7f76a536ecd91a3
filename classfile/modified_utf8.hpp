// The class-file and JNI encoding of text (JVMS 4.4.7): UTF-8 of each UTF-16 unit, with NUL as two bytes.
#pragma once

#include <string>
#include <string_view>

namespace edenvm::classfile {

// Class files before version 48 may spend more bytes on a character than it needs.
bool is_valid_modified_utf8(std::string_view text, bool allow_overlong = false);

// Never fails, since native code passes unchecked text: a four-byte sequence of standard UTF-8 gives its
// surrogate pair, and any other stray byte the Latin-1 character of that value.
std::u16string decode_modified_utf8(std::string_view text);

std::string encode_modified_utf8(std::u16string_view text);

// For file names and terminals. An unpaired surrogate becomes '?'.
std::string to_standard_utf8(std::string_view modified_utf8);

}  // namespace edenvm::classfile
