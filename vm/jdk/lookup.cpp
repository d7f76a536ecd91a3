#include "vm/jdk/lookup.hpp"

#include "runtime/classes/class_loader.hpp"
#include "runtime/classes/initialization.hpp"
#include "runtime/classes/loading.hpp"
#include "runtime/objects/creation.hpp"
#include "runtime/runtime.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jdk {
namespace {

[[noreturn]] void missing(std::string_view owner, std::string_view member) {
  reject_class_library(fmt::format("It has no {} {}", owner, member));
}

}  // namespace

Klass& JdkClass::loaded(Thread& thread) {
  Klass* klass = klass_.load(std::memory_order_acquire);
  if (klass == nullptr) {
    klass = runtime::try_load_class(thread, runtime::the_runtime().boot_loader(), name_);
    if (klass == nullptr) {
      missing("class", name_);
    }
    klass_.store(klass, std::memory_order_release);
  }
  return *klass;
}

Klass& JdkClass::initialized(Thread& thread) {
  Klass& klass = loaded(thread);
  runtime::ensure_initialized(thread, klass);
  return klass;
}

Klass* JdkClass::if_loaded() {
  Klass* klass = klass_.load(std::memory_order_acquire);
  if (klass == nullptr) {
    klass = runtime::the_runtime().boot_loader().find(name_);
    if (klass != nullptr) {
      klass_.store(klass, std::memory_order_release);
    }
  }
  return klass;
}

bool JdkClass::has_instance(Object* object) {
  const Klass* klass = if_loaded();
  return klass != nullptr && runtime::is_instance(object, *klass);
}

Method& JdkMethod::get(Thread& thread) {
  Klass& owner = owner_.initialized(thread);
  Method* method = method_.load(std::memory_order_acquire);
  if (method == nullptr) {
    method = owner.find_method(name_, descriptor_);
    if (method == nullptr) {
      missing(owner_.name(), fmt::format("{}{}", name_, descriptor_));
    }
    method_.store(method, std::memory_order_release);
  }
  return *method;
}

Object* JdkMethod::allocate(Thread& thread) {
  return runtime::allocate_instance(thread, owner_.initialized(thread));
}

uint32_t field_offset(JdkClass& owner, std::string_view name) {
  if (const Klass* klass = owner.if_loaded()) {
    for (const Field& field : klass->fields) {
      if (field.name == name) {
        return field.offset;
      }
    }
  }
  missing(owner.name(), name);
}

void reject_class_library(std::string_view cause) {
  const std::string message =
      fmt::format("The class library of {} is damaged, or is not that of a JDK 17.\n{}",
                  options().runtime.java_home, cause);
  if (is_booted()) {
    runtime::fatal(message);
  }
  throw BootError(message);
}

}  // namespace edenvm::vm::jdk
