#include "vm/jdk/management/thread_dump.hpp"

#include <array>
#include <cstdio>
#include <ctime>

#include "classfile/modified_utf8.hpp"
#include "runtime/console.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/scheduler.hpp"
#include "vm/jdk/management/thread_survey.hpp"
#include "vm/jdk/mirrors.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/threads.hpp"
#include "vm/jni/environment.hpp"
#include "vm/logging/heap_lines.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jdk::management {
namespace {

using runtime::ThreadStatus;
using Wait = ThreadState::Wait;

EDENVM_JDK_MEMBER JdkField<Object*> thread_name(thread_class, "name");

struct StatusWords {
  std::string_view of_os_thread;
  std::string_view of_java_thread;
};

StatusWords words_for(ThreadStatus status) {
  switch (status) {
    case ThreadStatus::kBlocked: return {"waiting for monitor entry", "BLOCKED (on object monitor)"};
    case ThreadStatus::kWaiting: return {"in Object.wait()", "WAITING (on object monitor)"};
    case ThreadStatus::kTimedWaiting: return {"in Object.wait()", "TIMED_WAITING (on object monitor)"};
    case ThreadStatus::kParked: return {"waiting on condition", "WAITING (parking)"};
    case ThreadStatus::kTimedParked: return {"waiting on condition", "TIMED_WAITING (parking)"};
    case ThreadStatus::kSleeping: return {"waiting on condition", "TIMED_WAITING (sleeping)"};
    case ThreadStatus::kRunnable: break;
  }
  return {"runnable", "RUNNABLE"};
}

std::string hex(const void* address) {
  return fmt::format("{:#018x}", reinterpret_cast<uintptr_t>(address));
}

std::string name_of(const ThreadState& state) {
  return to_modified_utf8(thread_name.get(*state.java_thread));
}

std::string kind_of(Object* object) {
  const std::string kind = "a " + runtime::klass_of(object).external_name();
  return class_class.has_instance(object) ? kind + " for " + klass_of_mirror(object).external_name() : kind;
}

std::string lock_line(std::string_view relation, Kept object) {
  return fmt::format("\t- {} <{}> ({})\n", relation, hex(*object), kind_of(*object));
}

std::string_view relation_to_awaited(Wait wait) {
  switch (wait) {
    case Wait::kInWait: return "waiting on";
    case Wait::kToReenter: return "waiting to re-lock in wait()";
    case Wait::kParked: return "parking to wait for ";
    default: return "waiting to lock";
  }
}

std::string frame_line(TraceEntry entry) {
  const Klass& owner = *entry.method->owner;
  const runtime::Module& module = owner.module();
  std::string place;
  if (module.is_named()) {
    place = module.name + (module.version.empty() ? "" : "@" + module.version) + "/";
  }
  if (entry.method->is_native()) {
    place += "Native Method";
  } else if (owner.file->source_file.empty()) {
    place += "Unknown Source";
  } else {
    const int line = entry.method->line_number(entry.bci);
    place += fmt::format("{}{}", owner.file->source_file, line < 0 ? "" : fmt::format(":{}", line));
  }
  return fmt::format("\tat {}.{}({})\n", owner.external_name(), entry.method->name, place);
}

std::string stack_lines(const ThreadState& state) {
  std::string text;
  for (size_t depth = 0; depth < state.stack.size(); ++depth) {
    text += frame_line(state.stack[depth]);
    if (depth == 0 && state.wait != Wait::kNone) {
      text += lock_line(relation_to_awaited(state.wait), state.awaited);
    }
    for (const HeldMonitor& held : state.monitors) {
      if (held.depth == static_cast<int32_t>(depth)) {
        text += lock_line("locked", held.object);
      }
    }
  }
  return text;
}

std::string thread_section(const ThreadState& state) {
  const ThreadRecord& record = state.record;
  StatusWords words = words_for(record.status);
  if (state.wait == Wait::kToReenter) {
    words.of_os_thread = words_for(ThreadStatus::kWaiting).of_os_thread;
  }
  const std::chrono::duration<double, std::milli> cpu_time = record.cpu_time();
  const std::chrono::duration<double> elapsed = runtime::scheduler().now() - record.started;
  // HotSpot ends the line with the page of the stack pointer, or with zero if it knows of none.
  return fmt::format(
      "\"{}\" #{} {}prio={} os_prio=0 cpu={:.2f}ms elapsed={:.2f}s tid={} nid={:#x} {}  [{}]\n"
      "   java.lang.Thread.State: {}\n{}\n",
      name_of(state), state.id, is_daemon(*state.java_thread) ? "daemon " : "",
      priority_of(*state.java_thread), cpu_time.count(), elapsed.count(), hex(state.address),
      record.os_thread, words.of_os_thread, hex(nullptr), words.of_java_thread, stack_lines(state));
}

std::string synchronizer_section(const ThreadState& state) {
  std::string text = "   Locked ownable synchronizers:\n";
  for (const Kept lock : state.synchronizers) {
    text += fmt::format("\t- <{}> ({})\n", hex(*lock), kind_of(*lock));
  }
  return text + (state.synchronizers.empty() ? "\t- None\n\n" : "\n");
}

std::string deadlock_section(const Deadlock& circle) {
  std::string text = "\nFound one Java-level deadlock:\n=============================\n";
  for (const ThreadState* state : circle) {
    Object* lock = *state->awaited;
    const std::string kind = runtime::klass_of(lock).external_name();
    const std::string awaited =
        state->wait == Wait::kParked
            ? fmt::format("for ownable synchronizer {}, (a {})", hex(lock), kind)
            : fmt::format("to lock monitor {} (object {}, a {})", hex(state->monitor), hex(lock), kind);
    text += fmt::format("\"{}\":\n  waiting {},\n  which is held by \"{}\"\n\n", name_of(*state), awaited,
                        name_of(*state->owner));
  }
  text += "Java stack information for the threads listed above:\n" + std::string(51, '=') + "\n";
  for (const ThreadState* state : circle) {
    text += fmt::format("\"{}\":\n{}", name_of(*state), stack_lines(*state));
  }
  return text;
}

std::string heading() {
  const std::time_t now = std::time(nullptr);
  std::tm fields{};
  std::array<char, 32> date{};
  std::strftime(date.data(), date.size(), "%F %T", localtime_r(&now, &fields));
  return fmt::format("{}\nFull thread dump edenvm ({} interpreted mode):\n\n", date.data(), EDENVM_VERSION);
}

}  // namespace

std::string thread_dump(ThreadDumpExtras extras) {
  std::vector<std::string> heap_lines;
  const size_t depth = options().max_java_stack_trace_depth;
  const ThreadSurvey survey(
      {.depth = depth == 0 ? SIZE_MAX : depth,
       .monitors = true,
       .synchronizers = extras.synchronizers,
       .meanwhile = [&] { heap_lines = logging::heap_summary(runtime::the_runtime().heap()); }});
  std::string text = heading();
  for (const ThreadState& state : survey.threads()) {
    text += thread_section(state) + (extras.synchronizers ? synchronizer_section(state) : "");
  }
  const std::vector<Deadlock> deadlocks = survey.deadlocks(/*with_synchronizers=*/true);
  for (const Deadlock& circle : deadlocks) {
    text += deadlock_section(circle);
  }
  if (!deadlocks.empty()) {
    text += fmt::format("\nFound {} deadlock{}.\n\n", deadlocks.size(), deadlocks.size() == 1 ? "" : "s");
  }
  if (extras.heap) {
    text += "Heap\n";
    for (const std::string& line : heap_lines) {
      text += line + "\n";
    }
    text += "\n";
  }
  return classfile::to_standard_utf8(text);
}

void print_thread_dump() {
  const std::string text = thread_dump({.heap = true});
  const runtime::SafeRegion safe(*Thread::current());  // The output may be a full pipe.
  runtime::print_to(stdout, text);
}

EDENVM_EXPORT void JVM_DumpAllStacks(JNIEnv* env, jclass /*unused*/) {
  jni::in_vm(env, [](Thread& /*thread*/) { print_thread_dump(); });
}

}  // namespace edenvm::vm::jdk::management
