// Where the scheduler meets the real world. A thread keeps its turn in native code, so a call that merely
// takes a while disturbs nothing. A watchdog takes the turn away only from a thread that the kernel shows
// asleep, and while such a call lasts, idle time passes at its real speed.

#include <fcntl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <string_view>
#include <thread>

#include "runtime/classes/klass.hpp"
#include "runtime/stack/frame.hpp"
#include "runtime/threads/repeatable/repeatable_scheduler.hpp"

namespace edenvm::runtime {
namespace {

using namespace std::chrono_literals;

// A thread must be found asleep so many times in a row.
constexpr int kLooksAtInputOutput = 4;
constexpr int kLooksAtOtherSleep = 250;
constexpr std::chrono::microseconds kBetweenLooks = 1ms;
// Threads that talk through a socket would crawl at that pace, and their order is the kernel's anyway.
constexpr std::chrono::microseconds kBetweenHurriedLooks = 50us;
constexpr std::chrono::milliseconds kHurry = 20ms;

// Past these the clock no longer jumps: daemons that tick beside a deadlock would keep a processor busy for
// ever, and a loop of long sleeps would overflow the clock.
constexpr int kMostJumpsForDaemons = 20'000;
constexpr Clock::time_point kLastJump(std::chrono::years(100));

using Text = std::array<char, 128>;

// The start of a file in /proc, or nothing.
Text read_about(pid_t os_thread, const char* name) {
  Text path{};
  std::snprintf(path.data(), path.size(), "/proc/self/task/%d/%s", os_thread, name);
  Text text{};
  if (const int file = open(path.data(), O_RDONLY | O_CLOEXEC); file >= 0) {
    if (read(file, text.data(), text.size() - 1) < 0) {
      text = {};
    }
    close(file);
  }
  return text;
}

enum class Sleep : uint8_t {
  kNone,  // Running, waiting for a processor, or waiting for a disk.
  kInputOutput,
  kOther,  // What a loaded machine alone can cause: a lock of the C library, or a slow reader of the output.
};

Sleep sleep_of(pid_t os_thread) {
  // "pid (name) state ...", where the name may hold anything.
  const Text status = read_about(os_thread, "stat");
  const size_t name_end = std::string_view(status.data()).rfind(") ");
  if (name_end == std::string_view::npos) {
    return Sleep::kOther;
  }
  if (status[name_end + 2] != 'S') {
    return Sleep::kNone;
  }
  // "number first-argument ...", or "running".
  const Text call = read_about(os_thread, "syscall");
  if (call[0] == 'r') {
    return Sleep::kNone;
  }
  char* rest = nullptr;
  const int64_t number = std::strtol(call.data(), &rest, 10);
  const uint64_t file = std::strtoul(rest, nullptr, 16);
  const bool is_printing = number == SYS_write && (file == STDOUT_FILENO || file == STDERR_FILENO);
  return number == SYS_futex || is_printing ? Sleep::kOther : Sleep::kInputOutput;
}

}  // namespace

// Nobody is ready. Returns whether somebody now is.
bool RepeatableScheduler::jump_to_next_deadline() {
  const auto next =
      std::ranges::find_if(timers_, [](const auto& timer) { return !timer.second->is_housekeeper; });
  if (next == timers_.end() || blocking_calls_ > 0 || !options_.skips_idle_time || next->first > kLastJump) {
    return false;
  }
  if (std::ranges::all_of(timers_, [](const auto& timer) { return timer.second->thread->is_daemon; })) {
    if (jumps_for_daemons_ == kMostJumpsForDaemons) {
      return false;
    }
    ++jumps_for_daemons_;
  }
  clock_ = next->first;
  fire_timers();
  return true;
}

// It stops at the next deadline, so a thread that wakes by it sees the same time in every run.
void RepeatableScheduler::follow_real_time() {
  const Clock::time_point real_now = Clock::now();
  const Clock::time_point reached = clock_ + (real_now - *std::exchange(idle_since_, real_now));
  clock_ = timers_.empty() ? reached : std::clamp(timers_.begin()->first, clock_, reached);
}

void RepeatableScheduler::wait_while_idle(Lock& lock) {
  while (idle_since_) {
    if (timers_.empty()) {
      idleness_changed_.wait(lock);
    } else if (const Clock::time_point due = *idle_since_ + (timers_.begin()->first - clock_);
               Clock::now() < due) {
      idleness_changed_.wait_until(lock, due);
    } else {
      clock_ = std::max(clock_, timers_.begin()->first);
      idle_since_.reset();
      pass_turn();
    }
  }
}

// The same handshake as for a safepoint: either this sees the thread running, or the thread sees the request.
void RepeatableScheduler::take_turn_away(std::chrono::nanoseconds blocked_for) {
  ThreadEntry& entry = *turn_.holder;
  entry.thread->requests |= Thread::kAwaitTurn;
  if (!entry.thread->is_safe()) {
    entry.thread->requests &= ~Thread::kAwaitTurn;
    return;
  }
  if (why_not_repeatable_.empty()) {
    const Frame* frame = entry.thread->top_frame;
    why_not_repeatable_ = "a thread blocked in " + (frame != nullptr && !frame->is_entry()
                                                        ? frame->method->owner->external_name() + "." +
                                                              std::string(frame->method->name)
                                                        : "native code");
  }
  withdraw(entry, State::kInBlockingCall);
  ++blocking_calls_;
  clock_ += blocked_for;
  pass_turn();
}

void RepeatableScheduler::watch() {
  const auto thread_in_native_code = [this] {
    const ThreadEntry* entry = turn_.holder;
    return entry != nullptr && entry->keeps_turn == 0 && entry->thread->is_safe() ? entry->os_thread : 0;
  };
  pid_t suspect = 0;
  Sleep suspected = Sleep::kNone;
  int looks = 0;
  Clock::time_point first_look;
  Clock::time_point hurry_until;

  Lock lock(mutex_);
  while (true) {
    wait_while_idle(lock);
    const pid_t os_thread = thread_in_native_code();
    lock.unlock();
    const Sleep sleep = os_thread != 0 ? sleep_of(os_thread) : Sleep::kNone;
    if (os_thread != suspect || sleep != suspected) {
      suspect = os_thread;
      suspected = sleep;
      looks = 0;
      first_look = Clock::now();
    }
    const int patience = sleep == Sleep::kInputOutput ? kLooksAtInputOutput : kLooksAtOtherSleep;
    if (sleep != Sleep::kNone && ++looks == patience) {
      lock.lock();
      if (thread_in_native_code() == os_thread) {
        take_turn_away(Clock::now() - first_look);
      }
      lock.unlock();
      suspect = 0;
      hurry_until = Clock::now() + kHurry;
    }
    std::this_thread::sleep_for(Clock::now() < hurry_until ? kBetweenHurriedLooks : kBetweenLooks);
    lock.lock();
  }
}

}  // namespace edenvm::runtime
