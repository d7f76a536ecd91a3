// Listens to the allocator, the fast tier and the runtime, and writes what it hears to a trace. It allocates
// nothing in the heap, so the program runs as it would unobserved.
//
// A thread notes its ordinary allocations in its own log, with no lock, and they are written before its next
// event of another kind. Where threads take turns, only one has its log at a time, and it is written before
// any other thread's event. So the trace has all events in their true order.
#pragma once

#include <mutex>
#include <optional>
#include <vector>

#include "runtime/listener.hpp"
#include "runtime/observer.hpp"
#include "vm/options/vm_options.hpp"
#include "vm/trace/backlog.hpp"

namespace edenvm::vm::trace {

class Recorder final : public runtime::Observer, public runtime::Listener {
 public:
  using Thread = runtime::Thread;
  using Klass = runtime::Klass;
  using Object = runtime::Object;

  Recorder(const TraceOptions& options, const Header& header, Origins origins);

  LiveFile& file() { return file_; }
  void subscribe();

 private:
  struct ThreadState;

  // Observer.
  void begun(Thread& thread, const heap::Request& request) override;
  void placed_in_frame(Word* memory) override;
  void tlab_hit(const heap::Tlab& tlab, Word* memory) override;
  void tlab_retired(Word* filler, Words waste) override;
  void cas_lost(Word* found_top) override;
  void tlab_refilled(const heap::Tlab& tlab) override;
  void slow_path_entered(Words size) override;
  void ended(Thread& thread, const heap::Request& request, Object* object) override;
  void site_translated(Klass& klass, std::span<const Location> calls,
                       std::optional<int32_t>& site_number) override;
  void allocation_log_needed(Thread& thread) override;

  // Listener.
  void boot_ending() override;
  void program_starting(const Klass* main_class) override;
  void class_loaded(Klass& klass, std::string_view source) override;
  void class_initializing(Thread& thread, Klass& klass) override;
  void class_unloading(Klass& klass) override;
  void metadata_outdated() override;
  void method_reflected(const runtime::Method& method) override;
  void thread_starting(Thread& starter, Thread& thread) override;
  void thread_renamed(Thread& thread) override;
  void thread_leaving(Thread& thread) override;
  void pause_began(const heap::Pause& pause) override;
  void collection_began(const heap::Collection& collection) override;
  void pause_ended(const heap::Pause& pause) override;
  void heap_exhausted(Thread& thread) override;
  void vm_exiting(int status) override;

  bool is_recording() const { return is_recording_.load(std::memory_order_relaxed); }
  void start();
  // Takes the lock, and writes the logged objects that come before the current thread's next event.
  std::unique_lock<LiveFile> begin_writing();
  static ThreadState& state_of(Thread& thread);
  std::vector<Space> describe(std::span<const heap::SpaceFacts> spaces) const;
  void take_census(Occasion occasion);

  // Under the file's lock.
  ThreadId id_of(Thread& thread);
  void write_log(ThreadState& state);
  void write_all_logs();
  void write_retirements(RetireReason reason);
  void write_retirement(Thread& thread, RetireReason reason);

  const bool is_deterministic_;
  std::atomic<bool> is_recording_;
  std::atomic<bool> awaits_source_program_ = false;

  LiveFile file_;  // Its lock also guards the rest.
  Catalogue catalogue_;
  const std::unique_ptr<Lifetimes> lifetimes_;  // Null unless they are recorded.
  LogReplay replay_;
  Backlog backlog_{file_, replay_};
  std::vector<ThreadState*> threads_with_logs_;
  Thread* borrower_ = nullptr;  // Where threads take turns: the one that has its log.
  bool has_threads_ = false;
  bool has_finished_ = false;
};

}  // namespace edenvm::vm::trace
