#include "runtime/exceptions.hpp"

#include <cstdio>
#include <cstdlib>

#include "runtime/classes/class_loader.hpp"
#include "runtime/console.hpp"
#include "runtime/linking/access.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/runtime.hpp"
#include "runtime/stack/stack_walk.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::runtime {
namespace {

Object* new_error(Thread& thread, ErrorClass error, std::optional<std::string_view> message) {
  return the_runtime().library().new_throwable(thread, error, message, nullptr);
}

}  // namespace

void throw_java(Thread& thread, Object* throwable) {
  thread.pending_exception = throwable;
  throw JavaException();
}

void throw_java(Thread& thread, ErrorClass error) {
  throw_java(thread, new_error(thread, error, std::nullopt));
}

void throw_formatted(Thread& thread, ErrorClass error, fmt::string_view format, fmt::format_args arguments) {
  throw_java(thread, new_error(thread, error, fmt::vformat(format, arguments)));
}

void throw_out_of_memory(Thread& thread, Shortage shortage) {
  throw_java(thread, the_runtime().library().out_of_memory_error(thread, shortage));
}

void throw_stack_overflow(Thread& thread) {
  throw_java(thread, the_runtime().library().stack_overflow_error(thread));
}

void throw_array_store(Thread& thread, Klass& stored) {
  throw_java(thread, errors::kArrayStore, "{}", stored.external_name());
}

Object* new_null_pointer(Thread& thread) {
  return new_error(thread, errors::kNullPointer, std::nullopt);
}

Object* new_index_out_of_bounds(Thread& thread, int32_t index, int32_t length) {
  return new_error(thread, errors::kArrayIndex,
                   fmt::format("Index {} out of bounds for length {}", index, length));
}

Object* new_division_by_zero(Thread& thread) {
  return new_error(thread, errors::kArithmetic, "/ by zero");
}

Object* new_class_cast(Thread& thread, Klass& actual, Klass& wanted) {
  return new_error(thread, errors::kClassCast,
                   fmt::format("class {} cannot be cast to class {} ({})", actual.external_name(),
                               wanted.external_name(), describe_origins(actual, wanted)));
}

bool pending_exception_is(Thread& thread, ErrorClass error) {
  const Klass* klass = the_runtime().boot_loader().find(error.name);
  return klass != nullptr && is_instance(thread.pending_exception, *klass);
}

void fatal(std::string_view message) {
  constexpr int kMostFrames = 40;
  print_to(stderr, fmt::format("edenvm: fatal error: {}\n", message));
  if (const Thread* thread = Thread::current()) {
    Frame* frame = thread->top_frame;
    for (int count = 0; count < kMostFrames && frame != nullptr; ++count, frame = caller_of(*frame)) {
      if (!frame->is_entry()) {
        print_to(stderr,
                 fmt::format("\tat {} (bytecode {})\n", frame->method->external_name(), frame->bci()));
      }
    }
  }
  std::abort();
}

}  // namespace edenvm::runtime
