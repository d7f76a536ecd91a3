// The runtime's ClassLibrary, for OpenJDK.
#pragma once

#include "heap/heap.hpp"
#include "runtime/class_library.hpp"
#include "runtime/threads/event.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

class JdkLibrary final : public runtime::ClassLibrary {
 public:
  // jdk_library.cpp
  std::span<const runtime::InjectedField> injected_fields(std::string_view class_name) override;
  void adopt(Klass& klass, bool privileged) override;
  void initialize_mirror(Object* mirror, Klass& klass, Object* protection_domain) override;
  Klass* call_loader(Thread& thread, runtime::ClassLoader& loader, std::string_view name) override;
  void announce_class(Thread& thread, Klass& klass) override;
  std::string advice_on_release(int needed_release) override;
  void visit_metadata_of(Object* object, heap::RootVisitor& visitor) override;

  Object* intern(Thread& thread, std::string_view modified_utf8) override;
  void register_finalizer(Thread& thread, Object* object) override;
  int64_t soft_reference_clock() override;
  void after_collection() override;

  Object* new_throwable(Thread& thread, runtime::ErrorClass error, std::optional<std::string_view> message,
                        Object* cause) override;
  Object* repeat_throwable(Thread& thread, Object* original) override;
  Object* describe_failed_initializer(Thread& thread, Object* thrown) override;
  Object* out_of_memory_error(Thread& thread, runtime::Shortage shortage) override;
  Object* stack_overflow_error(Thread& thread) override;

  void set_status(Thread& thread, runtime::ThreadStatus status) override;
  bool is_interrupted(Thread& thread, bool clear) override;
  Slot call_native(Thread& thread, Method& method, Slot* arguments) override;

  // upcalls.cpp
  Object* resolve_method_type(Thread& thread, runtime::LoadedFile& caller, runtime::CpIndex index) override;
  Object* resolve_method_handle(Thread& thread, runtime::LoadedFile& caller, runtime::CpIndex index) override;
  Slot resolve_dynamic_constant(Thread& thread, runtime::LoadedFile& caller, runtime::CpIndex index) override;
  runtime::CallSiteLink link_call_site(Thread& thread, runtime::LoadedFile& caller,
                                       runtime::CpIndex index) override;
  runtime::CallSiteLink link_polymorphic_call(Thread& thread, runtime::LoadedFile& caller,
                                              runtime::CpIndex index, Method& declared) override;

 private:
  void adopt_boot_class(Klass& klass);

  heap::ReferenceFields reference_fields_;
};

}  // namespace edenvm::vm::jdk
