#include "vm/trace/recorder.hpp"

#include <algorithm>
#include <cstdio>

#include "interpreter/stack_reader.hpp"
#include "runtime/classes/klass.hpp"
#include "runtime/console.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/scheduler.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/threads.hpp"
#include "vm/trace/plumbing.hpp"
#include "vm/trace/test_methods.hpp"

namespace edenvm::vm::trace {
namespace {

using runtime::AllocationLog;
using runtime::the_runtime;

Path path_of(heap::Rule rule) {
  const std::string_view destination = heap::destination_of(rule);
  if (destination != "old") {
    return destination == "survivor" ? Path::kSurvivor : Path::kEdenCas;
  }
  const bool has_free_lists = the_runtime().heap().options().collector == heap::CollectorKind::kConcMarkSweep;
  return has_free_lists ? Path::kFreeList : Path::kOld;
}

Placement event_of(const heap::Placement& placement, ThreadId thread, bool in_collection) {
  return {.thread = thread,
          .in_collection = in_collection,
          .rule = std::string(heap::name_of(placement.reason.rule)),
          .destination = std::string(heap::destination_of(placement.reason.rule)),
          .reason = heap::describe(placement.reason),
          .objects = placement.tally.objects,
          .size = placement.tally.size.bytes()};
}

}  // namespace

struct Recorder::ThreadState : runtime::Owned {
  // What the allocator has told of one allocation so far.
  struct Progress {
    Path path = Path::kEdenCas;
    uint32_t cas_retries = 0;
    bool took_slow_path = false;
  };

  Progress progress;
  MethodId test = MethodId::kNone;  // The one that started the thread.

  // Under the lock.
  bool knows_name = false;
  std::unique_ptr<ThreadLog> log;
  ReplayedStack stack;
};

Recorder::Recorder(const TraceOptions& options, const Header& header, Origins origins)
    : is_deterministic_(header.deterministic),
      is_recording_(options.boot),
      file_(options.file, header, [this] { write_all_logs(); }),
      catalogue_(file_.writer(), std::move(origins)),
      lifetimes_(options.lifetimes ? std::make_unique<Lifetimes>(file_.writer()) : nullptr),
      replay_(file_.writer(), catalogue_, lifetimes_.get(), options.stacks,
              the_runtime().heap().space("boot").bottom) {
  if (options.boot) {
    file_.writer().write(HeapGeometry{describe(the_runtime().heap().spaces())});
  }
}

// The start and the end.

void Recorder::subscribe() {
  the_runtime().add_observer(*this);
  the_runtime().add_listener(*this);
  if (lifetimes_ != nullptr) {
    the_runtime().add_root_source(*lifetimes_);
  }
}

void Recorder::boot_ending() {
  write_retirements(RetireReason::kEndOfBoot);
}

void Recorder::program_starting(const Klass* main_class) {
  if (main_class != nullptr && is_of_source_launcher(main_class->external_name())) {
    awaits_source_program_ = true;
  } else {
    start();
  }
}

void Recorder::start() {
  if (is_deterministic_) {
    runtime::print_to(
        stderr,
        "edenvm: to make the trace repeatable, the program sees a virtual clock and its threads take turns. "
        "-XX:-Deterministic gives real time and real threads.\n");
  }
  file_.start();
  backlog_.start_helper();
  const auto lock = begin_writing();
  write_all_logs();
  file_.writer().write(HeapGeometry{describe(the_runtime().heap().spaces())});
  replay_.end_boot();
  is_recording_ = true;
}

void Recorder::heap_exhausted(Thread& /*thread*/) {
  take_census(Occasion::kOutOfMemory);
}

void Recorder::take_census(Occasion occasion) {
  if (lifetimes_ != nullptr && is_recording()) {
    the_runtime().threads().stop_the_world("Census", [&] {
      const auto lock = begin_writing();
      write_all_logs();
      if (!has_finished_) {
        lifetimes_->take_census(occasion);
      }
    });
  }
}

void Recorder::vm_exiting(int status) {
  take_census(Occasion::kExit);
  const Ending ending{static_cast<uint8_t>(status), runtime::scheduler().why_not_repeatable()};
  const auto lock = begin_writing();
  if (!std::exchange(has_finished_, true)) {
    if (is_recording() && !ending.lost_repeatability.empty()) {
      runtime::print_to(stderr, fmt::format("edenvm: this run may not repeat exactly, because {}.\n",
                                            ending.lost_repeatability));
    }
    file_.finish(ending);
  }
}

// Threads.

inline Recorder::ThreadState& Recorder::state_of(Thread& thread) {
  return thread.trace_state.get<ThreadState>();
}

// A thread that attaches itself has no name until it has made its own Thread object. The first is to be
// "main".
ThreadId Recorder::id_of(Thread& thread) {
  ThreadState& state = state_of(thread);
  ThreadId& id = state.stack.thread;
  if (state.knows_name) {
    return id;
  }
  const std::optional<std::string> name = jdk::label_of(thread);
  state.knows_name = name.has_value();
  if (id == ThreadId::kNone) {
    const char* placeholder = std::exchange(has_threads_, true) ? "(attaching)" : "main";
    id = file_.writer().define_thread(name.value_or(placeholder), state.test);
  } else if (name) {
    file_.writer().rename_thread(id, *name);
  }
  return id;
}

// A class's initialiser runs in whichever test happens to come first, so the threads that it starts are no
// test's.
void Recorder::thread_starting(Thread& starter, Thread& thread) {
  interpreter::StackReader frame(starter);
  while (!frame.done() && !frame.method().is_class_initializer() && !is_test(frame.method())) {
    frame.advance();
  }
  if (frame.done()) {
    state_of(thread).test = state_of(starter).test;
  } else if (!frame.method().is_class_initializer() && is_recording()) {
    const auto lock = begin_writing();
    state_of(thread).test = catalogue_.method_id(frame.method());
  }
}

// The thread must ask for its log again, and its new name is learnt then.
void Recorder::thread_renamed(Thread& thread) {
  const auto lock = begin_writing();
  if (auto* state = thread.trace_state.find<ThreadState>()) {
    write_log(*state);
    state->knows_name = false;
    thread.allocation_log = nullptr;
  }
}

void Recorder::thread_leaving(Thread& thread) {
  const auto lock = begin_writing();
  write_retirement(thread, RetireReason::kThreadExit);
  std::erase(threads_with_logs_, &state_of(thread));
  thread.allocation_log = nullptr;
  thread.trace_state.reset();
  borrower_ = nullptr;
}

// Logs.

void Recorder::site_translated(Klass& klass, std::span<const Location> calls,
                               std::optional<int32_t>& site_number) {
  const std::lock_guard lock(file_);
  site_number = replay_.number_site(klass, calls);
}

void Recorder::allocation_log_needed(Thread& thread) {
  if (!is_recording()) {
    return;
  }
  ThreadState& state = state_of(thread);
  if (thread.allocation_log != nullptr && backlog_.try_hand_over(*state.log)) {
    return;
  }
  const auto lock = begin_writing();
  id_of(thread);
  if (state.log == nullptr) {
    state.log = std::make_unique<ThreadLog>(state.stack);
    threads_with_logs_.push_back(&state);
  }
  state.log->log.is_lent_for_one_object = !state.knows_name;
  thread.allocation_log = &state.log->log;
  borrower_ = is_deterministic_ ? &thread : nullptr;
}

void Recorder::write_log(ThreadState& state) {
  backlog_.write_log(state.log.get(), /*empties_it=*/false);
}

void Recorder::write_all_logs() {
  for (ThreadState* state : threads_with_logs_) {
    write_log(*state);
  }
}

std::unique_lock<LiveFile> Recorder::begin_writing() {
  std::unique_lock lock(file_);
  Thread* current = Thread::current();
  if (borrower_ != nullptr && borrower_ != current) {
    write_log(state_of(*borrower_));
    std::exchange(borrower_, nullptr)->allocation_log = nullptr;
  }
  backlog_.write_log(current != nullptr ? state_of(*current).log.get() : nullptr, /*empties_it=*/true);
  return lock;
}

// Allocations that go through the runtime.

void Recorder::begun(Thread& thread, const heap::Request& /*request*/) {
  state_of(thread).progress = {};
}

void Recorder::placed_in_frame(Word* /*memory*/) {
  state_of(*Thread::current()).progress.path = Path::kStack;
}

void Recorder::tlab_hit(const heap::Tlab& /*tlab*/, Word* /*memory*/) {
  state_of(*Thread::current()).progress.path = Path::kTlab;
}

void Recorder::tlab_retired(Word* filler, Words waste) {
  if (is_recording()) {
    const auto lock = begin_writing();
    file_.writer().write(TlabRetire{id_of(*Thread::current()), replay_.offset_of(filler), waste.bytes(),
                                    RetireReason::kRefill});
  }
}

void Recorder::cas_lost(Word* /*found_top*/) {
  ++state_of(*Thread::current()).progress.cas_retries;
}

void Recorder::tlab_refilled(const heap::Tlab& tlab) {
  Thread& thread = *Thread::current();
  state_of(thread).progress.path = Path::kTlabRefill;
  if (is_recording()) {
    const Words size = Words::between(tlab.start(), tlab.end()) + heap::Tlab::kReserve;
    const auto lock = begin_writing();
    file_.writer().write(TlabRefill{id_of(thread), replay_.offset_of(tlab.start()), size.bytes()});
  }
}

void Recorder::slow_path_entered(Words /*size*/) {
  state_of(*Thread::current()).progress.took_slow_path = true;
}

void Recorder::ended(Thread& thread, const heap::Request& request, Object* object) {
  if (!is_recording()) {
    return;
  }
  ThreadState& state = state_of(thread);
  const auto [path, cas_retries, took_slow_path] = state.progress;
  const AllocationLog::Entry entry{.kind = AllocationLog::Kind::kOtherObject,
                                   .vm_task = thread.vm_task,
                                   .is_in_frame = path == Path::kStack,
                                   .number = static_cast<uint32_t>(request.creator),
                                   .words = static_cast<uint32_t>(request.size.count()),
                                   .object = object,
                                   .klass = &static_cast<const Klass&>(request.klass)};
  if (path == Path::kTlab || path == Path::kStack) {
    return runtime::log_other_object(thread, entry);
  }
  if (object != nullptr) {
    runtime::log_present_calls(thread);
  }
  const heap::Reason& reason = thread.tlab.slow_path_reason();
  const auto lock = begin_writing();
  const ThreadId id = id_of(thread);
  if (took_slow_path && reason.rule != heap::Rule::kEdenHasRoom) {
    file_.writer().write(event_of({reason, {1, request.size}}, id, /*in_collection=*/false));
  }
  if (object != nullptr) {
    replay_.write(state.stack, entry, took_slow_path ? path_of(reason.rule) : path, cas_retries);
  }
  if (!state.knows_name) {
    thread.allocation_log = nullptr;
  }
}

// Other events.

void Recorder::class_loaded(Klass& klass, std::string_view source) {
  const std::lock_guard lock(file_);
  catalogue_.origins().note_source(klass, source);
}

void Recorder::class_unloading(Klass& klass) {
  const std::lock_guard lock(file_);
  catalogue_.origins().forget(klass);
}

void Recorder::metadata_outdated() {
  const auto lock = begin_writing();
  write_all_logs();
  std::vector<const ReplayedStack*> stacks;
  stacks.reserve(threads_with_logs_.size());
  for (const ThreadState* state : threads_with_logs_) {
    stacks.push_back(&state->stack);
  }
  replay_.forget_places(stacks);
  catalogue_.forget_unloaded_classes();
}

// A test that allocates nothing must be in the trace all the same, or its first allocation would look like a
// new test.
void Recorder::method_reflected(const runtime::Method& method) {
  if (is_recording() && is_test(method)) {
    const auto lock = begin_writing();
    catalogue_.method_id(method);
  }
}

void Recorder::class_initializing(Thread& thread, Klass& klass) {
  if (awaits_source_program_ && is_from_source_file(klass) && awaits_source_program_.exchange(false)) {
    // Like a main class on the class path it lasts to the exit, when a census asks what its statics hold.
    the_runtime().global_roots().add(klass.mirror());
    start();
  }
  if (is_recording()) {
    const auto lock = begin_writing();
    file_.writer().write(ClassInit{id_of(thread), catalogue_.class_id(klass)});
  }
}

// For a TLAB that the heap is about to retire by itself.
void Recorder::write_retirement(Thread& thread, RetireReason reason) {
  const heap::Tlab& tlab = thread.tlab;
  if (is_recording() && tlab.start() != nullptr) {
    const Words waste = tlab.free() + heap::Tlab::kReserve;
    file_.writer().write(TlabRetire{id_of(thread), replay_.offset_of(tlab.top()), waste.bytes(), reason});
  }
}

std::vector<Space> Recorder::describe(std::span<const heap::SpaceFacts> spaces) const {
  std::vector<Space> described;
  for (const heap::SpaceFacts& space : spaces) {
    described.push_back(
        {std::string(space.name), replay_.offset_of(space.bottom), space.used(), space.capacity()});
  }
  return described;
}

void Recorder::write_retirements(RetireReason reason) {
  const auto lock = begin_writing();
  write_all_logs();
  for (const auto& thread : the_runtime().threads().all()) {
    write_retirement(*thread, reason);
  }
}

void Recorder::pause_began(const heap::Pause& /*pause*/) {
  write_retirements(RetireReason::kCollection);
}

void Recorder::collection_began(const heap::Collection& collection) {
  if (lifetimes_ != nullptr) {
    lifetimes_->collection_began(collection);
  }
}

// When a young collection is followed at once by a full one, the trace records both as a single `full` event.
void Recorder::pause_ended(const heap::Pause& pause) {
  if (!is_recording()) {
    return;
  }
  const auto lock = begin_writing();
  const ThreadId thread = Thread::current() != nullptr ? id_of(*Thread::current()) : ThreadId::kNone;
  file_.writer().write(Collection{.thread = thread,
                                  .kind = pause.was_full() ? "full" : "young",
                                  .cause = std::string(heap::name_of(pause.cause)),
                                  .before = describe(pause.before.spaces),
                                  .after = describe(pause.after.spaces)});
  for (const heap::Placement& placement : pause.placements) {
    file_.writer().write(event_of(placement, thread, /*in_collection=*/true));
  }
  if (lifetimes_ != nullptr) {
    lifetimes_->pause_ended(pause);
  }
}

}  // namespace edenvm::vm::trace
