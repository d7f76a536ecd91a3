#include "vm/jdk/releases/jdk21/continuations.hpp"

#include "interpreter/continuations/stack_image.hpp"
#include "interpreter/entry.hpp"
#include "runtime/objects/creation.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/releases/jdk21/jdk21.hpp"

namespace edenvm::vm::jdk::jdk21 {

constinit JdkClass chunk_class("jdk/internal/vm/StackChunk");

namespace {

constinit JdkClass continuation_class("jdk/internal/vm/Continuation");
EDENVM_JDK_MEMBER JdkMethod enter(continuation_class, "enter", "(Ljdk/internal/vm/Continuation;Z)V",
                                  kSince21);
EDENVM_JDK_MEMBER JdkField<Object*> tail(continuation_class, "tail", kSince21);
EDENVM_JDK_MEMBER JdkField<Object*> chunk_image(chunk_class, "vmImage", kSince21);
// The library takes a chunk to be empty while this is zero.
EDENVM_JDK_MEMBER JdkField<int32_t> chunk_bottom(chunk_class, "bottom", kSince21);

enum Pinned : uint8_t { kInCriticalSection = 2, kByNativeFrame = 3, kByLock = 4 };

// Unwinds the C++ frames of the interpreter, from the native that yields to the one that entered.
struct Left {};

void enter_special(Thread& thread, Object* continuation, bool is_resumed, bool is_virtual_thread) {
  Mount mount(thread, continuation, is_virtual_thread);
  is_resumed ? mount.resume() : mount.start();
}

int32_t yield(Thread& thread) {
  return Mount::of(thread)->yield();  // The library has checked that there is one.
}

int32_t why_pinned(Thread& thread, Object* /*scope*/) {
  return Mount::of(thread) != nullptr ? Mount::of(thread)->why_pinned() : 0;
}

void pin(Thread& thread) {
  if (Mount* mount = Mount::of(thread)) {
    ++mount->critical_sections;
  }
}

void unpin(Thread& thread) {
  if (Mount* mount = Mount::of(thread)) {
    if (mount->critical_sections == 0) {
      runtime::throw_java(thread, errors::kIllegalState, "Not pinned");
    }
    --mount->critical_sections;
  }
}

constexpr Binding kContinuation[] = {
    intrinsic<nothing_to_register>("registerNatives"),
    native<enter_special>("enterSpecial"),
    native<yield>("doYield"),
    native<why_pinned>("isPinned0"),
    intrinsic<pin>("pin"),
    native<unpin>("unpin"),
};
constexpr ClassBindings kClasses[] = {{"jdk/internal/vm/Continuation", kContinuation}};

}  // namespace

Mount::Mount(Thread& thread, Object* continuation, bool is_virtual_thread)
    : thread_(thread),
      continuation_(thread, continuation),
      outer_(of(thread)),
      is_virtual_thread_(is_virtual_thread) {
  thread_.continuation = this;
}

Mount::~Mount() {
  thread_.continuation = outer_;
}

template <class Start>
void Mount::run(Start start) {
  entry_ = &interpreter::push_entry_frame(thread_);
  entry_->ends_stack_trace = is_virtual_thread_;
  try {
    interpreter::run_above(thread_, *entry_, start);
  } catch (const Left&) {
    interpreter::drop_frames_above(thread_, *entry_);
  }
}

void Mount::start() {
  Method& method = enter.get(thread_);
  run([&] {
    entry_->stack()[0] = Slot::of(continuation_.get());
    entry_->stack()[1] = Slot::of(false);
    return interpreter::invoke(thread_, method, entry_->stack());
  });
}

void Mount::resume() {
  restore_frames([](Mount& mount) { return return_from_native(mount.thread_, Slot::of(int32_t{0})); });
}

int32_t Mount::yield() {
  if (const int32_t reason = why_pinned(); reason != 0) {
    return reason;
  }
  save_frames();
  leave();
}

int32_t Mount::why_pinned() const {
  if (critical_sections != 0) {
    return kInCriticalSection;
  }
  if (is_pinned_by_locks() || thread_.unstructured_locks != 0) {
    return kByLock;
  }
  return interpreter::has_native_frames_above(thread_, *entry_) ? kByNativeFrame : 0;
}

bool Mount::is_pinned_by_locks() const {
  return !interpreter::locks_above(thread_, *entry_).empty();
}

Object* Mount::chunk() const {
  return tail.get(continuation_);
}

void Mount::save_frames() {
  if (chunk() == nullptr) {
    tail.set(continuation_, runtime::allocate_instance(thread_, chunk_class.loaded(thread_)));
  }
  Object* image = interpreter::make_image(thread_, *entry_, Root(thread_, chunk_image.get(chunk())));
  chunk_image.set(chunk(), image);
  chunk_bottom.set(chunk(), 1);
}

void Mount::leave() {
  throw Left();
}

void Mount::restore_frames(Slot* (*go_on)(Mount&)) {
  run([&] {
    interpreter::restore_image(thread_, *entry_, chunk_image.get(chunk()));
    forget_saved_frames();
    return go_on(*this);
  });
}

void Mount::forget_saved_frames() {
  interpreter::clear_image(chunk_image.get(chunk()));
  chunk_bottom.set(chunk(), 0);
}

Slot* return_from_native(Thread& thread, Slot result) {
  runtime::Frame& frame = *thread.top_frame;
  thread.top_frame = frame.caller;
  frame.locals()[0] = result;
  return interpreter::continue_after_call(thread);
}

bool is_running(Object* continuation) {
  const Mount* mount = Mount::of(*Thread::current());
  return mount != nullptr && mount->runs(continuation);
}

std::vector<runtime::Location> frames_put_aside(Object* continuation) {
  Object* chunk = tail.get(continuation);
  if (chunk == nullptr || chunk_bottom.get(chunk) == 0) {
    return {};
  }
  std::vector<runtime::Location> frames = interpreter::locations_in(chunk_image.get(chunk));
  std::erase_if(frames, [](runtime::Location frame) {
    return frame.method->is_native() && frame.method->owner == continuation_class.if_loaded();
  });
  return frames;
}

std::span<const ClassBindings> continuation_bindings() {
  return kClasses;
}

}  // namespace edenvm::vm::jdk::jdk21
