#include "vm/jdk/releases/jdk17/jdk17.hpp"

#include "runtime/threads/thread.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/intrinsics/missing_features.hpp"
#include "vm/jdk/releases/injected_fields.hpp"
#include "vm/jdk/threads.hpp"

namespace edenvm::vm::jdk::jdk17 {
namespace {

constinit JdkClass buffer_class("java/nio/DirectByteBuffer");
EDENVM_JDK_MEMBER JdkMethod buffer_constructor(buffer_class, "<init>", "(JI)V", kOnly17);
EDENVM_JDK_MEMBER JdkMethod group_constructor(group_class, "<init>",
                                              "(Ljava/lang/Void;Ljava/lang/ThreadGroup;Ljava/lang/String;)V",
                                              kOnly17);
EDENVM_JDK_MEMBER JdkMethod group_add(group_class, "add", "(Ljava/lang/Thread;)V", kOnly17);

// The exceptions are called by static initialisers, where an exception would be wrapped in another.
constexpr char kForeignLinker[] = "The foreign linker (jdk.incubator.foreign.CLinker)";
constexpr Binding kLinker[] = {kRefuseAll<kForeignLinker>, intrinsic<nothing_to_register>("registerNatives")};
constexpr Binding kUpcalls[] = {intrinsic<answer_no>("supportsOptimizedUpcalls")};

}  // namespace

std::vector<ClassBindings> Jdk17::bindings() const {
  return {{"jdk/internal/invoke/NativeEntryPoint", kLinker},
          {"jdk/internal/foreign/abi/ProgrammableInvoker", kLinker},
          {"jdk/internal/foreign/abi/ProgrammableUpcallHandler", kLinker},
          {"jdk/internal/foreign/abi/ProgrammableUpcallHandler", kUpcalls},
          {"jdk/internal/foreign/abi/UpcallStubs", kLinker}};
}

std::span<const runtime::InjectedField> Jdk17::injected_fields(std::string_view class_name) const {
  return find_injected_fields(class_name);
}

Object* Jdk17::new_direct_buffer(Thread& thread, void* address, int32_t capacity) const {
  return buffer_constructor.construct(thread, reinterpret_cast<int64_t>(address), capacity);
}

Object* Jdk17::new_main_group(Thread& thread, const Root& system_group, const Root& name) const {
  return group_constructor.construct(thread, nullptr, system_group, name);
}

void Jdk17::join_group(Thread& thread, const Root& group, const Root& java_thread) const {
  group_add.call(thread, group, java_thread);
}

}  // namespace edenvm::vm::jdk::jdk17
