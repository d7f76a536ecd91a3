// The JVM_* functions that show frames to Java code: a Throwable's stack trace, and StackWalker.
#include "classfile/bytecode/null_message.hpp"
#include "interpreter/stack_reader.hpp"
#include "vm/jdk/invoke/member_name.hpp"
#include "vm/jdk/jvm/entry.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/throwables.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jdk {
namespace {

using interpreter::StackReader;
using runtime::throw_java;

// The bits of a walk's mode, from StackStreamFactory.
constexpr jlong kFillClassesOnly = 0x2;
constexpr jlong kGetCallerClass = 0x4;
constexpr jlong kShowHiddenFrames = 0x20;
constexpr jlong kFillLiveFrames = 0x100;

constinit JdkClass stack_walker_class{"java/lang/StackWalker"};
constinit JdkClass traverser_class{"java/lang/StackStreamFactory$AbstractStackWalker"};
constinit JdkMethod do_stack_walk{traverser_class, "doStackWalk", "(JIIII)Ljava/lang/Object;"};

constinit JdkClass frame_info_class{"java/lang/StackFrameInfo"};
constinit JdkField<Object*> frame_member_name{frame_info_class, "memberName"};
constinit JdkField<int32_t> frame_bci{frame_info_class, "bci"};

bool belongs_to_walker(const Method& method) {
  const Klass* traverser = traverser_class.if_loaded();
  return method.owner == stack_walker_class.if_loaded() || method.owner == traverser ||
         method.owner->super == traverser;
}

// Where a walk has got to. Java code runs between its batches, and may invalidate the translation that a
// reader is in. So this reads ahead to the end of each frame's inlined calls.
class Cursor {
 public:
  explicit Cursor(const Thread& thread) : rest_(thread) { read_ahead(); }

  bool done() const { return ahead_.empty(); }
  Method& method() const { return *ahead_.front().method; }
  runtime::Bci bci() const { return ahead_.front().bci; }

  void advance() {
    ahead_.erase(ahead_.begin());
    if (ahead_.empty()) {
      rest_.advance();
      read_ahead();
    }
  }

 private:
  void read_ahead() {
    for (; !rest_.done(); rest_.advance()) {
      ahead_.push_back(rest_.location());
      if (!rest_.is_in_inlined_call()) {
        return;
      }
    }
  }

  StackReader rest_;  // At the last of `ahead_`.
  std::vector<runtime::Location> ahead_;
};

// Puts up to `count` frames into `buffer` from `start` on, and returns the index after the last.
// Collects only when it throws.
int32_t fill_batch(Thread& thread, Cursor& frame, jlong mode, int32_t count, int32_t start, Object* buffer) {
  if (runtime::array_length(runtime::non_null(thread, buffer)) - start < count) {
    throw_java(thread, errors::kIllegalArgument, "not enough space in buffers");
  }
  const bool wants_caller = (mode & kGetCallerClass) != 0;
  const bool shows_hidden = (mode & kShowHiddenFrames) != 0 && !wants_caller;
  int32_t end = start;
  for (; !frame.done() && end - start < count; frame.advance()) {
    Method& method = frame.method();
    if (method.is_hidden && !shows_hidden) {
      continue;
    }
    if (wants_caller && end == start && method.is_caller_sensitive) {
      throw_java(thread, errors::kUnsupportedOperation,
                 "StackWalker::getCallerClass called from @CallerSensitive '{}.{}{}' method",
                 method.owner->external_name(), method.name, method.descriptor);
    }
    if ((mode & kFillClassesOnly) != 0) {
      runtime::store_element(buffer, end, method.owner->mirror());
    } else {
      Object* info = runtime::load_element(buffer, end);
      set_member_method(frame_member_name.get(info), method);
      frame_bci.set(info, static_cast<int32_t>(frame.bci()));
    }
    ++end;
  }
  return end;
}

}  // namespace

EDENVM_EXPORT void JVM_FillInStackTrace(JNIEnv* env, jobject throwable) {
  answer(env, [&](Thread& thread) { fill_in_stack_trace(thread, jni::object_of(throwable)); });
}

EDENVM_EXPORT void JVM_InitStackTraceElementArray(JNIEnv* env, jobjectArray elements, jobject throwable) {
  answer(env, [&](Thread& thread) {
    describe_backtrace(thread, runtime::non_null(thread, jni::object_of(elements)),
                       runtime::non_null(thread, jni::object_of(throwable)));
  });
}

EDENVM_EXPORT void JVM_InitStackTraceElement(JNIEnv* env, jobject element, jobject frame_info) {
  answer(env, [&](Thread& thread) {
    Object* info = jni::object_of(frame_info);
    const TraceEntry entry{&member_method(frame_member_name.get(info)),
                           static_cast<runtime::Bci>(frame_bci.get(info))};
    describe_frame(thread, jni::object_of(element), entry);
  });
}

// The library asks only when the message is first read, so throwing costs nothing more.
EDENVM_EXPORT jobject JVM_GetExtendedNPEMessage(JNIEnv* env, jthrowable exception) {
  return answer(env, [&](Thread& thread) -> Object* {
    const std::optional<TraceEntry> origin = origin_of(jni::object_of(exception));
    if (!options().describe_null_pointers || !origin || !origin->method->has_bytecode()) {
      return nullptr;
    }
    const Method& method = *origin->method;
    const auto message = classfile::null_message(method.pool(), *method.info, origin->bci);
    return message ? new_string(thread, *message) : nullptr;
  });
}

// Fills the first batch and calls back into Java, which consumes the frames while they are still on the
// stack. The cursor's address is the "anchor" with which it asks for more.
EDENVM_EXPORT jobject JVM_CallStackWalk(JNIEnv* env, jobject traverser, jlong mode, jint skipped, jint count,
                                        jint start, jobjectArray buffer) {
  return answer(env, [&](Thread& thread) {
    if ((mode & kFillLiveFrames) != 0) {
      throw_java(thread, errors::kUnsupportedOperation,
                 "JVM_CallStackWalk: edenvm does not show the locals and operands of frames");
    }
    Cursor frame(thread);
    while (!frame.done() && belongs_to_walker(frame.method())) {
      frame.advance();
    }
    for (jint passed = 0; passed < skipped && !frame.done(); ++passed) {
      frame.advance();
    }
    const int32_t end = fill_batch(thread, frame, mode, count, start, jni::object_of(buffer));
    const Root receiver(thread, jni::object_of(traverser));
    const auto anchor = reinterpret_cast<int64_t>(&frame);
    return do_stack_walk.call(thread, receiver, anchor, skipped, count, start, end).as<Object*>();
  });
}

// The library has checked that the walk is still open, and that it is this thread's.
EDENVM_EXPORT jint JVM_MoreStackWalk(JNIEnv* env, jobject /*traverser*/, jlong mode, jlong anchor, jint count,
                                     jint start, jobjectArray buffer) {
  return answer(env, [&](Thread& thread) {
    return fill_batch(thread, *reinterpret_cast<Cursor*>(anchor), mode, count, start, jni::object_of(buffer));
  });
}

}  // namespace edenvm::vm::jdk
