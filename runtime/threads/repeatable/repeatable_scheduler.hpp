// Repeatable runs (-XX:+Deterministic). One thread at a time has the *turn*, and only that one may be
// running. A turn ends when its *slice* of bytecode is used up or its thread blocks; the length of each slice
// and the next thread are drawn from the seed. Time is virtual: a nanosecond for each byte of bytecode, and a
// jump to the next deadline when every thread waits. docs/repeatable-runs.md has the rules and their limits.
#pragma once

#include <sys/types.h>

#include <condition_variable>
#include <map>
#include <mutex>
#include <unordered_map>
#include <vector>

#include "runtime/observer.hpp"
#include "runtime/options.hpp"
#include "runtime/threads/scheduler.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::runtime {

class RepeatableScheduler final : public Scheduler, private Observer {
 public:
  // Before the first thread is added.
  static void install(const RepeatableOptions& options);
  // Null unless the run is repeatable.
  static RepeatableScheduler* get() { return instance_; }

  Clock::time_point now() override { return read_clock({}); }
  Clock::duration uptime() override { return now().time_since_epoch(); }
  std::chrono::nanoseconds read_steady_clock() override;
  std::chrono::nanoseconds read_wall_clock() override;
  Clock::duration as_seen_by_program(Clock::duration /*real_time*/) override { return {}; }

  void wait_on(std::condition_variable& condition, std::unique_lock<std::mutex>& lock,
               Deadline deadline) override;
  void wake_one(std::condition_variable& condition) override { wake(&condition, /*all=*/false); }
  void wake_all(std::condition_variable& condition) override { wake(&condition, /*all=*/true); }
  void yield(Thread& thread) override;

  std::string why_not_repeatable() override;
  void end_boot() override;
  void add(Thread& thread) override;
  void remove(Thread& thread) override;
  void bequeath_turn(Thread& thread) override;
  void end_slice(Thread& thread) override;
  void await_turn(Thread& thread) override;
  void step_aside(Thread& thread, const char* event) override;
  bool wait_if_frozen(std::unique_lock<std::mutex>& lock) override;

  // For the stepper, around the time in which it holds the threads from outside. The one whose turn it is
  // keeps it meanwhile, so that the stop leaves no mark on the run.
  void set_frozen(bool is_frozen);

  // For the stepper, on the current thread, which is running. May collect.

  enum class Loan : uint8_t {
    kOneSlice,
    kUntilEdenIsClaimed,  // Until soon after the borrower wins a CAS on eden's top.
  };
  // Lets `borrower` run, and no other thread, and returns when the loan is over or the borrower blocks or
  // ends. False, at once, if it is not ready. Called from Observer::top_loaded, this forces a lost
  // CAS.
  bool lend_turn(Thread& thread, Thread& borrower, Loan loan);
  // Those that could be lent the turn, in the order in which they became ready.
  std::vector<Thread*> ready_threads();
  // Whether all other threads are the JDK's own daemons.
  bool is_alone(const Thread& thread);

 private:
  friend class KeepTurn;

  struct ThreadEntry;
  using Waiters = std::multimap<const void*, ThreadEntry*>;  // Those with one key stay in order of arrival.
  using Timers = std::multimap<Clock::time_point, ThreadEntry*>;

  enum class State : uint8_t { kReady, kHasTurn, kWaiting, kInBlockingCall, kAside };

  struct ThreadEntry {
    Thread* thread = nullptr;
    State state = State::kAside;
    pid_t os_thread = 0;          // Zero while it sleeps in the scheduler itself.
    bool is_housekeeper = false;  // A daemon of the JDK's own, whose timeouts nobody waits for.
    bool bequeaths_turn = false;
    const char* awaited_event = "";  // What it last stepped aside for.
    int keeps_turn = 0;
    std::condition_variable granted;
    Waiters::iterator as_waiter;
    std::optional<Timers::iterator> timer;
  };

  struct Turn {
    ThreadEntry* holder = nullptr;
    int64_t slice = 0;  // What Thread::slice_left was when the clock was last brought up to date.
    bool ends_before_cas = false;
    bool ends_after_cas = false;
    ThreadEntry* lender = nullptr;
  };

  using Lock = std::unique_lock<std::mutex>;

  explicit RepeatableScheduler(const RepeatableOptions& options)
      : options_(options), random_state_(options.seed) {}

  void top_loaded(Word* top, Words size) override;
  void cas_won(Word* memory, Words size) override;

  void wake(const void* key, bool all);
  // The thread whose turn it is pays `cost` for asking.
  Clock::time_point read_clock(std::chrono::nanoseconds cost);

  // Turns. All of these need the mutex.
  uint64_t draw(uint64_t bound);
  void draw_slice();
  void set_slice(int64_t bytes);
  void update_clock();
  void grant(ThreadEntry& entry);
  void withdraw(ThreadEntry& entry, State next);
  void make_ready(ThreadEntry& entry);
  void fire_timers();
  void pass_turn();
  void sleep_until_granted(ThreadEntry& entry, Lock& lock);

  // real_time.cpp: when nobody is ready, and when the thread whose turn it is blocks in native code.
  bool jump_to_next_deadline();
  void follow_real_time();
  [[noreturn]] void watch();
  void wait_while_idle(Lock& lock);
  void take_turn_away(std::chrono::nanoseconds blocked_for);

  [[gnu::visibility("hidden")]] static RepeatableScheduler* instance_;

  std::mutex mutex_;
  const RepeatableOptions options_;
  uint64_t random_state_;
  bool is_booting_ = true;
  std::string why_not_repeatable_;

  std::unordered_map<const Thread*, ThreadEntry> entries_;
  Turn turn_;
  pid_t heir_ = 0;  // The OS thread for which the turn is being kept.
  std::vector<ThreadEntry*> ready_;
  Waiters waiters_;
  Timers timers_;
  int blocking_calls_ = 0;
  bool is_frozen_ = false;
  std::condition_variable thawed_;

  Clock::time_point clock_;
  std::optional<Clock::time_point> idle_since_;  // In real time.
  int jumps_for_daemons_ = 0;                    // Since a thread that is no daemon last had the turn.
  std::condition_variable idleness_changed_;
};

// While one of these lives, its thread loses the turn only by blocking in Java or lending it, however long it
// runs or sleeps. Does nothing unless the run is repeatable.
class KeepTurn {
 public:
  explicit KeepTurn(Thread& thread) : thread_(thread) { add(1); }
  ~KeepTurn() { add(-1); }
  KeepTurn(const KeepTurn&) = delete;

 private:
  void add(int count);

  Thread& thread_;
};

}  // namespace edenvm::runtime
