#include "classfile/parsing/flags.hpp"

#include <bit>

namespace edenvm::classfile::parsing {
namespace {

using namespace access;

constexpr uint16_t kVisibility = kPublic | kPrivate | kProtected;
constexpr uint16_t kClassFlags =
    kPublic | kFinal | kSuper | kInterface | kAbstract | kSynthetic | kAnnotation | kEnum;
constexpr uint16_t kFieldFlags = kVisibility | kStatic | kFinal | kVolatile | kTransient | kSynthetic | kEnum;
constexpr uint16_t kMethodFlags = kVisibility | kStatic | kFinal | kSynchronized | kBridge | kVarargs |
                                  kNative | kAbstract | kStrict | kSynthetic;

bool has_all(uint16_t flags, int wanted) {
  return (flags & wanted) == wanted;
}

bool has_none(uint16_t flags, int forbidden) {
  return (flags & forbidden) == 0;
}

bool has_one_visibility_at_most(uint16_t flags) {
  return std::popcount<unsigned>(flags & kVisibility) <= 1;
}

// Compilers before Java 5 broke several rules, so HotSpot applies those only to later files.
int since_java_5(const Context& context, int flags) {
  return context.since(5) ? flags : 0;
}

uint16_t checked_class_flags(const Context& context, uint16_t flags) {
  const bool is_interface = has_all(flags, kInterface);
  if (is_interface && !context.since(6)) {
    flags |= kAbstract;
  }
  const bool legal =
      is_interface
          ? has_all(flags, kAbstract) && has_none(flags, kFinal | since_java_5(context, kSuper | kEnum))
          : !has_all(flags, kAbstract | kFinal) && has_none(flags, since_java_5(context, kAnnotation));
  context.require(legal || !context.checking(), "Illegal class modifiers in class {class}: 0x{:X}", flags);
  return flags;
}

bool is_legal_field(const Context& context, uint16_t flags) {
  if (context.is_interface()) {
    return has_all(flags, kPublic | kStatic | kFinal) &&
           has_none(flags, kPrivate | kProtected | kVolatile | kTransient | since_java_5(context, kEnum));
  }
  return has_one_visibility_at_most(flags) && !has_all(flags, kFinal | kVolatile);
}

bool is_legal_abstract_method(const Context& context, uint16_t flags) {
  const int strict = context.since(17) ? 0 : kStrict;  // The bit lost its meaning in Java 17.
  return has_none(flags,
                  kFinal | kNative | kPrivate | kStatic | since_java_5(context, kSynchronized | strict));
}

bool is_legal_interface_method(const Context& context, uint16_t flags) {
  if (context.since(8)) {
    return has_all(flags, kPublic) != has_all(flags, kPrivate) &&
           has_none(flags, kProtected | kFinal | kSynchronized | kNative) &&
           (has_none(flags, kAbstract) || is_legal_abstract_method(context, flags));
  }
  return has_all(flags, kPublic | kAbstract) &&
         has_none(flags, kStatic | kFinal | kNative |
                             since_java_5(context, kPrivate | kProtected | kSynchronized | kStrict));
}

bool is_legal_method(const Context& context, uint16_t flags, std::string_view name) {
  if (context.is_interface()) {
    return is_legal_interface_method(context, flags);
  }
  if (!has_one_visibility_at_most(flags)) {
    return false;
  }
  if (name == "<init>") {
    return has_none(flags,
                    kStatic | kFinal | kSynchronized | kNative | kAbstract | since_java_5(context, kBridge));
  }
  return has_none(flags, kAbstract) || is_legal_abstract_method(context, flags);
}

}  // namespace

uint16_t class_flags(const Context& context, uint16_t raw) {
  if (has_all(raw, kModule) && context.since(9)) {
    return raw & (kClassFlags | kModule);
  }
  return checked_class_flags(context, raw & kClassFlags);
}

uint16_t inner_class_flags(const Context& context, uint16_t raw) {
  return checked_class_flags(context, raw & (kClassFlags | kVisibility | kStatic));
}

uint16_t field_flags(const Context& context, uint16_t raw) {
  const uint16_t flags = raw & kFieldFlags;
  context.require(!context.checking() || is_legal_field(context, flags),
                  "Illegal field modifiers in class {class}: 0x{:X}", flags);
  return flags;
}

uint16_t method_flags(const Context& context, uint16_t raw, std::string_view name) {
  if (name == "<clinit>") {  // JVMS 2.9.2: its other flags are ignored.
    context.require(has_all(raw, kStatic) || !context.since(7),
                    "Method <clinit> is not static in class file {class}");
    return kStatic;
  }
  context.require(!context.checking() || is_legal_method(context, raw, name),
                  "Method {} in class {class} has illegal modifiers: 0x{:X}", name, raw);
  return raw & kMethodFlags;
}

}  // namespace edenvm::classfile::parsing
