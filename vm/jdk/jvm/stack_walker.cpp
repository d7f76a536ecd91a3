#include "vm/jdk/jvm/stack_walker.hpp"

#include "runtime/threads/thread.hpp"
#include "vm/jdk/invoke/member_name.hpp"
#include "vm/jdk/throwables.hpp"

namespace edenvm::vm::jdk {
namespace {

using runtime::throw_java;

constexpr int64_t kGetCallerClass = 0x4;
constexpr int64_t kFillLiveFrames = 0x100;

constinit JdkClass stack_walker_class{"java/lang/StackWalker"};
constinit JdkClass traverser_class{"java/lang/StackStreamFactory$AbstractStackWalker"};
EDENVM_JDK_MEMBER JdkMethod do_stack_walk{traverser_class, "doStackWalk", "(JIIII)Ljava/lang/Object;"};

constinit JdkClass frame_info_class{"java/lang/StackFrameInfo"};
EDENVM_JDK_MEMBER JdkField<Object*> frame_member_name{frame_info_class, "memberName"};
EDENVM_JDK_MEMBER JdkField<int32_t> frame_bci{frame_info_class, "bci"};

bool belongs_to_walker(const Method& method) {
  const Klass* traverser = traverser_class.if_loaded();
  return method.owner == stack_walker_class.if_loaded() || method.owner == traverser ||
         method.owner->super == traverser;
}

}  // namespace

StackWalk::StackWalk(const Thread& thread) : rest_(thread) {
  read_ahead();
  while (!done() && belongs_to_walker(method())) {
    advance();
  }
}

void StackWalk::divert(const std::vector<runtime::Location>& frames) {
  rest_.reset();
  ahead_.assign(frames.begin(), frames.end());
}

void StackWalk::advance() {
  ahead_.pop_front();
  if (ahead_.empty() && rest_) {
    rest_->advance();
    read_ahead();
  }
}

void StackWalk::read_ahead() {
  for (; !rest_->done(); rest_->advance()) {
    ahead_.push_back(rest_->location());
    if (!rest_->is_in_inlined_call()) {
      return;
    }
  }
}

void StackWalk::begin(Thread& thread, int64_t mode, int32_t skipped) {
  if ((mode & kFillLiveFrames) != 0) {
    throw_java(thread, errors::kUnsupportedOperation,
               "JVM_CallStackWalk: edenvm does not show the locals and operands of frames");
  }
  for (int32_t passed = 0; passed < skipped && !done(); ++passed) {
    advance();
  }
}

Object* StackWalk::call_back(Thread& thread, const Root& walker, int32_t skipped, int32_t count,
                             int32_t start, int32_t end) {
  return do_stack_walk.call(thread, walker, reinterpret_cast<int64_t>(this), skipped, count, start, end)
      .as<Object*>();
}

int32_t StackWalk::fill_with_member_names(Thread& thread, int64_t mode, int32_t count, int32_t start,
                                          Object* buffer) {
  if (runtime::array_length(runtime::non_null(thread, buffer)) - start < count) {
    throw_java(thread, errors::kIllegalArgument, "not enough space in buffers");
  }
  const bool wants_caller = (mode & kGetCallerClass) != 0;
  const bool shows_hidden = (mode & kShowHiddenFrames) != 0 && !wants_caller;
  int32_t end = start;
  for (; !done() && end - start < count; advance()) {
    Method& method = this->method();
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
      frame_bci.set(info, static_cast<int32_t>(bci()));
    }
    ++end;
  }
  return end;
}

void describe_walked_frame(Thread& thread, Object* element, Object* frame_info) {
  describe_frame(thread, element,
                 {&member_method(frame_member_name.get(frame_info)),
                  static_cast<runtime::Bci>(frame_bci.get(frame_info))});
}

}  // namespace edenvm::vm::jdk
