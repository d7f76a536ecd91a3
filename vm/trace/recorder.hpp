// Listens to the allocator, the fast tier and the runtime, and writes what it hears to a trace. It allocates
// nothing in the heap and never reaches a safepoint, so the program runs as it would unobserved.
#pragma once

#include <array>
#include <mutex>
#include <optional>

#include "runtime/listener.hpp"
#include "runtime/objects/allocation.hpp"
#include "runtime/objects/allocation_log.hpp"
#include "vm/options/vm_options.hpp"
#include "vm/trace/catalogue.hpp"
#include "vm/trace/live_file.hpp"

namespace edenvm::vm::trace {

class Recorder final : public runtime::Observer, public runtime::Listener {
 public:
  using Thread = runtime::Thread;
  using Klass = runtime::Klass;
  using Object = runtime::Object;

  Recorder(const TraceOptions& options, const Header& header);

  LiveFile& file() { return file_; }

 private:
  struct ThreadState;

  // An allocation op of the fast tier. Its numbers are looked up at its first hit.
  struct InlineSite {
    std::array<uint32_t, 3> source_by_task{};  // See Writer::write_as_predicted.
    ClassId class_id = ClassId::kNone;
    SiteId site_id = SiteId::kNone;
    Via via;
    const Klass* klass;
    std::optional<Location> site;  // Nothing if the stack has to be read for it.
  };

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
  void allocated_inline(Thread& thread, const runtime::Frame& frame, int32_t site_number, Object* object,
                        Words size) override;

  // Listener.
  void boot_ending() override;
  void program_starting(const Klass* main_class) override;
  void class_initializing(Thread& thread, Klass& klass) override;
  void thread_renamed(Thread& thread) override;
  void thread_leaving(Thread& thread) override;
  void pause_began(const heap::Pause& pause) override;
  void pause_ended(const heap::Pause& pause) override;
  void vm_exiting() override { file_.finish(); }

  bool is_recording() const { return is_recording_.load(std::memory_order_relaxed); }
  void start();
  // Takes the lock, and the log back from its borrower: what that holds comes before the next event.
  std::unique_lock<LiveFile> begin_writing();
  ThreadState& state_of(Thread& thread);
  Purpose purpose_of(runtime::VmTask vm_task) const;
  uint64_t offset_of(const void* address) const { return static_cast<const char*>(address) - heap_base_; }
  std::vector<Space> describe(std::span<const heap::SpaceFacts> spaces) const;

  // Under the file's lock.
  ThreadId id_of(Thread& thread);
  void learn_name(Thread& thread, ThreadState& state);
  void locate(Allocation& allocation, Thread& thread, const interpreter::StackReader& stack);
  Allocation describe_hit(InlineSite& op, ThreadId thread, runtime::VmTask vm_task);
  void write_logged_hits();
  void write_retirement(Thread& thread, RetireReason reason);

  const TraceOptions& options_;
  const bool is_deterministic_;
  const char* const heap_base_;
  std::atomic<bool> is_recording_;
  std::atomic<bool> awaits_source_program_ = false;

  LiveFile file_;  // Its lock also guards the rest.
  Catalogue catalogue_{file_.writer()};
  std::vector<InlineSite> inline_sites_;
  size_t logged_hits_written_ = 0;
  runtime::AllocationLog log_;
  Thread* borrower_ = nullptr;
  ThreadId borrower_id_ = ThreadId::kNone;
  uint64_t next_logged_offset_ = 0;
  bool is_booting_ = true;
  bool has_threads_ = false;
};

}  // namespace edenvm::vm::trace
