// The constant-pool resolver (JVMS 5.4.3). An entry is resolved at its first use and remembered in
// LoadedFile::resolved. When threads race the first answer stands; a linkage error stands too, and is thrown
// again.
#pragma once

#include "runtime/classes/klass.hpp"

namespace edenvm::runtime {

// A loadable constant other than a class or a plain number. `object` is a root.
struct ResolvedConstant {
  Object** object;  // Null for a dynamic constant of primitive type.
  Slot primitive;
  BasicType type;

  Slot value() const { return object != nullptr ? Slot::of(*object) : primitive; }
};

// What an entry has resolved to so far, or null: T is Klass, Field, Method or ResolvedConstant.
template <class T>
T* resolved_entry(const LoadedFile& file, CpIndex index) {
  return static_cast<T*>(file.resolved[static_cast<size_t>(index)].load(std::memory_order_acquire));
}

// The first use of an entry. Any of these may run Java code, collect and throw.
template <class T>
T& resolve_entry(Thread& thread, LoadedFile& file, CpIndex index);
template <>
Klass& resolve_entry(Thread& thread, LoadedFile& file, CpIndex index);
template <>
Field& resolve_entry(Thread& thread, LoadedFile& file, CpIndex index);
template <>
Method& resolve_entry(Thread& thread, LoadedFile& file, CpIndex index);
template <>
ResolvedConstant& resolve_entry(Thread& thread, LoadedFile& file, CpIndex index);

template <class T>
T& resolve(Thread& thread, LoadedFile& file, CpIndex index) {
  T* known = resolved_entry<T>(file, index);
  return known != nullptr ? *known : resolve_entry<T>(thread, file, index);
}

// The class through which a resolved field or method entry names its member.
inline Klass& referenced_class(const LoadedFile& file, CpIndex member) {
  return *resolved_entry<Klass>(file, file.pool.member(member).klass);
}

struct Constant {
  Slot value;
  BasicType type;
};

// Any loadable constant (JVMS 4.4, table C), as ldc pushes it.
Constant load_constant(Thread& thread, LoadedFile& file, CpIndex index);

// Each invokedynamic instruction is its own call site, known by its address. Both give a static method of
// kind kAdapter; the first gives null until the site is linked.
Method* resolved_call_site(const LoadedFile& file, CpIndex index, const uint8_t* instruction);
Method& resolve_call_site(Thread& thread, LoadedFile& file, CpIndex index, const uint8_t* instruction);

}  // namespace edenvm::runtime
