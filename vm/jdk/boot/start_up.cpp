#include "vm/jdk/boot/start_up.hpp"

#include <unistd.h>

#include <bit>

#include "runtime/runtime.hpp"
#include "runtime/threads/thread.hpp"
#include "vm/jdk/archive/module_archive.hpp"
#include "vm/jdk/jvm/signals.hpp"
#include "vm/jdk/management/memory_history.hpp"
#include "vm/jdk/mirrors.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/threads.hpp"
#include "vm/jdk/throwables.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jdk {
namespace {

constinit JdkClass system_class("java/lang/System");
EDENVM_JDK_MEMBER JdkMethod init_phase_1(system_class, "initPhase1", "()V");
EDENVM_JDK_MEMBER JdkMethod init_phase_2(system_class, "initPhase2", "(ZZ)I");
EDENVM_JDK_MEMBER JdkMethod init_phase_3(system_class, "initPhase3", "()V");

void initialize_all(Thread& thread, std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) {
    JdkClass(name).initialized(thread);
  }
}

// The class's initialiser sets these to zero, for the VM to overwrite before Unsafe reads them.
void describe_machine(Thread& thread) {
  JdkClass constants("jdk/internal/misc/UnsafeConstants");
  Object* statics = constants.initialized(thread).mirror();
  JdkField<int32_t>(constants, "ADDRESS_SIZE0").set(statics, sizeof(void*));
  JdkField<int32_t>(constants, "PAGE_SIZE").set(statics, getpagesize());
  JdkField<bool>(constants, "BIG_ENDIAN").set(statics, std::endian::native == std::endian::big);
  JdkField<bool>(constants, "UNALIGNED_ACCESS").set(statics, true);
}

void start_module_system(Thread& thread) {
  archive::restore_module_graph(thread);
  // It prints its own complaints.
  if (init_phase_2.call(thread, /*printToStderr=*/false, /*printStackTrace=*/false).as<int32_t>() != 0) {
    halt(EXIT_FAILURE);
  }
  if (options().archive.dump) {
    archive::dump_module_graph(thread);
    halt(EXIT_SUCCESS);
  }
}

}  // namespace

void start_class_library(Thread& thread) {
  management::MemoryHistory::install();
  string_class.loaded(thread);
  describe_machine(thread);
  // String's initialiser sets this to true, for the VM to overwrite.
  Object* string_statics = string_class.initialized(thread).mirror();
  JdkField<bool>(string_class, "COMPACT_STRINGS").set(string_statics, options().compact_strings);
  initialize_all(thread, {"java/lang/System", "java/lang/Class"});
  create_main_thread(thread);
  // Finalizer starts its thread and, through Reference, the reference handler.
  initialize_all(thread, {"java/lang/Module", "java/lang/reflect/Method", "java/lang/ref/Finalizer"});
  init_phase_1.call(thread);

  preallocate_errors(thread);
  start_signal_dispatcher(thread);
  // These refer to each other, so two threads that began with different ones would deadlock.
  initialize_all(thread, {"java/lang/invoke/MethodHandle", "java/lang/invoke/MemberName",
                          "java/lang/invoke/MethodHandleNatives"});

  start_module_system(thread);
  // The security manager and the system class loader.
  init_phase_3.call(thread);
}

}  // namespace edenvm::vm::jdk
