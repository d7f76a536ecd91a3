#include "runtime/threads/repeatable/repeatable_scheduler.hpp"

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <thread>

#include "runtime/runtime.hpp"
#include "runtime/threads/os_thread_name.hpp"

namespace edenvm::runtime {
namespace {

// Slices are spread evenly over the powers of two between these. The short ones find races; the long ones pay
// for the switches.
constexpr int kShortestSliceBits = 6;
constexpr int kLongestSliceBits = 20;
constexpr uint64_t kTurnsPerCasSwitch = 4;
constexpr int64_t kLongestLoan = 100'000'000;

// Thread.sleep(Long.MAX_VALUE) means for ever, and must not end in an instant.
constexpr std::chrono::years kForEver(50);

pid_t current_os_thread() {
  [[gnu::tls_model("initial-exec")]] static thread_local const pid_t kId = gettid();
  return kId;
}

}  // namespace

RepeatableScheduler* RepeatableScheduler::instance_ = nullptr;

void RepeatableScheduler::install(const RepeatableOptions& options) {
  instance_ = new RepeatableScheduler(options);
  instance_->make_current();
  the_runtime().add_observer(*instance_);
  std::thread([] {
    set_os_thread_name("Scheduler");
    sigset_t signals;
    sigfillset(&signals);
    sigdelset(&signals, SIGSEGV);  // Or a crash here would not be reported.
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    instance_->watch();
  }).detach();
}

void RepeatableScheduler::end_boot() {
  const Lock lock(mutex_);
  is_booting_ = false;
  update_clock();
  clock_ = std::chrono::ceil<std::chrono::seconds>(clock_);
  random_state_ = options_.seed;
  draw_slice();
}

std::string RepeatableScheduler::why_not_repeatable() {
  const Lock lock(mutex_);
  return why_not_repeatable_;
}

// Threads.

void RepeatableScheduler::add(Thread& thread) {
  const Lock lock(mutex_);
  ThreadEntry& entry = entries_[&thread];
  entry.thread = &thread;
  entry.is_housekeeper = is_booting_ && thread.is_daemon;
  thread.requests |= Thread::kAwaitTurn;
  if (heir_ == current_os_thread()) {
    heir_ = 0;
    grant(entry);
  } else {
    make_ready(entry);
    pass_turn();
  }
}

void RepeatableScheduler::remove(Thread& thread) {
  const Lock lock(mutex_);
  ThreadEntry& entry = entries_.at(&thread);
  if (entry.bequeaths_turn) {
    heir_ = current_os_thread();
  }
  withdraw(entry, State::kAside);
  entries_.erase(&thread);
  pass_turn();
}

void RepeatableScheduler::bequeath_turn(Thread& thread) {
  const Lock lock(mutex_);
  entries_.at(&thread).bequeaths_turn = true;
}

void KeepTurn::add(int count) {
  if (RepeatableScheduler* scheduler = RepeatableScheduler::get()) {
    const RepeatableScheduler::Lock lock(scheduler->mutex_);
    scheduler->entries_.at(&thread_).keeps_turn += count;
  }
}

// Switching.

void RepeatableScheduler::end_slice(Thread& thread) {
  yield(thread);
  the_runtime().observers().tell(&Observer::slice_ended, thread);
  thread.poll();
}

void RepeatableScheduler::yield(Thread& thread) {
  const SafeRegion safe(thread);
  Lock lock(mutex_);
  ThreadEntry& entry = entries_.at(&thread);
  if (entry.keeps_turn > 0 && turn_.lender == nullptr) {
    return;
  }
  withdraw(entry, State::kAside);
  fire_timers();
  // It joins the others only after the draw, so that a thread which spins lets them run.
  if (!ready_.empty()) {
    pass_turn();
  }
  make_ready(entry);
  pass_turn();
  sleep_until_granted(entry, lock);
}

bool RepeatableScheduler::lend_turn(Thread& thread, Thread& borrower, Loan loan) {
  const SafeRegion safe(thread);
  Lock lock(mutex_);
  ThreadEntry& lender = entries_.at(&thread);
  const auto found = entries_.find(&borrower);
  if (turn_.holder != &lender || found == entries_.end() || found->second.state != State::kReady) {
    return false;
  }
  withdraw(lender, State::kAside);
  make_ready(lender);
  grant(found->second);
  turn_.lender = &lender;
  turn_.ends_before_cas = false;
  if (loan == Loan::kUntilEdenIsClaimed) {
    turn_.ends_after_cas = true;
    set_slice(kLongestLoan);
  }
  sleep_until_granted(lender, lock);
  return true;
}

std::vector<Thread*> RepeatableScheduler::ready_threads() {
  const Lock lock(mutex_);
  std::vector<Thread*> threads(ready_.size());
  std::ranges::transform(ready_, threads.begin(), &ThreadEntry::thread);
  return threads;
}

bool RepeatableScheduler::is_alone(const Thread& thread) {
  const Lock lock(mutex_);
  return std::ranges::all_of(
      entries_, [&](const auto& entry) { return entry.first == &thread || entry.second.is_housekeeper; });
}

// A collection may run before the CAS. That is harmless: the thread owns no memory yet, and its CAS succeeds
// only if the top that it loaded is eden's top again.
void RepeatableScheduler::top_loaded(Word* /*top*/, Words /*size*/) {
  if (turn_.ends_before_cas) {
    yield(*turn_.holder->thread);
  }
}

// The thread cannot stop here, with memory that is not yet an object.
void RepeatableScheduler::cas_won(Word* /*memory*/, Words /*size*/) {
  if (turn_.ends_after_cas) {
    const Lock lock(mutex_);
    update_clock();
    set_slice(0);
  }
}

// Blocking.

void RepeatableScheduler::await_turn(Thread& thread) {
  Lock lock(mutex_);
  ThreadEntry& entry = entries_.at(&thread);
  if (entry.state == State::kInBlockingCall || entry.state == State::kAside) {
    if (entry.state == State::kAside && why_not_repeatable_.empty()) {
      why_not_repeatable_ = entry.awaited_event;
    }
    withdraw(entry, State::kAside);
    make_ready(entry);
    pass_turn();
  }
  sleep_until_granted(entry, lock);
}

void RepeatableScheduler::wait_on(std::condition_variable& condition, std::unique_lock<std::mutex>& lock,
                                  Deadline deadline) {
  {
    Lock own_lock(mutex_);
    lock.unlock();
    ThreadEntry& entry = entries_.at(Thread::current());
    withdraw(entry, State::kWaiting);
    entry.as_waiter = waiters_.emplace(&condition, &entry);
    if (deadline && *deadline - clock_ < kForEver) {
      entry.timer = timers_.emplace(*deadline, &entry);
    }
    pass_turn();
    sleep_until_granted(entry, own_lock);
  }
  lock.lock();
}

void RepeatableScheduler::step_aside(Thread& thread, const char* event) {
  const Lock lock(mutex_);
  thread.requests |= Thread::kAwaitTurn;
  ThreadEntry& entry = entries_.at(&thread);
  entry.awaited_event = event;
  withdraw(entry, State::kAside);
  pass_turn();
}

bool RepeatableScheduler::wait_if_frozen(std::unique_lock<std::mutex>& lock) {
  {
    Lock own_lock(mutex_);
    ThreadEntry* const entry = turn_.holder;
    if (!is_frozen_ || entry == nullptr || entry->thread != Thread::current()) {
      return false;
    }
    lock.unlock();
    entry->os_thread = 0;
    thawed_.wait(own_lock, [this] { return !is_frozen_; });
    entry->os_thread = current_os_thread();
  }
  lock.lock();
  return true;
}

void RepeatableScheduler::set_frozen(bool is_frozen) {
  const Lock lock(mutex_);
  is_frozen_ = is_frozen;
  thawed_.notify_all();
}

void RepeatableScheduler::wake(const void* key, bool all) {
  const Lock lock(mutex_);
  do {
    const auto first = waiters_.lower_bound(key);
    if (first == waiters_.end() || first->first != key) {
      break;
    }
    make_ready(*first->second);
  } while (all);
  pass_turn();
}

// Time.

std::chrono::nanoseconds RepeatableScheduler::read_steady_clock() {
  constexpr std::chrono::nanoseconds kCostOfReading(100);
  return read_clock(kCostOfReading).time_since_epoch();
}

std::chrono::nanoseconds RepeatableScheduler::read_wall_clock() {
  return options_.clock_start + read_steady_clock();
}

Clock::time_point RepeatableScheduler::read_clock(std::chrono::nanoseconds cost) {
  const Lock lock(mutex_);
  if (turn_.holder != nullptr && turn_.holder->thread == Thread::current()) {
    turn_.holder->thread->slice_left -= cost.count();
    update_clock();
  }
  return clock_;
}

// Turns.

// SplitMix64. The standard library's distributions may change from one version to the next.
uint64_t RepeatableScheduler::draw(uint64_t bound) {
  uint64_t bits = random_state_ += 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return (bits ^ (bits >> 31)) % bound;
}

void RepeatableScheduler::draw_slice() {
  const uint64_t least = uint64_t{1} << (kShortestSliceBits + draw(kLongestSliceBits - kShortestSliceBits));
  set_slice(static_cast<int64_t>(least + draw(least)));
  // While booting, "eden" is the boot space, which may have been closed by the time the thread comes back.
  turn_.ends_before_cas = draw(kTurnsPerCasSwitch) == 0 && !is_booting_;
}

void RepeatableScheduler::set_slice(int64_t bytes) {
  turn_.slice = bytes;
  turn_.holder->thread->slice_left = bytes;
}

void RepeatableScheduler::update_clock() {
  const int64_t left = turn_.holder->thread->slice_left;
  clock_ += std::chrono::nanoseconds(std::exchange(turn_.slice, left) - left);
}

void RepeatableScheduler::grant(ThreadEntry& entry) {
  if (idle_since_) {
    follow_real_time();
    idle_since_.reset();
    idleness_changed_.notify_one();
  }
  std::erase(ready_, &entry);
  entry.state = State::kHasTurn;
  turn_ = {.holder = &entry};
  draw_slice();
  if (!entry.thread->is_daemon) {
    jumps_for_daemons_ = 0;
  }
  entry.granted.notify_one();
}

// Takes a thread out of its present state.
void RepeatableScheduler::withdraw(ThreadEntry& entry, State next) {
  switch (std::exchange(entry.state, next)) {
    case State::kReady: std::erase(ready_, &entry); break;
    case State::kHasTurn:
      update_clock();
      turn_ = {.lender = turn_.lender};
      break;
    case State::kWaiting:
      waiters_.erase(entry.as_waiter);
      if (const auto timer = std::exchange(entry.timer, std::nullopt)) {
        timers_.erase(*timer);
      }
      break;
    case State::kInBlockingCall: --blocking_calls_; break;
    case State::kAside: break;
  }
}

void RepeatableScheduler::make_ready(ThreadEntry& entry) {
  withdraw(entry, State::kReady);
  ready_.push_back(&entry);
}

void RepeatableScheduler::fire_timers() {
  while (!timers_.empty() && timers_.begin()->first <= clock_) {
    make_ready(*timers_.begin()->second);
  }
}

// Gives the turn to somebody, unless somebody has it.
void RepeatableScheduler::pass_turn() {
  if (turn_.holder != nullptr || heir_ != 0) {
    return;
  }
  if (turn_.lender != nullptr) {
    return grant(*turn_.lender);
  }
  fire_timers();
  if (!ready_.empty() || jump_to_next_deadline()) {
    return grant(*ready_[draw(ready_.size())]);
  }
  if (!idle_since_) {
    idle_since_ = Clock::now();
  }
  idleness_changed_.notify_one();
}

void RepeatableScheduler::sleep_until_granted(ThreadEntry& entry, Lock& lock) {
  entry.os_thread = 0;
  entry.granted.wait(lock, [&] { return entry.state == State::kHasTurn; });
  entry.os_thread = current_os_thread();
  entry.thread->requests &= ~Thread::kAwaitTurn;
}

}  // namespace edenvm::runtime
