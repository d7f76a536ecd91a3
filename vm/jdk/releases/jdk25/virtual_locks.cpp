// A virtual thread no longer pins its carrier by a lock. It takes its locks along when it yields, and it
// leaves the carrier while it waits to enter a monitor or is in Object.wait. The library's thread
// "VirtualThread-unblocker" has it scheduled again.
#include <deque>
#include <mutex>

#include "interpreter/frames.hpp"
#include "interpreter/method_locks.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/monitor.hpp"
#include "runtime/threads/synchronization.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/releases/jdk21/continuations.hpp"
#include "vm/jdk/releases/jdk21/threads.hpp"
#include "vm/jdk/releases/jdk25/jdk25.hpp"
#include "vm/jdk/threads.hpp"

namespace edenvm::vm::jdk::jdk25 {
namespace {

using jdk21::virtual_thread_class;
using runtime::the_runtime;

class Guest;

EDENVM_JDK_MEMBER JdkField<int64_t> thread_id(thread_class, "tid");
EDENVM_JDK_MEMBER JdkField<int32_t> state(virtual_thread_class, "state", kSince25);
EDENVM_JDK_MEMBER JdkField<bool> was_notified(virtual_thread_class, "notified", kSince25);
EDENVM_JDK_MEMBER JdkField<int64_t> timeout(virtual_thread_class, "timeout", kSince25);
EDENVM_JDK_MEMBER JdkField<bool> is_listed(virtual_thread_class, "onWaitingList", kSince25);
EDENVM_JDK_MEMBER JdkField<Guest*> chunk_guest(jdk21::chunk_class, "vmGuest", kSince25);

// Of a VirtualThread. The VM sets one that ends in "ing", and the carrier moves it on once the thread has
// left.
enum State : uint8_t {
  kBlocking = 12,
  kBlocked = 13,
  kWaiting = 15,
  kWait = 16,
  kTimedWaiting = 17,
  kTimedWait = 18
};

// The virtual threads that should try for their monitor again.
class Unblocked {
 public:
  static Unblocked& all() {
    static auto& instance = *new Unblocked();  // Daemon threads outlive main.
    return instance;
  }

  void add(Object* virtual_thread) {
    const std::lock_guard lock(mutex_);
    roots_.push_back(the_runtime().global_roots().add(virtual_thread));
    has_grown_.signal();
  }

  Object* take(Thread& thread) {
    while (true) {
      if (const std::lock_guard lock(mutex_); !roots_.empty()) {
        Object* virtual_thread = *roots_.front();
        the_runtime().global_roots().remove(roots_.front());
        roots_.pop_front();
        return virtual_thread;
      }
      const runtime::SafeRegion blocked(thread);
      has_grown_.wait(std::nullopt);
    }
  }

 private:
  std::mutex mutex_;
  std::deque<Object**> roots_;
  runtime::Event has_grown_;
};

// The chunk of the thread's continuation owns it, until the thread has the monitor.
class Guest final : public runtime::Monitor::Guest {
 public:
  Guest(Thread& thread, Object* object)
      : runtime::Monitor::Guest(the_runtime().monitors().inflate(object)),
        virtual_thread_(the_runtime().global_roots().add(thread.virtual_thread)) {}
  ~Guest() override { the_runtime().global_roots().remove(virtual_thread_); }
  Guest(const Guest&) = delete;

 private:
  void notified() override {
    Object* waiter = *virtual_thread_;
    const std::atomic_ref present(waiter->field<int32_t>(state.offset()));
    std::atomic_ref(waiter->field<bool>(was_notified.offset())).store(true);
    if (int32_t found = present.load(); found == kWait || found == kTimedWait) {
      present.compare_exchange_strong(found, kBlocked);
    }
  }

  void unblock() override { Unblocked::all().add(*virtual_thread_); }

  Object** virtual_thread_;
};

// The locks of a continuation that is no virtual thread stay those of the thread that took them.
class PlainMount : public jdk21::Mount {
 public:
  using Mount::Mount;

 private:
  bool is_pinned_by_locks() const override { return false; }
};

// A monitor that a virtual thread owns names it by its id, which unlike its address never changes.
class VirtualMount final : public PlainMount {
 public:
  VirtualMount(Thread& thread, Object* continuation)
      : PlainMount(thread, continuation, /*is_virtual_thread=*/true) {
    thread_.lock_owner = reinterpret_cast<const void*>(thread_id.get(thread.virtual_thread) << 1 | 1);
  }
  ~VirtualMount() override { thread_.lock_owner = &thread_; }
  VirtualMount(const VirtualMount&) = delete;

  void resume_anywhere() {
    Guest* guest = chunk_guest.get(chunk());
    if (guest == nullptr) {
      resume();
    } else if (guest->enter_or_queue(thread_)) {
      restore_frames([](Mount& mount) { return static_cast<VirtualMount&>(mount).go_on_with_monitor(); });
    } else {
      state.set(thread_.virtual_thread, kBlocking);
    }
  }

  bool leave_until_locked(Thread& /*thread*/, const Root& object) override {
    if (thread_.top_frame->method->is_native() || !try_save_frames()) {
      return false;
    }
    auto guest = std::make_unique<Guest>(thread_, object);
    if (guest->enter_or_queue(thread_)) {
      forget_saved_frames();
      return true;
    }
    leave_as(kBlocking, std::move(guest));
  }

  // Returns if the thread is pinned.
  void leave_to_wait(const Root& object, int64_t milliseconds) override {
    if (!runtime::holds_lock(thread_, object) || jdk::is_interrupted(thread_, /*clear=*/false) ||
        !try_save_frames()) {
      return;
    }
    was_notified.set(thread_.virtual_thread, false);
    timeout.set(thread_.virtual_thread, milliseconds);
    auto guest = std::make_unique<Guest>(thread_, object);
    guest->begin_waiting();
    leave_as(milliseconds == 0 ? kWaiting : kTimedWaiting, std::move(guest));
  }

 private:
  // With no room in the heap the thread blocks on its carrier, as if it were pinned.
  bool try_save_frames() {
    if (why_pinned() != 0) {
      return false;
    }
    try {
      save_frames();
      return true;
    } catch (const runtime::JavaException&) {
      thread_.take_exception();
      return false;
    }
  }

  [[noreturn]] void leave_as(State next, std::unique_ptr<Guest> guest) {
    chunk_guest.set(chunk(), guest.release());
    state.set(thread_.virtual_thread, next);
    leave();
  }

  // The top frame is that of Object.wait, of a synchronized method at its start, or else at a monitorenter.
  Slot* go_on_with_monitor() {
    const std::unique_ptr<Guest> guest(chunk_guest.get(chunk()));
    chunk_guest.set(chunk(), nullptr);
    runtime::Frame& frame = *thread_.top_frame;
    if (frame.method->is_native()) {
      if (!guest->end_waiting() && jdk::is_interrupted(thread_, /*clear=*/true)) {
        runtime::throw_java(thread_, errors::kInterrupted);
      }
      return jdk21::return_from_native(thread_, {});
    }
    if (frame.bci() == 0) {
      runtime::note_monitor_entered(thread_, &frame, interpreter::lock_object_of(frame));
      return frame.stack();
    }
    runtime::note_monitor_entered(thread_, &frame, frame.stack()[frame.depth_after_call].as<Object*>());
    return interpreter::continue_after_call(thread_);
  }
};

void enter_special(Thread& thread, Object* continuation, bool is_resumed, bool is_virtual_thread) {
  if (is_virtual_thread) {
    VirtualMount mount(thread, continuation);
    is_resumed ? mount.resume_anywhere() : mount.start();
  } else {
    PlainMount mount(thread, continuation, is_virtual_thread);
    is_resumed ? mount.resume() : mount.start();
  }
}

// The library has checked the time.
void wait(Thread& thread, Object* self, int64_t milliseconds) {
  const Root object(thread, self);
  if (jdk21::Mount* mount = jdk21::Mount::of(thread)) {
    mount->leave_to_wait(object, milliseconds);
  }
  runtime::wait(
      thread, object,
      milliseconds == 0 ? std::nullopt : runtime::deadline_after(milliseconds, std::chrono::milliseconds(1)));
}

Object* take_unblocked(Thread& thread) {
  Object* virtual_thread = Unblocked::all().take(thread);
  is_listed.set(virtual_thread, true);
  return virtual_thread;
}

constexpr Binding kContinuation[] = {native<enter_special>("enterSpecial")};
constexpr Binding kObject[] = {native<wait>("wait0")};
constexpr Binding kVirtualThread[] = {native<take_unblocked>("takeVirtualThreadListToUnblock")};
constexpr ClassBindings kClasses[] = {{"jdk/internal/vm/Continuation", kContinuation},
                                      {"java/lang/Object", kObject},
                                      {"java/lang/VirtualThread", kVirtualThread}};

}  // namespace

std::span<const ClassBindings> virtual_lock_bindings() {
  return kClasses;
}

}  // namespace edenvm::vm::jdk::jdk25
