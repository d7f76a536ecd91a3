// Finds the field or method that a symbolic reference names (JVMS 5.4.3.2 to 5.4.3.4).
#pragma once

#include <string_view>

#include "runtime/classes/klass.hpp"

namespace edenvm::runtime {

// The search alone, through superclasses and superinterfaces. Null when there is none.
Field* lookup_field(Klass& klass, std::string_view name, std::string_view descriptor);
Method* lookup_method(Klass& klass, std::string_view name, std::string_view descriptor);

// The maximally specific superinterface methods of `klass` (JVMS 5.4.3.3).
std::vector<Method*> maximally_specific_methods(Klass& klass, std::string_view name,
                                                std::string_view descriptor);

// The declaration of a signature-polymorphic method (JVMS 2.9.3) of that name in `klass`, or null.
Method* find_signature_polymorphic(Klass& klass, std::string_view name);

struct MemberReference {
  Klass* accessor;  // Null skips access checks and loader constraints.
  Klass& klass;
  std::string_view name;
  std::string_view descriptor;
  bool binds_loaders = true;  // Whether to impose loader constraints.
};

// The search with all its checks, which throw linkage errors. A signature-polymorphic name gives its
// declaration; for invokeBasic and the linkTo methods, a method with the reference's own descriptor.
Field& link_field(Thread& thread, const MemberReference& reference);
Method& link_method(Thread& thread, const MemberReference& reference, bool through_interface);

// These throw IncompatibleClassChangeError unless the class is an interface, or the member static, as
// expected.
void check_interface(Thread& thread, Klass& klass, bool expected);
void check_static(Thread& thread, Field& field, bool expected);
void check_static(Thread& thread, Method& method, bool expected);

// Whether the field is final and only an initialiser may assign it. Before class-file version 53, any method
// of its class may.
bool is_strictly_final(const Field& field);
// A final field may be assigned only by an initialiser of its class (JVMS 6.5, putfield).
bool may_assign(const Method& method, const Field& field);
void check_assignment(Thread& thread, const Method& method, const Field& field);

}  // namespace edenvm::runtime
