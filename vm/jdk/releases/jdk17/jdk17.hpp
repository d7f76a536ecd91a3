// JDK 17, in whose terms the rest of vm/ is written. This folder has what only that release needs.
#pragma once

#include "vm/jdk/release.hpp"

namespace edenvm::vm::jdk::jdk17 {

inline constexpr Releases kOnly17{17, 17};

class Jdk17 final : public Release {
 public:
  int number() const override { return 17; }
  std::vector<ClassBindings> bindings() const override;
  std::span<const runtime::InjectedField> injected_fields(std::string_view class_name) const override;
  Object* new_direct_buffer(Thread& thread, void* address, int32_t capacity) const override;
  bool wants_pool_index() const override { return true; }
  int32_t jni_version() const override { return 10 << 16; }
  Object* state_holder(Object* java_thread) const override { return java_thread; }
  Object* new_main_group(Thread& thread, const Root& system_group, const Root& name) const override;
  void join_group(Thread& thread, const Root& group, const Root& java_thread) const override;
  bool was_stopped_before_start(Object* java_thread) const override;
  std::string_view archive_file() const override { return "modules.archive"; }
};

}  // namespace edenvm::vm::jdk::jdk17
