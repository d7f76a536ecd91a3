#include "vm/crash/java_frames.hpp"

#include <algorithm>
#include <span>

#include "interpreter/fast_tier/translation.hpp"
#include "interpreter/stack_reader.hpp"
#include "interpreter/tier_state.hpp"
#include "runtime/stack/frame.hpp"
#include "runtime/threads/thread.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/threads.hpp"
#include "vm/process/fault_guard.hpp"

namespace edenvm::vm::crash {
namespace {

using interpreter::Op;
using interpreter::StackReader;
using runtime::Frame;

constexpr int kMostFrames = 64;

// Fast code keeps its frame and its op in two registers, and does not bring Thread::top_frame up to date. The
// compiler chooses those registers, so the report looks for a pair that fits: a frame, and an op of that
// frame's method.

bool is_running_op(const Frame& frame, const Op* op) {
  const auto* state = frame.method->tier_state.find<interpreter::TierState>();
  const interpreter::Translation* code = state != nullptr ? state->translation.load() : nullptr;
  for (; code != nullptr; code = code->previous) {
    if (op >= code->ops.data() && op <= &code->ops.back()) {
      return true;
    }
  }
  return false;
}

// Null unless the signal has interrupted fast code.
const Frame* frame_in_registers(const Thread& thread, const ucontext_t& context) {
#if defined(__x86_64__)
  const auto& registers = context.uc_mcontext.gregs;
#else
  const std::span registers(reinterpret_cast<const uintptr_t*>(&context.uc_mcontext), 32);
#endif
  for (const uintptr_t address : registers) {
    const auto* frame = reinterpret_cast<const Frame*>(address);
    if (frame < reinterpret_cast<const Frame*>(thread.stack_base()) || frame > thread.stack_limit) {
      continue;
    }
    bool fits = false;
    survive(process::Faults::kAll, [&] {
      fits = std::ranges::any_of(
          registers, [&](uintptr_t op) { return is_running_op(*frame, reinterpret_cast<const Op*>(op)); });
    });
    if (fits) {
      return frame;
    }
  }
  return nullptr;
}

// A native method's frame is on top exactly while it runs, whatever the registers of its caller still hold.
bool is_in_native_method(const Thread& thread) {
  bool is_native = false;
  survive(process::Faults::kAll,
          [&] { is_native = !thread.top_frame->is_entry() && thread.top_frame->method->is_native(); });
  return is_native;
}

void print_method(ReportWriter& out, const Method& method) {
  out.print("\tat ");
  for (const char letter : method.owner->name) {
    out.put(letter == '/' ? '.' : letter);
  }
  out.print(".{}", method.name);
}

void print_frame(ReportWriter& out, const Method& method, runtime::Bci bci) {
  print_method(out, method);
  const std::string_view file = method.owner->file->source_file;
  if (method.is_native()) {
    out.print("(Native Method)\n");
  } else if (const int line = method.line_number(bci); line >= 0 && !file.empty()) {
    out.print("({}:{})\n", file, line);
  } else {
    out.print("(bytecode {})\n", bci);
  }
}

void print_frames(ReportWriter& out, StackReader reader) {
  for (int count = 0; !reader.done(); reader.advance()) {
    if (++count > kMostFrames) {
      return out.print("\t... and more\n");
    }
    print_frame(out, reader.method(), reader.bci());
  }
}

}  // namespace

bool print_java_thread(ReportWriter& out) {
  const Thread* thread = Thread::current();
  if (thread == nullptr || thread->java_thread == nullptr || jdk::name_of(thread->java_thread) == nullptr) {
    return false;
  }
  constexpr int32_t kLongestName = 200;
  std::array<char16_t, kLongestName> name{};
  Object* string = jdk::name_of(thread->java_thread);
  const int32_t length = std::clamp(jdk::string_length(string), 0, kLongestName);
  jdk::copy_string_region(string, 0, length, name.data());
  out.put('"');
  for (const char16_t unit : std::span(name).first(length)) {
    if (unit >= ' ' && unit <= '~') {
      out.put(static_cast<char>(unit));
    } else {
      out.print("\\u{:04x}", static_cast<int>(unit));
    }
  }
  out.print("\", {}", thread->is_safe() ? "in native code or blocked" : "in Java code or the VM");
  return true;
}

void print_java_frames(ReportWriter& out, const Crash& crash) {
  const Thread* thread = Thread::current();
  if (thread == nullptr || thread->top_frame == nullptr) {
    return;
  }
  out.print("\nJava frames:\n");
  const Frame* fast = crash.context != nullptr ? frame_in_registers(*thread, *crash.context) : nullptr;
  if (fast == nullptr || is_in_native_method(*thread)) {
    return print_frames(out, StackReader(*thread));
  }
  print_method(out, *fast->method);
  out.print("(fast tier, or a method inlined there)\n");
  print_frames(out, StackReader(*fast->caller));
}

}  // namespace edenvm::vm::crash
