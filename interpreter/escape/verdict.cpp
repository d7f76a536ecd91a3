#include "interpreter/escape/verdict.hpp"

#include <fmt/core.h>

#include "runtime/classes/klass.hpp"

namespace edenvm::interpreter {
namespace {

std::string_view reason_for(Escape escape) {
  switch (escape) {
    case Escape::kNone: return "does not escape";
    case Escape::kReturned: return "returned";
    case Escape::kStoredInField: return "stored in a field";
    case Escape::kStoredInArray: return "stored in an array";
    case Escape::kPassedToUnknownCode: return "passed to unknown code";
    case Escape::kThrown: return "thrown";
    case Escape::kLocked: return "locked";
    case Escape::kStillLive: return "still live when the site runs again";
    case Escape::kFinalizable: return "finalizable";
    case Escape::kReferenceObject: return "a java.lang.ref.Reference";
    case Escape::kTooLarge: return "too large";
    case Escape::kFrameFull: return "too large for what is left of the frame";
    case Escape::kTooComplex: return "too complex to follow";
  }
  return "";
}

std::string describe_position(const Method& method, Bci bci) {
  const int line = method.line_number(bci);
  const std::string_view file = method.file->source_file;
  return fmt::format("{}.{}{} @{}", method.owner->external_name(), method.name,
                     line >= 0 && !file.empty() ? fmt::format(" ({}:{})", file, line) : "", bci);
}

}  // namespace

std::string describe_site(std::span<const Location> calls, const Klass& klass, const Verdict& verdict) {
  std::string site = describe_position(*calls.front().method, calls.front().bci);
  if (calls.size() > 1) {
    site += " inlined in " + describe_position(*calls.back().method, calls.back().bci);
  }
  return fmt::format(
      "{}, new {}: {}, {}{}", site,
      klass.is_array() ? classfile::source_type_name(klass.name) : klass.external_name(),
      verdict.escapes() ? "heap" : "stack", reason_for(verdict.escape),
      verdict.method != nullptr ? " in " + describe_position(*verdict.method, verdict.bci) : "");
}

}  // namespace edenvm::interpreter
