#include "vm/virtual_machine.hpp"

#include <cstdlib>
#include <system_error>

#include "classfile/source/class_source.hpp"
#include "interpreter/interpreter.hpp"
#include "runtime/classes/loading.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/biased_locking.hpp"
#include "runtime/threads/repeatable/scheduler.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/jdk/jdk_library.hpp"
#include "vm/jdk/life_cycle.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/threads.hpp"
#include "vm/jdk/throwables.hpp"
#include "vm/jni/environment.hpp"
#include "vm/jni/invocation.hpp"
#include "vm/logging/logging.hpp"
#include "vm/process/crash_handlers.hpp"
#include "vm/process/inheritance.hpp"
#include "vm/trace/recording.hpp"

namespace edenvm::vm {
namespace {

// What the runtime refers to. Like the runtime it is never destroyed.
struct Parts {
  explicit Parts(VmOptions given)
      : options(std::move(given)), interpreter(options.interpreter, options.runtime.deterministic) {}

  VmOptions options;
  jdk::JdkLibrary library;
  interpreter::Interpreter interpreter;
};

constinit std::atomic<Parts*> parts = nullptr;
constinit std::atomic<bool> booted = false;

Thread& start(Parts& vm) {
  process::install_crash_handlers(vm.options);
  if (vm.options.process.raise_open_file_limit) {
    process::raise_open_file_limit();
  }
  runtime::Runtime::create(vm.options.runtime, vm.library, vm.interpreter)
      .add_root_source(jdk::interned_strings());
  logging::install(vm.options.log);
  trace::install(vm.options);
  Thread& thread = jdk::attach_os_thread(/*daemon=*/false);
  try {
    runtime::load_core_classes(thread);
    jni::load_java_library(thread);
    jdk::start_class_library(thread);
    runtime::the_runtime().biased_locking().class_library_started();
  } catch (const runtime::JavaException&) {
    throw BootError(jdk::dump_throwable(thread.take_exception()));
  }
  return thread;
}

}  // namespace

Thread& boot(VmOptions options) {
  Parts* none = nullptr;
  auto created = std::make_unique<Parts>(std::move(options));
  if (!parts.compare_exchange_strong(none, created.get())) {
    throw BootError("A process can start only one VM");
  }
  try {
    Thread& thread = start(*created.release());
    booted = true;
    return thread;
  } catch (const heap::SetupError& error) {
    throw BootError(error.what());
  } catch (const classfile::SourceError& error) {
    throw BootError(error.what());
  } catch (const std::system_error& error) {
    throw BootError(
        fmt::format("A thread of the VM cannot start: {}. Raise the process's limits.", error.what()));
  } catch (const std::bad_alloc&) {
    throw BootError(
        "There is not enough memory for the main thread. Lower -Xss, or raise the process's limits.");
  }
}

void end_boot() {
  trace::end_boot();
  runtime::the_runtime().heap().end_boot();
  if (runtime::Scheduler* scheduler = runtime::Scheduler::get()) {
    scheduler->end_boot();
  }
  runtime::the_runtime().biased_locking().program_started();
}

bool is_booted() {
  return booted;
}

const VmOptions& options() {
  return parts.load()->options;
}

void shut_down(Thread& thread) {
  runtime::ThreadList& threads = runtime::the_runtime().threads();
  threads.wait_for_non_daemons(thread);
  jdk::run_shutdown_hooks(thread);
  threads.stop_the_world([&] {
    for (const auto& other : threads.all()) {
      if (other.get() != &thread) {
        other->requests |= Thread::kSuspend;
      }
    }
  });
  logging::finish();
  trace::finish();
}

void halt(int status) {
  logging::finish();
  trace::finish();
  jni::call_exit_hook(status);
  std::exit(status);  // Not _exit: native libraries may have buffered output and exit handlers.
}

}  // namespace edenvm::vm
