#include "tools/edenvm/report/names.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "vm/glob.hpp"

namespace edenvm::tools::report {
namespace {

// JVMS table 4.3-A.
constexpr std::string_view kPrimitiveLetters = "BCDFIJSZ";
constexpr std::array<std::string_view, kPrimitiveLetters.size()> kPrimitiveNames = {
    "byte", "char", "double", "float", "int", "long", "short", "boolean"};

// The JDK numbers these in the order in which it happens to make them.
constexpr auto kBeforeNumbers =
    std::to_array<std::string_view>({"jdk.proxy", ".$Proxy", "jdk.internal.reflect.GeneratedMethodAccessor",
                                     "jdk.internal.reflect.GeneratedConstructorAccessor",
                                     "jdk.internal.reflect.GeneratedSerializationConstructorAccessor"});
// Mockito, Byte Buddy, Hibernate and cglib put a random word after these.
constexpr auto kBeforeRandomWords =
    std::to_array<std::string_view>({"$MockitoMock$", "$ByteBuddy$", "$auxiliary$", "$accessor$",
                                     "$original$", "$HibernateProxy$", "CGLIB$$"});

bool is_digit(unsigned char character) {
  return std::isdigit(character) != 0;
}

bool is_letter_or_digit(unsigned char character) {
  return std::isalnum(character) != 0;
}

void erase_after(std::string& name, std::string_view prefix, bool (*belongs)(unsigned char)) {
  if (const size_t position = name.find(prefix); position != std::string::npos) {
    const auto start = name.begin() + static_cast<ptrdiff_t>(position + prefix.size());
    name.erase(start, std::find_if_not(start, name.end(), belongs));
  }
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

std::string site_name(std::string_view method, int32_t line, int32_t bci) {
  std::string name(method);
  if (line >= 0) {
    name += ":" + std::to_string(line);
  } else if (bci >= 0) {
    name += "@" + std::to_string(bci);
  }
  return name;
}

std::string site_name(const trace::Definitions& definitions, trace::SiteId site) {
  const auto& [method, bci, line] = definitions[site];
  return site_name(method_name(definitions, method), line, bci);
}

std::string_view without_package(std::string_view method) {
  const size_t dot = method.substr(0, method.rfind('.')).rfind('.');
  return dot == std::string_view::npos ? method : method.substr(dot + 1);
}

std::vector<std::string> holder_texts(const trace::Definitions& definitions, trace::HolderId holder) {
  constexpr size_t kMostHolders = 64;  // The VM records fewer.
  std::vector<std::string> texts;
  for (; holder != trace::HolderId::kNone && texts.size() < kMostHolders;
       holder = definitions[holder].previous) {
    texts.push_back(definitions[holder].text);
  }
  std::ranges::reverse(texts);
  return texts;
}

std::string chain_of(const trace::Definitions& definitions, trace::HolderId holder) {
  constexpr std::string_view kElement = "element of ";
  std::string chain;
  for (const std::string& text : holder_texts(definitions, holder)) {
    if (chain.empty()) {
      chain = text;
    } else {
      chain.append(text.starts_with(kElement) ? "[]" : " -> " + std::string(without_package(text)));
    }
  }
  return chain;
}

std::string comparable_name(std::string_view name) {
  std::string result(name);
  for (const std::string_view prefix : kBeforeNumbers) {
    erase_after(result, prefix, is_digit);
  }
  for (const std::string_view prefix : kBeforeRandomWords) {
    erase_after(result, prefix, is_letter_or_digit);
  }
  // javac numbers the lambdas of a class, so a new one renames those after it: lambda$main$0.
  while (result.find(".lambda$") != std::string::npos && is_digit(result.back())) {
    result.pop_back();
  }
  return result;
}

bool is_generated(std::string_view class_name) {
  return std::ranges::any_of(kBeforeRandomWords, [&](std::string_view prefix) {
    return class_name.find(prefix) != std::string_view::npos;
  });
}

bool class_matches(std::string_view glob, std::string_view class_name) {
  return vm::glob_matches(glob, class_name) || vm::glob_matches(glob, type_name(class_name));
}

}  // namespace edenvm::tools::report
