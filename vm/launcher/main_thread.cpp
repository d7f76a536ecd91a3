// Start-up and exit (JVMS 5.2, 5.7). The JDK's LauncherHelper loads the main class, as it does for `java`; it
// reports what is wrong with that class itself, and exits with status 1.
#include "vm/launcher/main_thread.hpp"

#include <fmt/core.h>
#include <pthread.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "runtime/classes/initialization.hpp"
#include "runtime/linking/members.hpp"
#include "runtime/objects/creation.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/scheduler.hpp"
#include "runtime/threads/thread.hpp"
#include "vm/boot/boot.hpp"
#include "vm/jdk/arrays.hpp"
#include "vm/jdk/mirrors.hpp"
#include "vm/jdk/release.hpp"
#include "vm/jdk/shutdown.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/threads.hpp"
#include "vm/launcher/advice.hpp"
#include "vm/launcher/native_heap.hpp"
#include "vm/trace/recording.hpp"

namespace edenvm::vm::launcher {
namespace {

constinit jdk::JdkClass launcher_helper("sun/launcher/LauncherHelper");
EDENVM_JDK_MEMBER jdk::JdkMethod check_and_load_main(launcher_helper, "checkAndLoadMain",
                                                     "(ZILjava/lang/String;)Ljava/lang/Class;");
EDENVM_JDK_MEMBER jdk::JdkMethod make_platform_string(launcher_helper, "makePlatformString",
                                                      "(Z[B)Ljava/lang/String;");
EDENVM_JDK_MEMBER jdk::JdkMethod show_settings(launcher_helper, "showSettings", "(ZLjava/lang/String;JJJ)V");
EDENVM_JDK_MEMBER jdk::JdkMethod list_modules(launcher_helper, "listModules", "()V");
EDENVM_JDK_MEMBER jdk::JdkMethod describe_module(launcher_helper, "describeModule", "(Ljava/lang/String;)V");
constinit jdk::JdkClass version_props("java/lang/VersionProps");
EDENVM_JDK_MEMBER jdk::JdkMethod print_version(version_props, "print", "(Z)V");

constexpr bool kReportOnStandardError = true;

Object* new_platform_string(Thread& thread, std::string_view text) {
  if (std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; })) {
    return jdk::new_string(thread, text);  // ASCII is the same in every locale.
  }
  const Root bytes(thread,
                   runtime::allocate_array(thread, BasicType::kByte, static_cast<int32_t>(text.size())));
  std::ranges::copy(text, runtime::array_elements<char>(bytes));
  return make_platform_string.call(thread, kReportOnStandardError, bytes).as<Object*>();
}

Object* new_argument_array(Thread& thread, const std::vector<std::string>& arguments) {
  Klass& string_class = jdk::string_class.loaded(thread);
  const Root array(thread,
                   runtime::allocate_array_of(thread, string_class, static_cast<int32_t>(arguments.size())));
  for (size_t index = 0; index < arguments.size(); ++index) {
    Object* const argument = new_platform_string(thread, arguments[index]);
    runtime::store_element(array, index, argument);
  }
  return array;
}

// LauncherHelper reports a failure and exits without returning, so advice can only be added at the exit.
constinit std::atomic<const Program*> program_being_loaded = nullptr;

void advise_at_exit() {
  if (const Program* program = program_being_loaded) {
    std::fputs(advice_on_main_class(*program).c_str(), stderr);
  }
}

Klass& load_main_class(Thread& thread, const Program& program) {
  program_being_loaded = &program;
  std::atexit(advise_at_exit);
  const Root name(thread, new_platform_string(thread, program.name));
  const Slot mirror =
      check_and_load_main.call(thread, kReportOnStandardError, static_cast<int32_t>(program.mode), name);
  program_being_loaded = nullptr;
  return jdk::klass_of_mirror(mirror.as<Object*>());
}

// A refill ignores PretenureSizeThreshold, so a large first object would be given a TLAB of its own in eden.
// HotSpot's main thread comes to main with a buffer partly filled, which sends such an object outside.
void begin_first_tlab(Thread& thread) {
  if (options().runtime.heap.pretenure_size_threshold != 0) {
    jdk::new_string_array(thread, {});
  }
}

// The JDK takes a heap size of zero for one that was not given.
void answer(Thread& thread, const Questions& questions) {
  if (questions.settings) {
    const Root option(thread, new_platform_string(thread, *questions.settings));
    const runtime::RuntimeOptions& given = options().runtime;
    show_settings.call(
        thread, kReportOnStandardError, option, static_cast<int64_t>(given.heap.initial_heap_size),
        static_cast<int64_t>(given.heap.max_heap_size), static_cast<int64_t>(given.thread_stack_size));
  }
  if (questions.lists_modules) {
    list_modules.call(thread);
  } else if (questions.module_to_describe) {
    const Root name(thread, new_platform_string(thread, *questions.module_to_describe));
    describe_module.call(thread, name);
  } else if (questions.version) {
    print_version.call(thread, questions.version == Stream::kError);
  }
}

// LauncherHelper has checked that these methods exist. Since JDK 21 `main` may be an instance method, and may
// take nothing.
void call_main(Thread& thread, Klass& main_class, jdk::MainMethod shape, const Root& arguments) {
  Method& main =
      *runtime::lookup_method(main_class, "main", shape.takes_arguments ? "([Ljava/lang/String;)V" : "()V");
  std::vector<Slot> slots;
  if (!shape.is_static) {
    const Root instance(thread, runtime::allocate_instance(thread, main_class, heap::Creator::kJni));
    runtime::call(thread, *main_class.find_method("<init>", "()V"), instance);
    slots.push_back(Slot::of(instance.get()));
  }
  if (shape.takes_arguments) {
    slots.push_back(Slot::of(arguments.get()));
  }
  (main.is_dispatched() ? runtime::call_virtual_with : runtime::call_with)(thread, main, slots);
}

void run_program(Thread& thread, const Launch& launch) {
  answer(thread, launch.questions);
  if (!launch.program) {
    end_boot();
    return;
  }
  Klass& main_class = load_main_class(thread, *launch.program);
  const Root arguments(thread, new_argument_array(thread, launch.program->arguments));
  const jdk::MainMethod shape = jdk::release().main_method(thread);
  end_boot();  // So that the program's own first object is the first in eden.
  if (launch.is_dry_run) {
    return;
  }
  begin_first_tlab(thread);
  runtime::the_runtime().listeners().tell(&runtime::Listener::program_starting, &main_class);
  runtime::ensure_initialized(thread, main_class);
  call_main(thread, main_class, shape, arguments);
}

Thread& boot_or_exit(Launch& launch) {
  try {
    return boot(std::move(launch.options), [&] {
      trace::install(options());
      launch.subscribe();
    });
  } catch (const BootError& error) {
    fmt::print(stderr, "Error occurred during initialization of VM\n{}\n", error.what());
    halt(EXIT_FAILURE);
  }
}

// "main" must be seen to end while other threads go on, so its OS thread waits for them under a new name.
void wait_and_shut_down(int status) {
  Thread& thread = jdk::attach_os_thread(/*daemon=*/false);
  try {
    jdk::create_java_thread(thread, /*group=*/nullptr, "DestroyJavaVM");
  } catch (const runtime::JavaException&) {
    thread.take_exception();  // The heap is full. The other threads must still be waited for.
  }
  jdk::shut_down(thread, status);
}

void* main_thread(void* context) {
  Launch& launch = *static_cast<Launch*>(context);
  Thread& thread = boot_or_exit(launch);
  int status = EXIT_SUCCESS;
  try {
    run_program(thread, launch);
  } catch (const runtime::JavaException&) {
    status = EXIT_FAILURE;  // It stays pending, for the uncaught-exception handler.
  }
  runtime::scheduler().bequeath_turn(thread);
  jdk::exit_thread(thread);
  wait_and_shut_down(status);
  halt(status);
}

}  // namespace

// The process's first thread will not do: the size of its stack is the shell's choice.
void run_on_main_thread(Launch launch) {
  const NativeHeap native_heap;
  const size_t stack_bytes = jdk::native_stack_bytes(launch.options.runtime.thread_stack_size);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, stack_bytes);
  pthread_t id;
  const int error = pthread_create(&id, &attributes, main_thread, &launch);
  pthread_attr_destroy(&attributes);
  if (error != 0) {
    throw std::runtime_error(
        fmt::format("Cannot start the main thread with a stack of {} bytes: {}. Lower -Xss, or "
                    "raise the process's limits.",
                    stack_bytes, std::strerror(error)));
  }
  native_heap.fetch_boot_pages();
  native_heap.keep_on_huge_pages();
}

}  // namespace edenvm::vm::launcher
