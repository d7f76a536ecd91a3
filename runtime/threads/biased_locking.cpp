#include "runtime/threads/biased_locking.hpp"

#include <algorithm>
#include <system_error>
#include <thread>

#include "runtime/objects/access.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/os_thread_name.hpp"
#include "runtime/threads/scheduler.hpp"
#include "runtime/threads/synchronization.hpp"
#include "runtime/threads/thread_list.hpp"
#include "runtime/warning.hpp"

namespace edenvm::runtime {
namespace {

using heap::MarkWord;
using State = MarkWord::State;

MarkWord biased_to(const Thread* thread, unsigned epoch) {
  return MarkWord::pointing_to(thread, State::kBiased).with_epoch(epoch);
}

MarkWord unbiased(MarkWord mark) {
  return MarkWord().with_age(mark.age());
}

bool is_biasable(const Klass& klass) {
  return klass.prototype_mark.is(State::kBiased);
}

bool is_valid_bias(MarkWord mark, const Klass& klass) {
  return mark.biased_thread() != nullptr && is_biasable(klass) &&
         mark.epoch() == klass.prototype_mark.epoch();
}

// One object.

// The owner's oldest record becomes the stack lock, and its other records already read as recursive ones.
// The owner is the current thread, or the world is stopped.
void revoke_from(Thread& owner, Object* object) {
  const MarkWord unlocked = unbiased(object->mark());
  LockRecord* oldest = std::find_if(owner.lock_base, owner.lock_top,
                                    [&](const LockRecord& record) { return record.object == object; });
  if (oldest == owner.lock_top) {
    object->set_mark(unlocked);
  } else {
    oldest->displaced = unlocked;
    object->set_mark(MarkWord::pointing_to(oldest, State::kStackLocked));
  }
  report(MarkEvent::kRevoked, object);
}

// For a bias that is not valid, which nobody can be holding.
bool try_drop_bias(Object* object, MarkWord mark) {
  if (!object->compare_and_set_mark(mark, unbiased(mark))) {
    return false;
  }
  report(MarkEvent::kRevoked, object);
  return true;
}

void revoke_at_safepoint(Object* object) {
  const MarkWord mark = object->mark();
  if (!mark.is(State::kBiased)) {
    return;  // Another thread got to its safepoint first.
  }
  for (const auto& thread : the_runtime().threads().all()) {
    if (thread.get() == mark.biased_thread()) {
      revoke_from(*thread, object);
      return;
    }
  }
  try_drop_bias(object, mark);  // The owner has ended.
}

// A whole class. Only the objects that are held can be found, and need to be: the new prototype makes every
// other bias invalid.

template <class Visitor>
void for_each_held_bias(const Klass& klass, Visitor visit) {
  for (const auto& thread : the_runtime().threads().all()) {
    for (const LockRecord* record = thread->lock_base; record != thread->lock_top; ++record) {
      Object* object = record->object;
      if (object != nullptr && &klass_of(object) == &klass && object->mark().is(State::kBiased)) {
        visit(*thread, object);
      }
    }
  }
}

int64_t now_ms() {
  return scheduler().now().time_since_epoch() / std::chrono::milliseconds(1);
}

void bulk_rebias(Klass& klass) {
  if (!is_biasable(klass)) {
    return;
  }
  klass.prototype_mark = biased_to(nullptr, klass.prototype_mark.epoch() + 1);
  klass.last_bulk_rebias_ms = now_ms();
  for_each_held_bias(klass, [&](Thread& /*owner*/, Object* object) {
    object->set_mark(object->mark().with_epoch(klass.prototype_mark.epoch()));
  });
}

void bulk_revoke(Klass& klass) {
  klass.prototype_mark = MarkWord();
  for_each_held_bias(klass, revoke_from);
}

enum class Remedy { kRevokeOne, kBulkRebias, kBulkRevoke };

// Many revocations suggest that a batch of objects has changed hands, so all may be claimed afresh. If they
// go on soon after that, the class's objects are really shared.
Remedy count_revocation(Klass& klass) {
  const BiasOptions& options = the_runtime().options().bias;
  const uint32_t earlier = klass.bias_revocations;
  const bool was_rebiased = klass.last_bulk_rebias_ms != 0 && earlier >= options.bulk_rebias_threshold &&
                            earlier < options.bulk_revoke_threshold;
  if (was_rebiased && now_ms() - klass.last_bulk_rebias_ms >= static_cast<int64_t>(options.decay_time_ms)) {
    klass.bias_revocations = 0;
  }
  const uint32_t count = ++klass.bias_revocations;
  if (count == options.bulk_revoke_threshold) {
    return Remedy::kBulkRevoke;
  }
  return count == options.bulk_rebias_threshold ? Remedy::kBulkRebias : Remedy::kRevokeOne;
}

Object* revoke_valid_bias(Thread& thread, Object* object) {
  Klass& klass = klass_of(object);
  const Remedy remedy = count_revocation(klass);
  if (remedy == Remedy::kRevokeOne && object->mark().biased_thread() == &thread) {
    revoke_from(thread, object);
    return object;
  }
  const Root root(thread, object);
  the_runtime().threads().stop_the_world("RevokeBias", [&] {
    if (remedy == Remedy::kBulkRebias) {
      bulk_rebias(klass);
    } else if (remedy == Remedy::kBulkRevoke) {
      bulk_revoke(klass);
    }
    revoke_at_safepoint(root.get());
  });
  return root.get();
}

}  // namespace

bool try_lock_biased(Thread& thread, Frame* frame, Object* object) {
  const MarkWord mark = object->mark();
  const Klass& klass = klass_of(object);
  if (!mark.is(State::kBiased)) {
    return false;
  }
  if (!is_biasable(klass)) {
    return try_drop_bias(object, mark) && try_lock(thread, frame, object);
  }
  const MarkWord ours = biased_to(&thread, klass.prototype_mark.epoch()).with_age(mark.age());
  if (mark != ours && (is_valid_bias(mark, klass) || !object->compare_and_set_mark(mark, ours))) {
    return false;
  }
  if (mark != ours) {
    report(MarkEvent::kBiased, object);
  }
  *thread.lock_top++ = {kRecursiveLock, object, frame};
  return true;
}

Object* revoke_bias(Thread& thread, Object* object) {
  for (MarkWord mark = object->mark(); mark.is(State::kBiased); mark = object->mark()) {
    if (is_valid_bias(mark, klass_of(object))) {
      return revoke_valid_bias(thread, object);
    }
    try_drop_bias(object, mark);
  }
  return object;
}

// Array classes are made elsewhere, so arrays are never biased, as in HotSpot.
void BiasedLocking::adopt(Klass& klass) {
  if (!the_runtime().options().bias.enabled) {
    return;
  }
  if (is_enabled_) {
    klass.prototype_mark = biased_to(nullptr, 0);
  } else {
    const std::lock_guard lock(mutex_);
    early_classes_.push_back(&klass);
  }
}

void BiasedLocking::class_library_started() {
  const BiasOptions& options = the_runtime().options().bias;
  if (options.enabled && options.startup_delay_ms == 0) {
    enable();
  }
}

void BiasedLocking::program_started() {
  const RuntimeOptions& options = the_runtime().options();
  if (!options.bias.enabled || is_enabled_) {
    return;
  }
  const auto delay = static_cast<int64_t>(options.bias.startup_delay_ms);
  const Deadline deadline = deadline_after(delay, std::chrono::milliseconds(1));
  // The timer is a thread of the runtime, so that in a repeatable run it takes its turn like any other.
  auto created = std::make_unique<Thread>(options.thread_stack_size);
  created->is_daemon = true;
  Thread& timer = the_runtime().threads().add(std::move(created));
  try {
    std::thread([this, &timer, deadline] {
      set_os_thread_name("Bias Timer");
      enable_at(timer, deadline);
    }).detach();
  } catch (const std::system_error& error) {
    the_runtime().threads().discard(timer);
    warn(fmt::format("biased locking stays off, as no thread could start to end its delay: {}.",
                     error.what()));
  }
}

void BiasedLocking::enable_at(Thread& timer, Deadline deadline) {
  the_runtime().threads().enter(timer);
  while (!has_passed(deadline)) {
    const SafeRegion safe(timer);
    timer.wakeup.wait(deadline);
  }
  enable();
  the_runtime().threads().leave(timer);
}

void BiasedLocking::forget_unloaded_classes() {
  std::erase_if(early_classes_, [](const Klass* klass) { return klass->is_unloading(); });
}

void BiasedLocking::enable() {
  the_runtime().threads().stop_the_world("EnableBiasedLocking", [this] {
    is_enabled_ = true;
    for (Klass* klass : std::exchange(early_classes_, {})) {
      adopt(*klass);
    }
  });
}

}  // namespace edenvm::runtime
