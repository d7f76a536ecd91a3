#include "vm/trace/recorder.hpp"

#include <algorithm>
#include <cstdio>

#include "runtime/classes/class_loader.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/threads.hpp"
#include "vm/trace/plumbing.hpp"

namespace edenvm::vm::trace {
namespace {

using heap::Creator;
using interpreter::StackReader;
using runtime::the_runtime;

constinit jdk::JdkField<Object*> thread_name(jdk::thread_class, "name");

// Reflection generates a class for a constructor that it calls often, and at once for deserialization. The
// first instruction of its method is the `new` that does the work; any other makes an exception.
Via via_of_new(Location location) {
  const Klass& holder = *location.method->owner;
  if (!holder.skips_access_checks || location.bci != 0) {
    return Via::kNew;
  }
  if (holder.name.starts_with("jdk/internal/reflect/GeneratedSerializationConstructorAccessor")) {
    return Via::kDeserialization;
  }
  return holder.name.starts_with("jdk/internal/reflect/GeneratedConstructorAccessor") ? Via::kReflection
                                                                                      : Via::kNew;
}

Via via_of(Creator creator, const StackReader& stack) {
  switch (creator) {
    case Creator::kNew:
    case Creator::kSlowNew: return via_of_new(stack.location());
    case Creator::kArray: return Via::kArray;
    case Creator::kClone: return Via::kClone;
    case Creator::kReflection: return Via::kReflection;
    case Creator::kJni: return Via::kJni;
    case Creator::kRuntime: break;
  }
  return Via::kVm;
}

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

bool is_from_source_file(const Klass& klass) {
  return !klass.loader->is_boot() &&
         runtime::klass_of(klass.loader->object()).external_name() == kSourceLoader;
}

}  // namespace

struct Recorder::ThreadState : runtime::Owned {
  // What the allocator has told of one allocation so far.
  struct Progress {
    Path path = Path::kEdenCas;
    uint32_t cas_retries = 0;
    bool took_slow_path = false;
  };

  ThreadId id = ThreadId::kNone;  // Under the lock, like the next.
  bool knows_name = false;
  Progress progress;
  StackMemo stack;
};

Recorder::Recorder(const TraceOptions& options, const Header& header)
    : options_(options),
      is_deterministic_(header.deterministic),
      heap_base_(reinterpret_cast<const char*>(the_runtime().heap().space("boot").bottom)),
      is_recording_(options.boot),
      file_(options.file, header, [this] { write_logged_hits(); }) {
  if (options.boot) {
    file_.writer().write(HeapGeometry{describe(the_runtime().heap().spaces())});
  }
}

// Starting.

void Recorder::boot_ending() {
  const auto lock = begin_writing();
  for (const auto& thread : the_runtime().threads().all()) {
    write_retirement(*thread, RetireReason::kEndOfBoot);
  }
}

void Recorder::program_starting(const Klass* main_class) {
  if (main_class != nullptr && main_class->external_name() == kSourceLauncher) {
    awaits_source_program_ = true;
  } else {
    start();
  }
}

void Recorder::start() {
  if (is_deterministic_) {
    std::fputs(
        "edenvm: to make the trace repeatable, the program sees a virtual clock and its threads take turns. "
        "-XX:-Deterministic gives real time and real threads.\n",
        stderr);
  }
  file_.start();
  const auto lock = begin_writing();
  file_.writer().write(HeapGeometry{describe(the_runtime().heap().spaces())});
  is_booting_ = false;
  is_recording_ = true;
}

// Threads.

inline Recorder::ThreadState& Recorder::state_of(Thread& thread) {
  return thread.trace_state.get<ThreadState>();
}

inline ThreadId Recorder::id_of(Thread& thread) {
  ThreadState& state = state_of(thread);
  if (!state.knows_name) [[unlikely]] {
    learn_name(thread, state);
  }
  return state.id;
}

// A thread that attaches itself has no name until it has made its own Thread object. The first is to be
// "main".
void Recorder::learn_name(Thread& thread, ThreadState& state) {
  Object* name = thread.java_thread != nullptr ? thread_name.get(thread.java_thread) : nullptr;
  state.knows_name = name != nullptr;
  if (state.id == ThreadId::kNone) {
    const char* placeholder = has_threads_ ? "(attaching)" : "main";
    state.id = file_.writer().define_thread(name != nullptr ? jdk::to_modified_utf8(name) : placeholder);
    has_threads_ = true;
  } else if (name != nullptr) {
    file_.writer().rename_thread(state.id, jdk::to_modified_utf8(name));
  }
}

void Recorder::thread_renamed(Thread& thread) {
  const auto lock = begin_writing();
  if (auto* state = thread.trace_state.find<ThreadState>()) {
    state->knows_name = false;
  }
}

void Recorder::thread_leaving(Thread& thread) {
  const auto lock = begin_writing();
  write_retirement(thread, RetireReason::kThreadExit);
  thread.trace_state.reset();
}

inline Purpose Recorder::purpose_of(runtime::VmTask vm_task) const {
  if (is_booting_) {
    return Purpose::kBoot;
  }
  switch (vm_task) {
    case runtime::VmTask::kLoading: return Purpose::kClassLoading;
    case runtime::VmTask::kLinking: return Purpose::kCallSiteLinking;
    case runtime::VmTask::kNone: break;
  }
  return Purpose::kNone;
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
    file_.writer().write(
        TlabRetire{id_of(*Thread::current()), offset_of(filler), waste.bytes(), RetireReason::kRefill});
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
    file_.writer().write(TlabRefill{id_of(thread), offset_of(tlab.start()), size.bytes()});
  }
}

void Recorder::slow_path_entered(Words /*size*/) {
  state_of(*Thread::current()).progress.took_slow_path = true;
}

void Recorder::ended(Thread& thread, const heap::Request& request, Object* object) {
  ThreadState& state = state_of(thread);
  if (!is_recording()) {
    return;
  }
  const StackReader stack(thread);
  const ThreadState::Progress& progress = state.progress;
  const heap::Reason& reason = thread.tlab.slow_path_reason();
  const auto lock = begin_writing();
  if (progress.took_slow_path && reason.rule != heap::Rule::kEdenHasRoom) {
    file_.writer().write(event_of({reason, {1, request.size}}, id_of(thread), /*in_collection=*/false));
  }
  if (object == nullptr) {
    return;
  }
  Allocation allocation{.thread = id_of(thread),
                        .klass = catalogue_.class_id(static_cast<const Klass&>(request.klass)),
                        .size = request.size.bytes(),
                        .offset = offset_of(object),
                        .cas_retries = progress.cas_retries,
                        .via = via_of(request.creator, stack),
                        .path = progress.took_slow_path ? path_of(reason.rule) : progress.path,
                        .purpose = purpose_of(thread.vm_task)};
  locate(allocation, thread, stack);
  file_.writer().write(allocation);
}

void Recorder::locate(Allocation& allocation, Thread& thread, const StackReader& stack) {
  const Origin origin = options_.stacks ? state_of(thread).stack.origin(stack, catalogue_)
                                        : Origin{catalogue_.first_site(stack)};
  allocation.site = origin.site;
  allocation.stack = origin.stack;
}

// TLAB hits in the fast tier.

// A negative number keeps a site out of the AllocationLog, which has no room for a stack.
void Recorder::site_translated(Klass& klass, std::span<const Location> calls,
                               std::optional<int32_t>& site_number) {
  const auto site = std::ranges::find_if(calls, [](Location call) { return !is_plumbing(*call.method); });
  const bool needs_stack = options_.stacks || site == calls.end();
  const std::lock_guard lock(file_);
  const auto index = static_cast<int32_t>(inline_sites_.size());
  inline_sites_.push_back({.via = klass.is_array() ? Via::kArray : via_of_new(calls.front()),
                           .klass = &klass,
                           .site = needs_stack ? std::nullopt : std::optional(*site)});
  site_number = needs_stack ? ~index : index;
}

// All that the op itself tells.
Allocation Recorder::describe_hit(InlineSite& op, ThreadId thread, runtime::VmTask vm_task) {
  if (op.class_id == ClassId::kNone) {
    op.class_id = catalogue_.class_id(*op.klass);
    op.site_id = op.site ? catalogue_.site_id(*op.site) : SiteId::kNone;
  }
  return {.thread = thread,
          .klass = op.class_id,
          .site = op.site_id,
          .via = op.via,
          .purpose = purpose_of(vm_task)};
}

void Recorder::allocated_inline(Thread& thread, const runtime::Frame& frame, int32_t site_number,
                                Object* object, Words size) {
  if (!is_recording()) {
    return;
  }
  const auto lock = begin_writing();
  Allocation allocation = describe_hit(inline_sites_[site_number < 0 ? ~site_number : site_number],
                                       id_of(thread), thread.vm_task);
  allocation.size = size.bytes();
  allocation.offset = offset_of(object);
  allocation.path = runtime::FrameStore::holds(object) ? Path::kStack : Path::kTlab;
  if (site_number < 0) {
    locate(allocation, thread, StackReader(frame));
  }
  file_.writer().write(allocation);

  // Only where threads take turns can the next event of another thread take the log back in time. A source
  // includes the purpose, which the end of boot changes.
  if (is_deterministic_ && !is_booting_ && state_of(thread).knows_name) {
    borrower_ = &thread;
    thread.allocation_log.store(&log_, std::memory_order_relaxed);
    borrower_id_ = allocation.thread;
    next_logged_offset_ = offset_of(thread.tlab.top());
  }
}

// The borrower may be adding more meanwhile.
void Recorder::write_logged_hits() {
  Writer& writer = file_.writer();
  const size_t count = log_.count.load(std::memory_order_acquire);
  uint64_t offset = next_logged_offset_;
  for (const runtime::AllocationLog::Entry& entry :
       std::span(log_.entries).first(count).subspan(logged_hits_written_)) {
    InlineSite& op = inline_sites_[entry.site_number];
    uint32_t& source = op.source_by_task[static_cast<size_t>(entry.vm_task)];
    const uint64_t size = Words(entry.words).bytes();
    const Path path = entry.is_in_frame ? Path::kStack : Path::kTlab;
    if (!writer.write_as_predicted(source, size, path, offset)) [[unlikely]] {
      Allocation allocation = describe_hit(op, borrower_id_, entry.vm_task);
      allocation.size = size;
      allocation.offset = offset;
      allocation.path = path;
      source = writer.write(allocation);
    }
    offset += entry.is_in_frame ? 0 : size;
  }
  next_logged_offset_ = offset;
  logged_hits_written_ = count;
}

std::unique_lock<LiveFile> Recorder::begin_writing() {
  std::unique_lock lock(file_);
  if (borrower_ != nullptr) {
    write_logged_hits();
    std::exchange(borrower_, nullptr)->allocation_log.store(nullptr, std::memory_order_relaxed);
    log_.count.store(0, std::memory_order_relaxed);
    logged_hits_written_ = 0;
  }
  return lock;
}

// Other events.

void Recorder::class_initializing(Thread& thread, Klass& klass) {
  if (awaits_source_program_ && is_from_source_file(klass) && awaits_source_program_.exchange(false)) {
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
    file_.writer().write(TlabRetire{id_of(thread), offset_of(tlab.top()), waste.bytes(), reason});
  }
}

std::vector<Space> Recorder::describe(std::span<const heap::SpaceFacts> spaces) const {
  std::vector<Space> described;
  for (const heap::SpaceFacts& space : spaces) {
    described.push_back({std::string(space.name), offset_of(space.bottom), space.used(), space.capacity()});
  }
  return described;
}

void Recorder::pause_began(const heap::Pause& /*pause*/) {
  const auto lock = begin_writing();
  for (const auto& thread : the_runtime().threads().all()) {
    write_retirement(*thread, RetireReason::kCollection);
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
}

}  // namespace edenvm::vm::trace
