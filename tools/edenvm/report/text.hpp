// Turns names and numbers into text. A name is any bytes that a program chose, so none reaches a terminal, a
// JSON document or a page except through here.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace edenvm::tools::report {

// Valid UTF-8 on one line: what a terminal would obey, or could not show, is spelt \uXXXX or \xXX.
std::string printable(std::string_view name);

// With its quotes. It holds no <, > or &, so it is also safe inside a <script> element.
void append_json_string(std::string& out, std::string_view name);

// At most `limit` bytes of it, in whole characters, and "..." if there was more.
std::string clipped(std::string_view name, size_t limit);

std::string joined(const std::vector<std::string>& words, std::string_view separator);

std::string grouped(uint64_t number);                         // 1,234
std::string counted(uint64_t number, std::string_view noun);  // 1,234 objects
std::string change(uint64_t before, uint64_t after);          // +1,234
std::string percentage(uint64_t part, uint64_t whole);        // 12.3%

// The first row is the heading. The last column is for names; the others are aligned to the right.
using Row = std::vector<std::string>;
std::string table(const std::vector<Row>& rows);

}  // namespace edenvm::tools::report
