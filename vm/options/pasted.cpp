#include "vm/options/pasted.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "vm/options/table.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm {
namespace {

using Text = std::string_view;

// The last of each is what a Chinese or Japanese keyboard types.
constexpr auto kSpaces = std::to_array<Text>({"\u00a0", "\u2007", "\u202f", "\u3000"});
constexpr auto kDashes = std::to_array<Text>(
    {"-", "\u2010", "\u2011", "\u2012", "\u2013", "\u2014", "\u2015", "\u2212", "\uff0d"});
constexpr Text kEmDash = "\u2014";

bool is_ascii(Text text) {
  return std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; });
}

bool exists(Text path) {
  return access(std::string(path).c_str(), F_OK) == 0;
}

// The bytes of the one of `characters` that `text` begins with, or zero.
size_t leading(Text text, std::span<const Text> characters) {
  const auto found = std::ranges::find_if(characters, [text](Text each) { return text.starts_with(each); });
  return found == characters.end() ? 0 : found->size();
}

std::string replace_all(Text text, std::span<const Text> characters, char replacement) {
  std::string plain;
  while (!text.empty()) {
    const size_t size = leading(text, characters);
    plain += size != 0 ? replacement : text.front();
    text.remove_prefix(std::max<size_t>(size, 1));
  }
  return plain;
}

// Spaces.

// Whether the path around `position`, as far as the end of that folder's or file's name, exists.
bool is_inside_file_name(Text word, size_t position) {
  const size_t start = word.find_last_of(":=@", position) + 1;
  return exists(word.substr(start, word.find_first_of(":/", position) - start));
}

bool has_later_option(Text plain_word) {
  for (size_t space = plain_word.find("\n-"); space != Text::npos;
       space = plain_word.find("\n-", space + 1)) {
    const Text name = plain_word.substr(space + 2);
    if (!name.empty() &&
        (name.front() == '-' || std::isalpha(static_cast<unsigned char>(name.front())) != 0)) {
      return true;
    }
  }
  return false;
}

bool is_one_property(Text word) {
  const std::string plain = replace_all(replace_all(word, kSpaces, '\n'), kDashes, '-');
  return plain.starts_with("-D") && plain.find('=') < plain.find('\n') && !has_later_option(plain);
}

// Dashes.

const Option* option_named(Text name) {
  const auto found = std::ranges::find(option_table(), name,
                                       [](const Option& option) { return split_at(option.name, '=').first; });
  return found == option_table().end() ? nullptr : &*found;
}

bool is_vm_option(Text name) {
  return option_named(name) != nullptr ||
         std::ranges::any_of(foreign_groups(), [name](const ForeignGroup& group) {
           return std::ranges::count(split(group.options, ' '), name, [](Text pattern) {
                    return pattern.substr(0, pattern.find_first_of("=*"));
                  }) != 0;
         });
}

// Where the option's value begins. The colon of -XX: does not count.
size_t end_of_name(Text word) {
  const bool is_flag = word.substr(leading(word, kDashes)).starts_with("XX:");
  return std::min(word.find_first_of(is_flag ? "=" : "=:"), word.size());
}

}  // namespace

std::string with_plain_spaces(Text text) {
  return replace_all(text, kSpaces, ' ');
}

std::vector<std::string> split_pasted(Text word, bool ends_command) {
  if (is_ascii(word) || (!ends_command && is_one_property(word))) {
    return {std::string(word)};
  }
  std::vector<std::string> pieces(1);
  for (size_t position = 0; position < word.size();) {
    if (const size_t size = leading(word.substr(position), kSpaces);
        size != 0 && !is_inside_file_name(word, position)) {
      pieces.emplace_back();
      position += size;
    } else {
      pieces.back() += word[position++];
    }
  }
  std::erase(pieces, "");
  return pieces;
}

std::string with_plain_dashes(Text word, const std::function<bool(const std::string&)>& is_callers_option) {
  if (is_ascii(word) || leading(word, kDashes) == 0 || exists(word)) {
    return std::string(word);
  }
  const auto is_known = [&](const std::string& name) {
    return is_vm_option(name) || (is_callers_option && is_callers_option(name));
  };
  std::string name = replace_all(word.substr(0, end_of_name(word)), kDashes, '-');
  if (!word.starts_with('-') && is_known("-" + name) && (word.starts_with(kEmDash) || !is_known(name))) {
    name = "-" + name;
  }
  const Text value = word.substr(end_of_name(word));
  const Option* option = option_named(name);
  const bool names_modules = option != nullptr && option->value.ends_with("MODULES");
  return name + (names_modules ? replace_all(value, kDashes, '-') : std::string(value));
}

}  // namespace edenvm::vm
