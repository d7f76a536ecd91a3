#include "vm/boot/boot.hpp"

#include <system_error>

#include "classfile/source/class_source.hpp"
#include "interpreter/interpreter.hpp"
#include "runtime/classes/loading.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/biased_locking.hpp"
#include "runtime/threads/scheduler.hpp"
#include "vm/agents/agents.hpp"
#include "vm/attach/attach.hpp"
#include "vm/crash/crash_handlers.hpp"
#include "vm/jdk/boot/binding_check.hpp"
#include "vm/jdk/boot/jdk_library.hpp"
#include "vm/jdk/boot/start_up.hpp"
#include "vm/jdk/management/heap_dump.hpp"
#include "vm/jdk/releases/releases.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/threads.hpp"
#include "vm/jdk/throwables.hpp"
#include "vm/jni/environment.hpp"
#include "vm/logging/logging.hpp"
#include "vm/process/inheritance.hpp"

namespace edenvm::vm {
namespace {

Thread& start(const std::function<void()>& subscribe) {
  crash::install_crash_handlers(options());
  if (options().process.raise_open_file_limit) {
    process::raise_open_file_limit();
  }
  // Like the runtime that refers to them, these two are never destroyed.
  auto& library = *new jdk::JdkLibrary();
  auto& interpreter = *new interpreter::Interpreter(options().interpreter, options().runtime.deterministic);
  runtime::Runtime::create(options().runtime, library, interpreter).add_root_source(jdk::interned_strings());
  logging::install_unified_log(options().log.unified);
  logging::install_jdk8_log(options().log);
  if (options().process.dumps_heap) {
    jdk::management::dump_heap_when_exhausted(options().process.heap_dump_path);
  }
  attach::install();
  subscribe();
  Thread& thread = jdk::attach_os_thread(/*daemon=*/false);
  try {
    runtime::load_core_classes(thread);
    jni::load_java_library(thread);
    agents::prepare_agents(thread);
    jdk::start_class_library(thread);
    runtime::the_runtime().biased_locking().class_library_started();
    attach::class_library_started(thread);
  } catch (const runtime::JavaException&) {
    throw BootError(jdk::dump_throwable(thread.take_exception()));
  }
  return thread;
}

}  // namespace

Thread& boot(VmOptions options, const std::function<void()>& subscribe) {
  try {
    const jdk::Release& release = jdk::release_numbered(options.runtime.java_release);
    release.choose_object_model(options.runtime);
    options.runtime.wording = release.error_wording();
    adopt_options(std::move(options));
    jdk::adopt_release(release);
    if (vm::options().verifies_bindings) {
      jdk::verify_bindings();
    }
    Thread& thread = start(subscribe);
    set_booted();
    agents::start_agents(thread);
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
  runtime::the_runtime().heap().end_boot();
  runtime::scheduler().end_boot();
  runtime::the_runtime().biased_locking().program_started();
}

}  // namespace edenvm::vm
