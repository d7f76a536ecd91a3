#include "tools/edenvm/diff/side.hpp"

#include <algorithm>
#include <array>

namespace edenvm::tools::diff {
namespace {

bool is_digit(char character) {
  return character >= '0' && character <= '9';
}

// The JDK numbers these in the order in which it happens to make them.
std::string without_serial_numbers(std::string name) {
  constexpr auto kNumbered =
      std::to_array<std::string_view>({"jdk.proxy", ".$Proxy", "jdk.internal.reflect.GeneratedMethodAccessor",
                                       "jdk.internal.reflect.GeneratedConstructorAccessor",
                                       "jdk.internal.reflect.GeneratedSerializationConstructorAccessor"});
  for (const std::string_view prefix : kNumbered) {
    if (const size_t position = name.find(prefix); position != std::string::npos) {
      const auto number = name.begin() + static_cast<ptrdiff_t>(position + prefix.size());
      name.erase(number, std::find_if_not(number, name.end(), is_digit));
    }
  }
  return name;
}

// javac numbers the lambdas of a class, so a new one renames those after it: lambda$main$0.
std::string without_lambda_number(std::string name) {
  while (name.starts_with("lambda$") && is_digit(name.back())) {
    name.pop_back();
  }
  return name;
}

}  // namespace

Side::Side(const std::string& path, Vocabulary& vocabulary, bool is_for_page)
    : scan(path), vocabulary_(vocabulary) {
  if (is_for_page) {
    figures.emplace(scan);
  }
}

void Side::read_rest() {
  while (next() != trace::Event::kEnd) {
  }
}

uint32_t Side::intern(std::string name) {
  return vocabulary_.try_emplace(std::move(name), vocabulary_.size()).first->second;
}

uint32_t Side::learn(trace::ClassId klass) {
  while (class_keys_.size() <= index_of(klass)) {
    class_keys_.push_back(intern(without_serial_numbers(scan.definitions().classes[class_keys_.size()])));
  }
  return class_keys_.back();
}

uint32_t Side::learn(trace::MethodId method) {
  while (method_keys_.size() <= index_of(method)) {
    const trace::Method& next = scan.definitions().methods[method_keys_.size()];
    method_keys_.push_back(
        intern(std::to_string(key_of(next.holder)) + "." + without_lambda_number(next.name)));
  }
  return method_keys_.back();
}

}  // namespace edenvm::tools::diff
