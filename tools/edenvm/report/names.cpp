#include "tools/edenvm/report/names.hpp"

#include <array>

#include "classfile/unicode.hpp"

namespace edenvm::tools::report {
namespace {

// JVMS table 4.3-A.
constexpr std::string_view kPrimitiveLetters = "BCDFIJSZ";
constexpr std::array<std::string_view, kPrimitiveLetters.size()> kPrimitiveNames = {
    "byte", "char", "double", "float", "int", "long", "short", "boolean"};

size_t after_character(std::string_view text, size_t position) {
  do {
    ++position;
  } while (position < text.size() && classfile::continues_sequence(text[position]));
  return position;
}

// On a mismatch only the latest star takes one more character, so no pattern takes exponential time.
bool matches(std::string_view glob, std::string_view name) {
  size_t in_glob = 0;
  size_t in_name = 0;
  size_t after_star = 0;
  size_t end_of_starred = 0;
  while (in_name < name.size()) {
    const bool has_more = in_glob < glob.size();
    if (has_more && glob[in_glob] == '*') {
      after_star = ++in_glob;
      end_of_starred = in_name;
    } else if (has_more && (glob[in_glob] == '?' || glob[in_glob] == name[in_name])) {
      in_name = glob[in_glob++] == '?' ? after_character(name, in_name) : in_name + 1;
    } else if (after_star != 0) {
      in_glob = after_star;
      in_name = end_of_starred = after_character(name, end_of_starred);
    } else {
      return false;
    }
  }
  return glob.find_first_not_of('*', in_glob) == std::string_view::npos;
}

}  // namespace

std::string type_name(std::string_view class_name) {
  const size_t dimensions = class_name.find_first_not_of('[');
  if (dimensions == 0 || dimensions == std::string_view::npos) {
    return std::string(class_name);
  }
  const std::string_view element = class_name.substr(dimensions);
  const size_t primitive = element.size() == 1 ? kPrimitiveLetters.find(element) : std::string_view::npos;
  std::string result;
  if (primitive != std::string_view::npos) {
    result = kPrimitiveNames[primitive];
  } else if (element.starts_with('L') && element.ends_with(';')) {
    result = element.substr(1, element.size() - 2);
  } else {
    return std::string(class_name);
  }
  for (size_t dimension = 0; dimension < dimensions; ++dimension) {
    result += "[]";
  }
  return result;
}

std::string method_name(const trace::Definitions& definitions, trace::MethodId method) {
  if (method == trace::MethodId::kNone) {
    return "(no Java frame)";
  }
  return definitions[definitions[method].holder] + "." + definitions[method].name;
}

std::string site_name(const trace::Definitions& definitions, trace::SiteId site) {
  const auto& [method, bci, line] = definitions[site];
  std::string name = method_name(definitions, method);
  if (line >= 0) {
    name += ":" + std::to_string(line);
  } else if (bci >= 0) {
    name += "@" + std::to_string(bci);
  }
  return name;
}

bool class_matches(std::string_view glob, std::string_view class_name) {
  return matches(glob, class_name) || matches(glob, type_name(class_name));
}

}  // namespace edenvm::tools::report
