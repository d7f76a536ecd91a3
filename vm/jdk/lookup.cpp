#include "vm/jdk/lookup.hpp"

#include <algorithm>

#include "runtime/classes/class_loader.hpp"
#include "runtime/classes/initialization.hpp"
#include "runtime/classes/loading.hpp"
#include "runtime/objects/creation.hpp"
#include "runtime/runtime.hpp"
#include "vm/jdk/release.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jdk {

extern const JdkMember first_member[] asm("__start_jdk_members");   // NOLINT(readability-identifier-naming)
extern const JdkMember end_of_members[] asm("__stop_jdk_members");  // NOLINT(readability-identifier-naming)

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
  Klass& klass = owner().initialized(thread);
  auto* method = reinterpret_cast<Method*>(found_.load(std::memory_order_acquire));
  if (method == nullptr) {
    for (const MemberName& form : present_forms_of({owner().name(), name(), descriptor()})) {
      method = klass.find_method(form.name, form.descriptor);
    }
    if (method == nullptr) {
      missing(owner().name(), fmt::format("{}{}", name(), descriptor()));
    }
    found_.store(reinterpret_cast<uintptr_t>(method), std::memory_order_release);
  }
  return *method;
}

Object* JdkMethod::allocate(Thread& thread) {
  return runtime::allocate_instance(thread, owner().initialized(thread));
}

uint32_t JdkMember::find_offset() {
  for (const MemberName& form : present_forms_of({owner_.name(), name_})) {
    if (const Klass* klass = runtime::the_runtime().boot_loader().find(form.owner)) {
      if (const auto field = std::ranges::find(klass->fields, form.name, &Field::name);
          field != klass->fields.end()) {
        found_.store(field->offset, std::memory_order_relaxed);
        return field->offset;
      }
    }
  }
  missing(owner_.name(), name_);
}

std::span<const JdkMember> declared_members() {
  return {first_member, end_of_members};
}

void reject_class_library(std::string_view cause) {
  const std::string message =
      fmt::format("The class library of {} is damaged, or is not that of a JDK {}.\n{}",
                  options().runtime.java_home, options().runtime.java_release, cause);
  if (is_booted()) {
    runtime::fatal(message);
  }
  throw BootError(message);
}

}  // namespace edenvm::vm::jdk
