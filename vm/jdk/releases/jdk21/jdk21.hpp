// JDK 21: a new Thread, virtual threads, scoped values and the foreign linker. JDK 25 inherits most of it.
#pragma once

#include "vm/jdk/release.hpp"

namespace edenvm::vm::jdk::jdk21 {

inline constexpr Releases kSince21{21};
inline constexpr Releases kOnly21{21, 21};

inline constexpr std::string_view kForeignLibrary = "jdk/internal/foreign/abi/fallback/LibFallback";

class Jdk21 : public Release {
 public:
  int number() const override { return 21; }
  std::vector<Change> changes() const override;
  std::vector<ClassBindings> bindings() const override;
  std::span<const runtime::InjectedField> injected_fields(std::string_view class_name) const override;
  Object* new_direct_buffer(Thread& thread, void* address, int32_t capacity) const override;
  int32_t jni_version() const override { return 21 << 16; }
  runtime::ErrorWording error_wording() const override { return {.describes_missing_field = true}; }
  Object* state_holder(Object* java_thread) const override;
  Object* new_main_group(Thread& thread, const Root& system_group, const Root& name) const override;
  MainMethod main_method(Thread& thread) const override;
  std::string_view archive_file() const override { return "modules-21.archive"; }

 protected:
  // Without those that last only for this release.
  static std::vector<Change> lasting_changes();
  static std::vector<ClassBindings> lasting_bindings();
};

// Each is in the file of that name.
std::span<const ClassBindings> thread_bindings();
std::span<const ClassBindings> continuation_bindings();
std::span<const ClassBindings> stack_trace_bindings();
std::span<const ClassBindings> foreign_linker_bindings();

}  // namespace edenvm::vm::jdk::jdk21
