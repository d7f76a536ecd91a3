#include "runtime/objects/allocation_log.hpp"

#include "runtime/runtime.hpp"

namespace edenvm::runtime {
namespace {

using Entry = AllocationLog::Entry;

[[gnu::noinline]] AllocationLog* ask_for_log(Thread& thread) {
  the_runtime().observers().tell(&Observer::allocation_log_needed, thread);
  return thread.allocation_log.load(std::memory_order_relaxed);
}

AllocationLog* log_of(Thread& thread) {
  AllocationLog* log = thread.allocation_log.load(std::memory_order_relaxed);
  return log != nullptr ? log : ask_for_log(thread);
}

// A thread always gets the same log.
[[gnu::always_inline]] inline void add(Thread& thread, AllocationLog& log, const Entry& entry) {
  while (!log.try_add(entry))
    [[unlikely]] {
      ask_for_log(thread);
    }
}

void add_object(Thread& thread, AllocationLog& log, const Entry& object) {
  add(thread, log, object);
  if (log.is_lent_for_one_object) {
    thread.allocation_log.store(nullptr, std::memory_order_relaxed);
  }
}

Frame* skip_entry_frames(Frame* frame) {
  while (frame != nullptr && frame->is_entry()) {
    frame = frame->caller;
  }
  return frame;
}

Entry call_from(const Thread& thread, const Frame* caller, AllocationLog::Height callee) {
  if (caller == nullptr) {
    return {.kind = AllocationLog::Kind::kCall, .callee = callee, .resume = nullptr, .caller = nullptr};
  }
  return {.kind = AllocationLog::Kind::kCall,
          .frame = AllocationLog::height_of(thread, *caller),
          .number = caller->bci(),
          .callee = callee,
          .resume = caller->resume,
          .caller = caller->method};
}

[[gnu::always_inline]] inline void add_callers(Thread& thread, AllocationLog& log, Frame* frame) {
  while (frame != nullptr && !frame->is_logged) {
    frame->is_logged = true;
    Frame* caller = skip_entry_frames(frame->caller);
    add(thread, log, call_from(thread, caller, AllocationLog::height_of(thread, *frame)));
    frame = caller;
  }
}

void add_present_calls(Thread& thread, AllocationLog& log) {
  Frame* innermost = skip_entry_frames(thread.top_frame);
  Entry call = call_from(thread, innermost, AllocationLog::Height::kAboveAll);
  if (innermost == thread.top_frame) {
    call.resume = nullptr;  // It is not waiting for a callee.
  }
  add(thread, log, call);
  add_callers(thread, log, innermost);
}

}  // namespace

void log_inline_object(Thread& thread, Frame& frame, const Entry& object) {
  if (AllocationLog* log = log_of(thread)) {
    if (AllocationLog::needs_callers(object.number)) {
      add_callers(thread, *log, &frame);
    }
    add_object(thread, *log, object);
  }
}

void log_present_calls(Thread& thread) {
  if (AllocationLog* log = log_of(thread)) {
    add_present_calls(thread, *log);
  }
}

void log_other_object(Thread& thread, const Entry& object) {
  if (AllocationLog* log = log_of(thread)) {
    add_present_calls(thread, *log);
    add_object(thread, *log, object);
  }
}

}  // namespace edenvm::runtime
