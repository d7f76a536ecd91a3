// JDK 25: new object headers, locks that go with a virtual thread, and no security manager.
#pragma once

#include "vm/jdk/releases/jdk21/jdk21.hpp"

namespace edenvm::vm::jdk::jdk25 {

inline constexpr Releases kSince25{25};

class Jdk25 final : public jdk21::Jdk21 {
 public:
  int number() const override { return 25; }
  std::vector<Change> changes() const override;
  std::vector<ClassBindings> bindings() const override;
  std::span<const runtime::InjectedField> injected_fields(std::string_view class_name) const override;
  void choose_object_model(runtime::RuntimeOptions& options) const override;
  void describe_class(Object* mirror, Klass& klass) const override;
  bool deserializes_through_unsafe() const override { return true; }
  void* find_native(Thread& thread, const Method& method, const Root& symbol) const override;
  int32_t jni_version() const override { return 24 << 16; }
  runtime::ErrorWording error_wording() const override {
    return {.describes_missing_field = true, .explains_sealing = true, .blames_class_beside_defaults = true};
  }
  MainMethod main_method(Thread& thread) const override;
  std::string_view source_launcher() const override {
    return "jdk.compiler/com.sun.tools.javac.launcher.SourceLauncher";
  }
  std::string_view archive_file() const override { return "modules-25.archive"; }
};

// Each is in the file of that name.
std::span<const ClassBindings> stack_walker_bindings();
std::span<const ClassBindings> virtual_lock_bindings();

}  // namespace edenvm::vm::jdk::jdk25
