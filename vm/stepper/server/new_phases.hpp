// Follows one creation through the allocator, divides what happens into phases, and says in a sentence what
// each did. The allocator's hooks come *before* some of their effects, so such a phase is reported at the
// next hook.
#pragma once

#include <atomic>
#include <optional>
#include <string>

#include "runtime/objects/allocation.hpp"
#include "vm/stepper/server/halt.hpp"

namespace edenvm::vm::stepper {

PhaseReport report_resolved(const Klass& klass);
PhaseReport report_initialized(Klass& klass);
PhaseReport report_pushed(const Klass& klass);
PhaseReport report_cloned(const Klass& klass);

// The step of HotSpot's that the phase mirrors, for those of a collection too.
std::string_view hotspot_name_of(Phase phase);

class NewPhases final : public runtime::Observer {
 public:
  class Handler {
   public:
    virtual void phase_ended(Thread& thread, const PhaseReport& report) = 0;
    // Between the load of eden's top and the CAS. Returns what to add to the phase's explanation.
    virtual std::string before_cas(Thread& thread) = 0;

   protected:
    ~Handler() = default;
  };

  explicit NewPhases(Handler& handler) : handler_(handler) {}

  // `thread` is about to allocate, and has the all-stop lock until stop_following.
  void follow(Thread& thread, const heap::Request& request);
  void stop_following() { thread_ = nullptr; }
  bool follows(const Thread* thread) const { return thread != nullptr && thread_ == thread; }

  // These two only while it follows a thread.
  const Unfinished& object() const { return progress_.object; }
  Object* filler() const { return progress_.filler; }

 private:
  struct Progress {
    Unfinished object;
    Object* filler = nullptr;
    std::optional<PhaseReport> miss;  // Decided, but not reported yet.
    Outcome last_outcome = Outcome::kNone;
    bool wants_tlab = false;
    Word* loaded_top = nullptr;
    std::string race_note;
    size_t collections = 0;  // Before the slow path.
  };

  void placed_in_frame(Word* memory) override;
  void tlab_hit(const heap::Tlab& tlab, Word* memory) override;
  void tlab_missed(const heap::Tlab& tlab, const heap::MissDecision& decision) override;
  void tlab_retired(Word* filler, Words waste) override;
  void top_loaded(Word* top, Words size) override;
  void cas_lost(Word* found_top) override;
  void cas_won(Word* memory, Words size) override;
  void tlab_refilled(const heap::Tlab& tlab) override;
  void slow_path_entered(Words size) override;
  void slow_path_left(Word* memory) override;
  void zeroed(Object* object) override;
  void mark_written(Object* object) override;
  void gap_written(Object* object) override;
  void klass_written(Object* object) override;

  bool is_followed() const { return follows(Thread::current()); }
  size_t needed() const { return progress_.object.size.bytes(); }
  void report(const PhaseReport& report);
  void report_miss();
  void report_cas_won(Word* memory, const std::string& prize);

  Handler& handler_;
  std::atomic<Thread*> thread_ = nullptr;
  Progress progress_;
};

}  // namespace edenvm::vm::stepper
