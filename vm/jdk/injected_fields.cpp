// These have the sizes and the order of the fields that HotSpot 17 injects, so that all other fields get the
// offsets that they have there. edenvm uses those whose names begin with "vm"; the rest only keep a place.
#include "vm/jdk/injected_fields.hpp"

#include <utility>

namespace edenvm::vm::jdk {
namespace {

using runtime::InjectedField;

constexpr std::string_view kObject = "Ljava/lang/Object;";

constexpr InjectedField kClass[] = {{"vmKlass", "J"},
                                    {"array_klass", "J"},
                                    {"oop_size", "I"},
                                    {"static_oop_field_count", "I"},
                                    {"vmProtectionDomain", kObject},
                                    {"vmSigners", kObject},
                                    {"source_file", kObject}};
constexpr InjectedField kClassLoader[] = {{"vmLoader", "J"}};
constexpr InjectedField kInternalError[] = {{"during_unsafe_access", "Z"}};
constexpr InjectedField kModule[] = {{"vmModule", "J"}};
constexpr InjectedField kStackFrameInfo[] = {{"version", "S"}};
constexpr InjectedField kString[] = {{"flags", "B"}};
constexpr InjectedField kCallSiteContext[] = {{"dependencies", "J"}, {"last_cleanup", "J"}};
constexpr InjectedField kMemberName[] = {{"vmTarget", "J"}};
constexpr InjectedField kResolvedMethodName[] = {{"holder", kObject}, {"target", "J"}};
// HotSpot's flight recorder adds these by rewriting the class file as it is loaded.
constexpr InjectedField kEvent[] = {{"startTime", "J"}, {"duration", "J"}};

constexpr std::pair<std::string_view, std::span<const InjectedField>> kInjected[] = {
    {"java/lang/Class", kClass},
    {"java/lang/ClassLoader", kClassLoader},
    {"java/lang/InternalError", kInternalError},
    {"java/lang/Module", kModule},
    {"java/lang/StackFrameInfo", kStackFrameInfo},
    {"java/lang/String", kString},
    {"java/lang/invoke/MemberName", kMemberName},
    {"java/lang/invoke/MethodHandleNatives$CallSiteContext", kCallSiteContext},
    {"java/lang/invoke/ResolvedMethodName", kResolvedMethodName},
    {"jdk/internal/event/DeserializationEvent", kEvent},
    {"jdk/internal/event/ProcessStartEvent", kEvent},
    {"jdk/internal/event/SecurityPropertyModificationEvent", kEvent},
    {"jdk/internal/event/SecurityProviderServiceEvent", kEvent},
    {"jdk/internal/event/TLSHandshakeEvent", kEvent},
    {"jdk/internal/event/X509CertificateEvent", kEvent},
    {"jdk/internal/event/X509ValidationEvent", kEvent},
};

}  // namespace

std::span<const InjectedField> fields_injected_into(std::string_view class_name) {
  for (const auto& [name, fields] : kInjected) {
    if (name == class_name) {
      return fields;
    }
  }
  return {};
}

}  // namespace edenvm::vm::jdk
