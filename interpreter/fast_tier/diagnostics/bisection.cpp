#include "interpreter/fast_tier/diagnostics/bisection.hpp"

#include <fmt/core.h>
#include <fnmatch.h>

#include <algorithm>
#include <cstdio>
#include <string>

#include "interpreter/fast_tier/diagnostics/listing.hpp"
#include "interpreter/fast_tier/translation.hpp"
#include "interpreter/interpreter.hpp"
#include "runtime/classes/klass.hpp"
#include "runtime/console.hpp"

namespace edenvm::interpreter {
namespace {

constinit size_t admitted_methods = 0;

bool matches(const Method& method, const std::string& pattern) {
  const std::string name = fmt::format("{}.{}", method.owner->external_name(), method.name);
  for (size_t start = 0, end = 0; start < pattern.size(); start = end + 1) {
    end = std::min(pattern.find(',', start), pattern.size());
    if (fnmatch(pattern.substr(start, end - start).c_str(), name.c_str(), 0) == 0) {
      return true;
    }
  }
  return false;
}

void print(const std::string& text) {
  runtime::print_to(stdout, text);
}

}  // namespace

bool admit_to_fast_tier(const Method& method) {
  const InterpreterOptions& options = Interpreter::options();
  if ((!options.fast_tier_only.empty() && !matches(method, options.fast_tier_only)) ||
      (options.fast_tier_limit != 0 && admitted_methods == options.fast_tier_limit)) {
    return false;
  }
  ++admitted_methods;
  if (options.print_fast_tier) {
    print(fmt::format("[fast tier] {} {}\n", admitted_methods, method.external_name()));
  }
  return true;
}

void print_if_asked(const Translation& translation) {
  const std::string& pattern = Interpreter::options().print_translation;
  if (!pattern.empty() && matches(*translation.scopes.front().method, pattern)) {
    print(listing_of(translation));
  }
}

}  // namespace edenvm::interpreter
