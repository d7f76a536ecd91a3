#include "vm/jdk/releases/injected_fields.hpp"

#include <algorithm>

namespace edenvm::vm::jdk {
namespace {

using runtime::InjectedField;

constexpr InjectedField kClass[] = {{"vmKlass", "J"},
                                    {"array_klass", "J"},
                                    {"oop_size", "I"},
                                    {"static_oop_field_count", "I"},
                                    {"vmProtectionDomain", kAnyObject},
                                    {"vmSigners", kAnyObject},
                                    {"source_file", kAnyObject}};
constexpr InjectedField kClassLoader[] = {{"vmLoader", "J"}};
constexpr InjectedField kInternalError[] = {{"during_unsafe_access", "Z"}};
constexpr InjectedField kModule[] = {{"vmModule", "J"}};
constexpr InjectedField kStackFrameInfo[] = {{"version", "S"}};
constexpr InjectedField kString[] = {{"flags", "B"}};
constexpr InjectedField kCallSiteContext[] = {{"dependencies", "J"}, {"last_cleanup", "J"}};
constexpr InjectedField kMemberName[] = {{"vmTarget", "J"}};
constexpr InjectedField kResolvedMethodName[] = {{"holder", kAnyObject}, {"target", "J"}};
// HotSpot's flight recorder adds these by rewriting the class file as it is loaded.
constexpr InjectedField kEvent[] = {{"startTime", "J"}, {"duration", "J"}};

constexpr InjectedFields kCommon[] = {
    {"java/lang/Class", kClass},
    {"java/lang/ClassLoader", kClassLoader},
    {"java/lang/InternalError", kInternalError},
    {"java/lang/Module", kModule},
    {"java/lang/StackFrameInfo", kStackFrameInfo},
    {"java/lang/String", kString},
    {"java/lang/invoke/MemberName", kMemberName},
    {"java/lang/invoke/MethodHandleNatives$CallSiteContext", kCallSiteContext},
    {"java/lang/invoke/ResolvedMethodName", kResolvedMethodName},
};

bool is_recorded_event(std::string_view class_name) {
  constexpr std::string_view kPackage = "jdk/internal/event/";
  return class_name.starts_with(kPackage) && class_name.ends_with("Event") &&
         class_name.substr(kPackage.size()) != "Event";
}

}  // namespace

std::span<const InjectedField> find_injected_fields(std::string_view class_name,
                                                    std::span<const InjectedFields> own) {
  for (const std::span<const InjectedFields> table : {own, std::span<const InjectedFields>(kCommon)}) {
    if (const auto found = std::ranges::find(table, class_name, &InjectedFields::class_name);
        found != table.end()) {
      return found->fields;
    }
  }
  return is_recorded_event(class_name) ? kEvent : std::span<const InjectedField>();
}

}  // namespace edenvm::vm::jdk
