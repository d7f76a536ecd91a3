// Names the JDK's own classes and members from C++. To use one that is missing is fatal, and
// -XX:+VerifyBindings looks for them all.
#pragma once

#include <atomic>
#include <cstdint>
#include <span>
#include <string_view>

#include "runtime/calls.hpp"
#include "runtime/exceptions.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/objects/root.hpp"

namespace edenvm::vm {

using runtime::BasicType;
using runtime::Field;
using runtime::Klass;
using runtime::Method;
using runtime::Object;
using runtime::Root;
using runtime::Slot;
using runtime::Thread;
namespace errors = runtime::errors;

}  // namespace edenvm::vm

namespace edenvm::vm::jdk {

// JdkClass, JdkMethod and JdkField are meant to be static variables: each finds its target at first use and
// remembers it.

class JdkClass {
 public:
  constexpr explicit JdkClass(std::string_view name) : name_(name) {}

  // These may collect.
  Klass& loaded(Thread& thread);
  Klass& initialized(Thread& thread);

  // Null if it is not loaded yet. These two never collect.
  Klass* if_loaded();
  bool has_instance(Object* object);

  std::string_view name() const { return name_; }

 private:
  std::string_view name_;
  std::atomic<Klass*> klass_ = nullptr;
};

// In the folder of a release: those whose library has the member. Any other member is named as in JDK 17, and
// Release::changes says what has become of it.
struct Releases {
  int first = 0;
  int last = INT32_MAX;
};

// The linker gathers the variables that are declared with this into one array, `declared_members`.
#define EDENVM_JDK_MEMBER [[gnu::section("jdk_members"), gnu::used]] constinit

class alignas(64) JdkMember {
 public:
  constexpr JdkMember(JdkClass& owner, std::string_view name, std::string_view descriptor, Releases releases)
      : owner_(owner), name_(name), descriptor_(descriptor), releases_(releases) {}

  constexpr JdkClass& owner() const { return owner_; }
  std::string_view name() const { return name_; }
  std::string_view descriptor() const { return descriptor_; }  // Empty for a field.
  Releases releases() const { return releases_; }

 protected:
  // Of a field, static or injected ones too, of a class that is loaded. Never collects.
  uint32_t find_offset();

  std::atomic<uintptr_t> found_ = 0;  // A field's offset, or a Method*.

 private:
  JdkClass& owner_;
  std::string_view name_;
  std::string_view descriptor_;
  Releases releases_;
};

std::span<const JdkMember> declared_members();

class JdkMethod : public JdkMember {
 public:
  constexpr JdkMethod(JdkClass& owner, std::string_view name, std::string_view descriptor,
                      Releases releases = {})
      : JdkMember(owner, name, descriptor, releases) {}

  // Initialises the class, and so may collect.
  Method& get(Thread& thread);

  // Objects are passed as Roots, since the class may have to be initialised first.
  template <class... Values>
  Slot call(Thread& thread, const Values&... values) {
    static_assert((!std::is_same_v<Values, Object*> && ...), "pass a Root");
    Method& method = get(thread);
    return method.is_dispatched() ? runtime::call_virtual(thread, method, values...)
                                  : runtime::call(thread, method, values...);
  }

  // For a constructor: makes an instance and runs it.
  template <class... Values>
  Object* construct(Thread& thread, const Values&... values) {
    const Root instance(thread, allocate(thread));
    call(thread, instance, values...);
    return instance;
  }

 private:
  Object* allocate(Thread& thread);
};

// T is as for runtime::load. A static field's holder is its class's mirror. Never collects.
template <class T>
class JdkField : public JdkMember {
 public:
  constexpr JdkField(JdkClass& owner, std::string_view name, Releases releases = {})
      : JdkMember(owner, name, {}, releases) {}

  uint32_t offset() {
    const uint32_t known = found_.load(std::memory_order_relaxed);
    if (known == 0) [[unlikely]] {
      return find_offset();
    }
    return known;
  }

  T get(Object* holder) { return runtime::load<T, std::memory_order_acquire>(holder, offset()); }

  // The holder is read after the value has been computed, so `set(root, new_string(...))` is safe.
  void set(const Root& holder, T value) { set(holder.get(), value); }
  void set(Object* holder, T value) { runtime::store<T>(holder, offset(), value); }
};

// For a library that the VM cannot go on with. During boot this throws BootError, and later it is fatal.
[[noreturn]] void reject_class_library(std::string_view cause);

}  // namespace edenvm::vm::jdk
