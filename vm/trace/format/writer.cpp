// An allocation is written as its source (class, site, via and purpose) and the ways in which it differs from
// the prediction: the same thread as the last one, the same size, path and stack as the source's last, and
// the offset at which the thread's last object ended. Mostly it differs in none, and takes a byte or two.
#include "vm/trace/format/writer.hpp"

#include <algorithm>
#include <span>
#include <unordered_map>
#include <utility>

#include "vm/trace/format/chunk_writer.hpp"
#include "vm/trace/format/encoding.hpp"
#include "vm/trace/format/id_table.hpp"
#include "vm/trace/format/record_builder.hpp"
#include "vm/trace/format/site_stack.hpp"

namespace edenvm::vm::trace {
namespace {

struct SourceState {
  uint64_t size = 0;
  StackId stack = StackId::kNone;
  Path path = Path::kTlab;
};

struct ThreadState {
  uint64_t next_offset = 0;
  size_t name_bytes = 0;
  SiteStack callers = {};  // Of its last allocation.
};

// Pops all but `kept` of the callers, and pushes others.
[[gnu::always_inline]] inline char* put_change(char* out, SiteStack& callers, size_t kept,
                                               std::span<const SiteId> pushed) {
  out = put_number(put_number(out, callers.size() - kept), pushed.size());
  callers.cut_to(kept);
  SiteId* copy = callers.extend(pushed.size());
  for (const SiteId site : pushed) {
    out = put_number(out, index_of(site));
    *copy++ = site;
  }
  return out;
}

// Finds a definition by the body of its record.
using IdsByBytes = std::unordered_map<std::string, uint32_t>;

template <typename Element>
std::span<const Element> at_most(size_t limit, const std::vector<Element>& elements) {
  return std::span(elements).first(std::min(limit, elements.size()));
}

void add_spaces(RecordBuilder& record, const std::vector<Space>& all) {
  const std::span<const Space> spaces = at_most(kMaxSpaces, all);
  record.number(spaces.size());
  for (const Space& space : spaces) {
    record.text(space.name, kMaxLabelBytes).number(space.offset).number(space.used).number(space.capacity);
  }
}

}  // namespace

struct Writer::State {
  State(const std::string& path, const Header& header)
      : file(path, header.has_stack_changes ? 2 : 1),
        fields(header.fields),
        has_stack_changes(header.has_stack_changes) {}

  // What the trace holds of a field: zero, unless the header announces it.
  template <typename Value>
  Value stored(Field field, Value value) const {
    return (fields & field) != 0 ? value : Value{};
  }

  std::string_view pending() const { return {content.get(), static_cast<size_t>(top - content.get())}; }

  void end_chunk() {
    file.write(pending());
    top = content.get();
    checkpointed_bytes = 0;
  }

  void end_record(char* end) {
    top = end;
    if (pending().size() >= kChunkTarget) [[unlikely]] {
      end_chunk();
    }
  }

  void write(Record kind, std::string_view body) {
    end_record(std::ranges::copy(body, put_number(put_number(top, index_of(kind)), body.size())).out);
  }

  void write(const RecordBuilder& record) { write(record.kind(), record.body()); }

  void write_event(const RecordBuilder& record) {
    ++other_events;
    write(record);
  }

  // A trace that outgrows a limit ends there, and reads as one that was cut short.
  bool has_room(size_t count, size_t limit, const char* things) {
    if (count >= limit) {
      if (!pending().empty()) {
        end_chunk();
      }
      file.fail("It would have more than " + std::to_string(limit) + " " + things + ". Trace a shorter run");
    }
    return count < limit;
  }

  void write_with_text(const RecordBuilder& record) {
    text_bytes += record.text_bytes();
    if (has_room(text_bytes, kMaxTextInAll, "bytes of names")) {
      write(record);
    }
  }

  uint32_t define(IdsByBytes& known, const RecordBuilder& record, size_t limit, const char* things) {
    if (const auto found = known.find(record.body()); found != known.end()) {
      return found->second;
    }
    if (!has_room(known.size(), limit, things)) {
      return 0;
    }
    write_with_text(record);
    return known.emplace(record.body(), known.size() + 1).first->second;
  }

  uint32_t source_of(const Allocation& allocation) {
    const Via via = stored(kViaField, allocation.via);
    const Purpose purpose = stored(kPurposeField, allocation.purpose);
    const uint64_t key =
        IdTable::key(index_of(allocation.klass) << 8 | index_of(via) << 4 | index_of(purpose),
                     static_cast<uint32_t>(allocation.site));
    const uint32_t known = source_ids.find(key);
    return known != 0 ? known : define_source(key, allocation, via, purpose);
  }

  [[gnu::noinline]] uint32_t define_source(uint64_t key, const Allocation& allocation, Via via,
                                           Purpose purpose) {
    if (!has_room(source_ids.size(), kMaxSources, "pairs of class and site")) {
      return 0;
    }
    RecordBuilder record(Record::kSource);
    write(record.number(allocation.klass).number(allocation.site).number(via).number(purpose));
    sources.emplace_back();
    return source_ids.add(key);
  }

  ChunkWriter file;
  const uint32_t fields;
  const bool has_stack_changes;
  const std::unique_ptr<char[]> content = std::make_unique_for_overwrite<char[]>(kMaxChunkContent);
  char* top = content.get();
  size_t checkpointed_bytes = 0;

  IdsByBytes classes;
  IdsByBytes methods;
  IdsByBytes holders;
  IdTable sites;
  IdTable stacks;
  IdTable source_ids;
  size_t text_bytes = 0;

  // By id, so the first of each belongs to none.
  std::vector<SourceState> sources{1};
  std::vector<ThreadState> threads{1};
  ThreadId last_thread = ThreadId::kNone;

  uint64_t allocations = 0;
  uint64_t allocated_bytes = 0;
  uint64_t other_events = 0;
};

Writer::Writer(const std::string& path, const Header& header)
    : state_(std::make_unique<State>(path, header)) {
  const std::span<const std::string> options = at_most(kMaxWords, header.options);
  const std::span<const std::string> program = at_most(kMaxWords, header.program);
  RecordBuilder record(Record::kHeader);
  record.text(header.vm).text(header.vm_version).text(header.jdk_version).number(header.fields);
  record.number((header.deterministic ? kDeterministicFlag : 0) | (header.includes_boot ? kBootFlag : 0));
  state_->write_with_text(record.number(options.size()).number(program.size()));
  for (const std::span<const std::string> words : {options, program}) {
    for (const std::string& word : words) {
      state_->write_with_text(RecordBuilder(Record::kWord).text(word));
    }
  }
  state_->end_chunk();
}

Writer::~Writer() = default;

void Writer::start() {
  state_->file.start();
}

void Writer::checkpoint() {
  const std::string_view pending = state_->pending();
  if (pending.size() != state_->checkpointed_bytes && state_->file.write_provisionally(pending)) {
    state_->checkpointed_bytes = pending.size();
  }
}

void Writer::finish(const Ending& ending) {
  State& state = *state_;
  RecordBuilder record(Record::kEnd);
  record.number(state.allocations).number(state.allocated_bytes).number(state.other_events);
  if (ending != Ending()) {
    record.number(ending.exit_status ? *ending.exit_status + 1 : 0)
        .text(ending.lost_repeatability, kMaxLabelBytes);
  }
  state.write(record);
  if (!state.pending().empty()) {
    state.end_chunk();
  }
  state.file.close();
}

const std::string& Writer::error() const {
  return state_->file.error();
}

uint64_t Writer::event_count() const {
  return state_->allocations + state_->other_events;
}

ThreadId Writer::define_thread(std::string_view name, MethodId started_by_test) {
  std::vector<ThreadState>& threads = state_->threads;
  if (!state_->has_room(threads.size() - 1, kMaxThreads, "threads")) {
    return ThreadId::kNone;
  }
  RecordBuilder record(Record::kThread);
  state_->write_with_text(record.text(name).last_number(started_by_test));
  threads.push_back({.name_bytes = record.text_bytes()});
  return static_cast<ThreadId>(threads.size() - 1);
}

void Writer::rename_thread(ThreadId thread, std::string_view name) {
  RecordBuilder record(Record::kThreadName);
  record.number(thread).text(name);
  state_->text_bytes -= std::exchange(state_->threads[index_of(thread)].name_bytes, record.text_bytes());
  state_->write_with_text(record);
}

ClassId Writer::define_class(std::string_view name, ClassOrigin origin) {
  RecordBuilder record(Record::kClass);
  record.text(stable_class_name(name)).last_number(origin);
  return ClassId{state_->define(state_->classes, record, kMaxClasses, "classes")};
}

MethodId Writer::define_method(ClassId holder, std::string_view name, std::string_view descriptor,
                               std::string_view source_file, bool is_test) {
  RecordBuilder record(Record::kMethod);
  record.number(holder).text(name).text(descriptor).text(source_file).last_number(is_test);
  return MethodId{state_->define(state_->methods, record, kMaxMethods, "methods")};
}

SiteId Writer::define_site(MethodId method, int32_t bci, int32_t line) {
  const uint64_t key = IdTable::key(index_of(method), bci);
  if (const uint32_t known = state_->sites.find(key); known != 0) {
    return SiteId{known};
  }
  if (!state_->has_room(state_->sites.size(), kMaxSites, "sites")) {
    return SiteId::kNone;
  }
  state_->write(RecordBuilder(Record::kSite).number(method).signed_number(bci).signed_number(line));
  return SiteId{state_->sites.add(key)};
}

StackId Writer::define_stack(StackId callers, SiteId frame) {
  IdTable& stacks = state_->stacks;
  const uint64_t key = IdTable::key(index_of(callers), static_cast<uint32_t>(frame));
  if (const uint32_t known = stacks.find(key); known != 0) {
    return StackId{known};
  }
  if (stacks.size() == kMaxStacks) {
    return kTooManyStacks;
  }
  // The callers were mostly defined just before, so the distance is small.
  state_->write(RecordBuilder(Record::kStack).number(stacks.size() - index_of(callers)).number(frame));
  return StackId{stacks.add(key)};
}

HolderId Writer::define_holder(HolderId previous, std::string_view text) {
  RecordBuilder record(Record::kHolder);
  record.number(previous).text(text);
  const bool has_room = state_->holders.size() < kMaxHolders && state_->text_bytes < kMaxTextInAll / 2;
  return HolderId{has_room || state_->holders.contains(record.body())
                      ? state_->define(state_->holders, record, kMaxHolders, "references")
                      : 0};
}

SourceId Writer::define_source(const Allocation& allocation) {
  return SourceId{state_->source_of(allocation)};
}

void Writer::write(SourceId source_id, const Allocation& allocation, std::span<const SiteId> callers,
                   size_t unchanged) {
  State& state = *state_;
  SourceState& source = state.sources[index_of(source_id)];
  ThreadState& thread = state.threads[index_of(allocation.thread)];
  const Path path = state.stored(kPathField, allocation.path);
  const uint64_t offset_error =
      path == Path::kStack ? 0 : state.stored(kOffsetField, allocation.offset - thread.next_offset);
  const uint32_t cas_retries = state.stored(kCasRetriesField, allocation.cas_retries);
  const StackId stack =
      allocation.stack == kTooManyStacks ? StackId::kNone : state.stored(kStackField, allocation.stack);

  // The change is made as small as it can be, so that the bytes do not depend on how much the caller knew.
  const size_t shorter = std::min(callers.size(), thread.callers.size());
  size_t kept = std::min(unchanged, shorter);
  while (kept < shorter && callers[kept] == thread.callers.sites()[kept]) {
    ++kept;
  }
  for (; callers.size() - kept > kMaxPushesInRecord; kept += kMaxPushesInRecord)
    [[unlikely]] {
      std::string change((kMaxPushesInRecord + 3) * kMaxNumberBytes, 0);
      char* start = put_number(change.data(), index_of(allocation.thread));
      change.resize(put_change(start, thread.callers, kept, callers.subspan(kept, kMaxPushesInRecord)) -
                    change.data());
      state.write(Record::kCallers, change);
    }
  const bool is_other_stack = state.has_stack_changes
                                  ? kept != callers.size() || kept != thread.callers.size()
                                  : stack != source.stack;

  const unsigned corrections =
      (allocation.thread != state.last_thread ? kThreadCorrection : 0) |
      (allocation.size != source.size ? kSizeCorrection : 0) | (path != source.path ? kPathCorrection : 0) |
      (offset_error != 0 ? kOffsetCorrection : 0) | (cas_retries != 0 ? kCasRetriesCorrection : 0) |
      (is_other_stack ? kStackCorrection : 0);
  char* out = put_number(state.top,
                         kFirstAllocationCode + 2 * (index_of(source_id) - 1) + (corrections != 0 ? 1 : 0));
  if (corrections != 0) {
    const auto correct = [&](Correction correction, uint64_t value) {
      out = (corrections & correction) != 0 ? put_number(out, value) : out;
    };
    out = put_number(out, corrections);
    correct(kThreadCorrection, index_of(allocation.thread));
    correct(kSizeCorrection, allocation.size);
    correct(kPathCorrection, index_of(path));
    correct(kOffsetCorrection, zigzag(static_cast<int64_t>(offset_error)));
    correct(kCasRetriesCorrection, cas_retries);
    if (is_other_stack && state.has_stack_changes) {
      out = put_change(out, thread.callers, kept, callers.subspan(kept));
    } else {
      correct(kStackCorrection, zigzag(static_cast<int64_t>(index_of(stack) - index_of(source.stack))));
    }
    state.last_thread = allocation.thread;
    source = {allocation.size, stack, path};
  }
  thread.next_offset = path == Path::kStack ? thread.next_offset : allocation.offset + allocation.size;
  ++state.allocations;
  state.allocated_bytes += allocation.size;
  state.end_record(out);
}

void Writer::write(const TlabRefill& refill) {
  RecordBuilder record(Record::kTlabRefill);
  state_->write_event(record.number(refill.thread).number(refill.offset).number(refill.size));
  state_->threads[index_of(refill.thread)].next_offset = refill.offset;
}

void Writer::write(const TlabRetire& retire) {
  RecordBuilder record(Record::kTlabRetire);
  record.number(retire.thread).number(retire.filler_offset).number(retire.waste).number(retire.reason);
  state_->write_event(record);
}

void Writer::write(const HeapGeometry& geometry) {
  RecordBuilder record(Record::kHeap);
  add_spaces(record, geometry.spaces);
  state_->write_event(record);
}

void Writer::write(const Collection& collection) {
  RecordBuilder record(Record::kCollection);
  record.number(collection.thread).text(collection.kind, kMaxLabelBytes);
  record.text(collection.cause, kMaxLabelBytes);
  add_spaces(record, collection.before);
  add_spaces(record, collection.after);
  state_->write_event(record);
}

void Writer::write(const ClassInit& init) {
  state_->write_event(RecordBuilder(Record::kClassInit).number(init.thread).number(init.klass));
}

void Writer::write(const Placement& placement) {
  RecordBuilder record(Record::kPlacement);
  record.number(placement.thread).number(placement.in_collection).text(placement.rule, kMaxLabelBytes);
  record.text(placement.destination, kMaxLabelBytes).text(placement.reason, kMaxLabelBytes);
  state_->write_event(record.number(placement.objects).number(placement.size));
}

void Writer::write(const Fate& fate) {
  RecordBuilder record(Record::kFate);
  record.number(fate.source).number(fate.is_promotion).number(fate.age);
  state_->write(record.number(fate.objects).number(fate.size));
}

void Writer::write(const Census& census) {
  state_->write(RecordBuilder(Record::kCensus).number(census.occasion).number(census.rows));
}

void Writer::write(const Live& live) {
  RecordBuilder record(Record::kLive);
  record.number(live.thread)
      .number(live.source)
      .number(live.stack == kTooManyStacks ? StackId::kNone : live.stack);
  state_->write(record.number(live.holder).number(live.objects).number(live.size));
}

}  // namespace edenvm::vm::trace
