// Names the JDK's own classes and members from C++. One that is missing means that this is not a JDK 17,
// which is fatal.
#pragma once

#include <atomic>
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

// These three are meant to be `constinit` variables: each finds its target at first use and remembers it.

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

class JdkMethod {
 public:
  constexpr JdkMethod(JdkClass& owner, std::string_view name, std::string_view descriptor)
      : owner_(owner), name_(name), descriptor_(descriptor) {}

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

  JdkClass& owner_;
  std::string_view name_;
  std::string_view descriptor_;
  std::atomic<Method*> method_ = nullptr;
};

// The offset of a field, static or injected ones too, of a class that is loaded. Never collects.
uint32_t field_offset(JdkClass& owner, std::string_view name);

// T is as for runtime::load. A static field's holder is its class's mirror. Never collects.
template <class T>
class JdkField {
 public:
  constexpr JdkField(JdkClass& owner, std::string_view name) : owner_(owner), name_(name) {}

  uint32_t offset() {
    uint32_t known = offset_.load(std::memory_order_relaxed);
    if (known == 0) [[unlikely]] {
      known = field_offset(owner_, name_);
      offset_.store(known, std::memory_order_relaxed);
    }
    return known;
  }

  T get(Object* holder) { return runtime::load<T, std::memory_order_acquire>(holder, offset()); }

  // The holder is read after the value has been computed, so `set(root, new_string(...))` is safe.
  void set(const Root& holder, T value) { set(holder.get(), value); }
  void set(Object* holder, T value) { runtime::store<T>(holder, offset(), value); }

 private:
  JdkClass& owner_;
  std::string_view name_;
  std::atomic<uint32_t> offset_ = 0;
};

// For a library that the VM cannot go on with. During boot this throws BootError, and later it is fatal.
[[noreturn]] void reject_class_library(std::string_view cause);

}  // namespace edenvm::vm::jdk
