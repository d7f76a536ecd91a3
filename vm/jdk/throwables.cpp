#include "vm/jdk/throwables.hpp"

#include <algorithm>
#include <array>

#include "classfile/modified_utf8.hpp"
#include "interpreter/stack_reader.hpp"
#include "runtime/classes/initialization.hpp"
#include "runtime/console.hpp"
#include "runtime/objects/creation.hpp"
#include "runtime/runtime.hpp"
#include "runtime/stack/frame.hpp"
#include "runtime/threads/thread.hpp"
#include "vm/jdk/arrays.hpp"
#include "vm/jdk/mirrors.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/threads.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jdk {

constinit JdkClass throwable_class("java/lang/Throwable");

namespace {

EDENVM_JDK_MEMBER JdkField<Object*> detail_message(throwable_class, "detailMessage");
EDENVM_JDK_MEMBER JdkField<Object*> throwable_cause(throwable_class, "cause");
// A long[] of packed TraceEntry, of which `depth` are used.
EDENVM_JDK_MEMBER JdkField<Object*> backtrace(throwable_class, "backtrace");
EDENVM_JDK_MEMBER JdkField<int32_t> backtrace_depth(throwable_class, "depth");

constinit JdkClass element_class("java/lang/StackTraceElement");
EDENVM_JDK_MEMBER JdkField<Object*> element_class_object(element_class, "declaringClassObject");
EDENVM_JDK_MEMBER JdkField<Object*> element_class_name(element_class, "declaringClass");
EDENVM_JDK_MEMBER JdkField<Object*> element_loader_name(element_class, "classLoaderName");
EDENVM_JDK_MEMBER JdkField<Object*> element_module_name(element_class, "moduleName");
EDENVM_JDK_MEMBER JdkField<Object*> element_module_version(element_class, "moduleVersion");
EDENVM_JDK_MEMBER JdkField<Object*> element_method_name(element_class, "methodName");
EDENVM_JDK_MEMBER JdkField<Object*> element_file_name(element_class, "fileName");
EDENVM_JDK_MEMBER JdkField<int32_t> element_line(element_class, "lineNumber");
EDENVM_JDK_MEMBER JdkField<Object*> loader_name(class_loader_class, "name");
EDENVM_JDK_MEMBER JdkField<Object*> thread_name(thread_class, "name");

constinit JdkClass out_of_memory_class(errors::kOutOfMemory.name);
constinit JdkClass stack_overflow_class(errors::kStackOverflow.name);
constinit JdkClass initializer_error_class(errors::kExceptionInInitializer.name);

// As in HotSpot, the first few OutOfMemoryErrors have a stack trace, and all later ones are one object
// without.
constexpr size_t kTracedOutOfMemoryErrors = 4;
constexpr int32_t kOutOfMemoryTraceDepth = 32;
constinit std::array<Object**, kTracedOutOfMemoryErrors> traced_out_of_memory{};
constinit std::array<Object**, 3> plain_out_of_memory{};  // By Shortage.
constinit std::atomic<size_t> out_of_memory_count = 0;

// An address has 47 bits, and a bytecode index 16. The bit that is left says of the first entry that the
// throwable was made in a hidden frame above it.
constexpr int kBciBits = 16;
constexpr uint64_t kBelowHiddenFrame = uint64_t{1} << 63;

uint64_t pack(TraceEntry entry) {
  return reinterpret_cast<uint64_t>(entry.method) << kBciBits | entry.bci;
}

TraceEntry unpack(Object* trace, int32_t index) {
  const uint64_t bits = runtime::array_elements<uint64_t>(trace)[index] & ~kBelowHiddenFrame;
  return {reinterpret_cast<Method*>(bits >> kBciBits), static_cast<uint16_t>(bits)};
}

std::vector<TraceEntry> capture_from(interpreter::StackReader frame) {
  const size_t limit = options().max_java_stack_trace_depth;
  std::vector<TraceEntry> entries;
  entries.reserve(kOutOfMemoryTraceDepth);
  for (; !frame.done() && (limit == 0 || entries.size() < limit); frame.advance()) {
    if (!frame.method().is_hidden) {
      entries.push_back({&frame.method(), frame.bci()});
    }
  }
  return entries;
}

// Into the backtrace that the throwable has, as far as that reaches.
void write_backtrace(Object* throwable, std::span<const TraceEntry> entries) {
  Object* trace = backtrace.get(throwable);
  const int32_t depth = std::min(static_cast<int32_t>(entries.size()), runtime::array_length(trace));
  std::transform(entries.begin(), entries.begin() + depth, runtime::array_elements<uint64_t>(trace), pack);
  backtrace_depth.set(throwable, depth);
}

Object* intern_unless_empty(Thread& thread, std::string_view text) {
  return text.empty() ? nullptr : intern(thread, text);
}

std::optional<std::string> message_of(Object* throwable) {
  Object* message = detail_message.get(throwable);
  return message != nullptr ? std::optional(to_modified_utf8(message)) : std::nullopt;
}

// A throwable that has no cause yet is its own.
Object* cause_of(Object* throwable) {
  Object* cause = throwable_cause.get(throwable);
  return cause == throwable ? nullptr : cause;
}

}  // namespace

Object* new_throwable(Thread& thread, Klass& klass, std::optional<std::string_view> message, Object* cause) {
  const Root cause_root(thread, cause);
  runtime::prepare_to_instantiate(thread, klass);
  const std::string_view descriptor = message ? "(Ljava/lang/String;)V" : "()V";
  Method* constructor = klass.find_method("<init>", descriptor);
  if (constructor == nullptr) {
    runtime::throw_java(thread, errors::kNoSuchMethod, "{}: method '{}' not found", klass.external_name(),
                        classfile::source_method_name("<init>", descriptor));
  }
  const Root throwable(thread, runtime::allocate_instance(thread, klass));
  if (message) {
    const Root text(thread, new_string(thread, *message));
    runtime::call(thread, *constructor, throwable, text);
  } else {
    runtime::call(thread, *constructor, throwable);
  }
  if (cause_root != nullptr) {
    throwable_cause.set(throwable, cause_root);
  }
  return throwable;
}

std::vector<TraceEntry> capture_stack(const Thread& target) {
  return capture_from(interpreter::StackReader(target));
}

std::vector<TraceEntry> capture_own_stack(const Thread& target) {
  for (const runtime::Frame* frame = target.top_frame; frame != nullptr; frame = frame->caller) {
    if (frame->is_entry() && frame->ends_stack_trace) {
      return capture_from(
          interpreter::StackReader(*frame->caller->caller));  // Below the native that made the entry.
    }
  }
  return capture_stack(target);
}

void fill_in_stack_trace(Thread& thread, Object* throwable) {
  // The trace begins where the throwable was made, not inside its own methods.
  interpreter::StackReader frame(thread);
  for (const std::string_view name : {"fillInStackTrace", "<init>"}) {
    while (!frame.done() && frame.method().name == name &&
           runtime::is_instance(throwable, *frame.method().owner)) {
      frame.advance();
    }
  }
  const bool is_top_hidden = !frame.done() && frame.method().is_hidden;
  const std::vector<TraceEntry> entries = capture_from(frame);
  const Root root(thread, throwable);
  try {
    backtrace.set(root,
                  runtime::allocate_array(thread, BasicType::kLong, static_cast<int32_t>(entries.size())));
  } catch (const runtime::JavaException&) {
    thread.take_exception();  // Better a throwable without a trace than another in its place.
    return;
  }
  write_backtrace(root, entries);
  if (is_top_hidden && !entries.empty()) {
    runtime::array_elements<uint64_t>(backtrace.get(root))[0] |= kBelowHiddenFrame;
  }
}

void visit_classes_in_backtrace(Object* throwable, heap::RootVisitor& visitor) {
  Object* trace = backtrace.get(throwable);
  const int32_t length = trace != nullptr ? runtime::array_length(trace) : 0;
  for (int32_t index = 0; index < length; ++index) {
    if (const Method* method = unpack(trace, index).method) {
      visitor.visit_class(*method->owner);
    }
  }
}

std::optional<TraceEntry> origin_of(Object* throwable) {
  Object* trace = backtrace.get(throwable);
  if (trace == nullptr || backtrace_depth.get(throwable) == 0 ||
      (runtime::array_elements<uint64_t>(trace)[0] & kBelowHiddenFrame) != 0) {
    return std::nullopt;
  }
  return unpack(trace, 0);
}

void describe_frame(Thread& thread, Object* element, TraceEntry entry) {
  const Root root(thread, element);
  const Klass& owner = *entry.method->owner;
  element_class_object.set(root, owner.mirror());
  element_class_name.set(root, intern(thread, owner.external_name()));
  element_method_name.set(root, intern(thread, entry.method->name));
  element_loader_name.set(root, owner.loader->is_boot() ? nullptr : loader_name.get(owner.loader->object()));
  element_module_name.set(root, intern_unless_empty(thread, owner.module().name));
  element_module_version.set(root, intern_unless_empty(thread, owner.module().version));
  element_file_name.set(root, intern_unless_empty(thread, entry.method->file->source_file));
  element_line.set(root, entry.method->line_number(entry.bci));
}

Object* backtrace_of(Object* throwable) {
  return backtrace.get(throwable);
}

void describe_backtrace(Thread& thread, Object* elements, Object* entries) {
  const Root array(thread, elements);
  const Root trace(thread, entries);
  const int32_t depth =
      trace == nullptr ? 0 : std::min(runtime::array_length(array), runtime::array_length(trace));
  for (int32_t index = 0; index < depth; ++index) {
    describe_frame(thread, runtime::non_null(thread, runtime::load_element(array, index)),
                   unpack(trace, index));
  }
}

Object* new_stack_trace(Thread& thread, std::span<const TraceEntry> entries) {
  Klass& klass = element_class.initialized(thread);
  return new_array(thread, klass, entries, [&](TraceEntry entry) {
    const Root element(thread, runtime::allocate_instance(thread, klass));
    describe_frame(thread, element, entry);
    return element.get();
  });
}

std::string summarize_throwable(Object* throwable) {
  const std::optional<std::string> message = message_of(throwable);
  return runtime::klass_of(throwable).external_name() + (message ? ": " + *message : "");
}

std::string dump_throwable(Object* throwable) {
  constexpr int kMostCauses = 8;
  std::string text;
  for (int count = 0; throwable != nullptr && count < kMostCauses; ++count, throwable = cause_of(throwable)) {
    text += (count == 0 ? "" : "\nCaused by: ") + summarize_throwable(throwable);
    for (int32_t index = 0; index < backtrace_depth.get(throwable); ++index) {
      const TraceEntry entry = unpack(backtrace.get(throwable), index);
      const Klass& owner = *entry.method->owner;
      text += fmt::format("\n\tat {}.{}({}:{})", owner.external_name(), entry.method->name,
                          owner.file->source_file, entry.method->line_number(entry.bci));
    }
  }
  return classfile::to_standard_utf8(text);
}

Object* repeat_throwable(Thread& thread, Object* original) {
  return new_throwable(thread, runtime::klass_of(original), message_of(original), cause_of(original));
}

Object* describe_failed_initializer(Thread& thread, Object* thrown) {
  const Root original(thread, thrown);
  Object* name = thread.java_thread != nullptr ? thread_name.get(thread.current_java_thread()) : nullptr;
  const std::string message = fmt::format("Exception {} [in thread \"{}\"]", summarize_throwable(original),
                                          name != nullptr ? to_modified_utf8(name) : "main");
  Object* error = new_throwable(thread, initializer_error_class.loaded(thread), message, nullptr);
  backtrace.set(error, backtrace.get(original));
  backtrace_depth.set(error, backtrace_depth.get(original));
  return error;
}

Object* out_of_memory_error(Thread& thread, runtime::Shortage shortage) {
  Object** plain = plain_out_of_memory[static_cast<size_t>(shortage)];
  if (plain == nullptr) {
    throw BootError(shortage == runtime::Shortage::kMetaspace
                        ? "There is no room for the classes that the class library starts with. Raise "
                          "-XX:MaxMetaspaceSize."
                        : "The heap is too small to start the class library. Raise -Xmx.");
  }
  if (options().process.exits_when_exhausted) {
    constexpr int kHotSpotsStatus = 3;
    runtime::print_to(stdout, fmt::format("Terminating due to {}\n", summarize_throwable(*plain)));
    halt(kHotSpotsStatus);
  }
  const size_t index = out_of_memory_count++;
  if (index >= kTracedOutOfMemoryErrors) {
    return *plain;
  }
  // The root lets go of it, or the classes in its stack trace could never be unloaded.
  Object* error = std::exchange(*traced_out_of_memory[index], nullptr);
  detail_message.set(error, detail_message.get(*plain));
  write_backtrace(error, capture_stack(thread));
  return error;
}

Object* stack_overflow_error(Thread& thread) {
  const Root error(thread, runtime::allocate_instance(thread, stack_overflow_class.loaded(thread)));
  fill_in_stack_trace(thread, error);
  return error;
}

void preallocate_errors(Thread& thread) {
  // Each of these would fail for good if it were first initialised with the stack or the heap nearly full.
  for (const runtime::ErrorClass error :
       {errors::kStackOverflow, errors::kNullPointer, errors::kClassCast, errors::kArrayStore,
        errors::kArithmetic, errors::kIllegalMonitorState, errors::kIllegalArgument, errors::kArrayIndex}) {
    JdkClass(error.name).initialized(thread);
  }
  stack_overflow_class.loaded(thread);

  Klass& klass = out_of_memory_class.initialized(thread);
  const auto set_aside = [&](JdkField<Object*>& field, Object* value) {
    const Root value_root(thread, value);
    Object* error = runtime::allocate_instance(thread, klass);
    field.set(error, value_root);
    return runtime::the_runtime().global_roots().add(error);
  };
  for (Object**& error : traced_out_of_memory) {
    error = set_aside(backtrace, runtime::allocate_array(thread, BasicType::kLong, kOutOfMemoryTraceDepth));
  }
  plain_out_of_memory = {
      set_aside(detail_message, new_string(thread, "Java heap space")),
      set_aside(detail_message, new_string(thread, "Requested array size exceeds VM limit")),
      set_aside(detail_message, new_string(thread, "Metaspace"))};
}

}  // namespace edenvm::vm::jdk
