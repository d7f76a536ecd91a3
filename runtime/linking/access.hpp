// Access control (JVMS 5.4.4).
#pragma once

#include <string>

#include "runtime/classes/klass.hpp"

namespace edenvm::runtime {

inline bool in_same_package(const Klass& first, const Klass& second) {
  return first.package == second.package;
}

// A class whose NestHost attribute does not hold up is its own host. May load classes.
Klass& nest_host_of(Thread& thread, Klass& klass);
bool are_nestmates(Thread& thread, Klass& first, Klass& second);

bool can_access_class(const Klass& accessor, Klass& target);
// Why the module system denies that access; empty when it does not. May collect.
std::string describe_module_denial(const Klass& accessor, Klass& target);
// Throws IllegalAccessError.
void check_class_access(Thread& thread, Klass& accessor, Klass& target);

// Whether `accessor` may use a member with `flags` that `owner` declares, named through `referenced`.
bool can_access_member(Thread& thread, Klass& accessor, Klass& referenced, Klass& owner, uint16_t flags);

// The tail of HotSpot's messages: "a.B is in unnamed module of loader 'app'".
std::string describe_origin(Klass& klass, bool with_parent = false);
std::string describe_origins(Klass& first, Klass& second);
// "class", "abstract class" or "interface".
std::string_view describe_kind(const Klass& klass);

}  // namespace edenvm::runtime
