// java.lang.Throwable: making one from C++, and its stack trace.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

extern JdkClass throwable_class;

// Runs the constructor that takes the message, or the one without arguments. `cause` may be null.
Object* new_throwable(Thread& thread, Klass& klass, std::optional<std::string_view> message, Object* cause);

// One line of a stack trace.
struct TraceEntry {
  Method* method;
  runtime::Bci bci;
};

// Without hidden frames, and at most MaxJavaStackTraceDepth long. `target` is current or stopped.
// The classes of another thread's frames may be unloaded once that thread runs again.
std::vector<TraceEntry> capture_stack(const Thread& target);
// The same, but of a carrier it gives the frames below those of its virtual thread.
std::vector<TraceEntry> capture_own_stack(const Thread& target);

// Throwable.fillInStackTrace.
void fill_in_stack_trace(Thread& thread, Object* throwable);

void visit_classes_in_backtrace(Object* throwable, heap::RootVisitor& visitor);

// Where it was made, unless that frame is hidden or it has no trace.
std::optional<TraceEntry> origin_of(Object* throwable);

// Fills a StackTraceElement, or an array of them from a throwable.
void describe_frame(Thread& thread, Object* element, TraceEntry entry);
void describe_backtrace(Thread& thread, Object* elements, Object* entries);
Object* backtrace_of(Object* throwable);
// A new StackTraceElement[].
Object* new_stack_trace(Thread& thread, std::span<const TraceEntry> entries);

// "java.lang.Error: message", read from the fields; runs no Java code.
std::string summarize_throwable(Object* throwable);
// The summary, the frames and the causes, for errors during boot.
std::string dump_throwable(Object* throwable);

// For the ClassLibrary interface, which describes them.
Object* repeat_throwable(Thread& thread, Object* original);
Object* describe_failed_initializer(Thread& thread, Object* thrown);
Object* out_of_memory_error(Thread& thread, runtime::Shortage shortage);
Object* stack_overflow_error(Thread& thread);

// Sets aside the errors that cannot be made when they are needed.
void preallocate_errors(Thread& thread);

}  // namespace edenvm::vm::jdk
