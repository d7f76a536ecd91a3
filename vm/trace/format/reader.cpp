#include "vm/trace/format/reader.hpp"

#include <algorithm>
#include <utility>

namespace edenvm::vm::trace {
namespace {

std::string label(RecordParser& body) {
  return std::string(body.bytes(kMaxLabelBytes));
}

std::vector<Space> read_spaces(RecordParser& body) {
  std::vector<Space> spaces(body.below<size_t>(kMaxSpaces + 1, "number of spaces"));
  for (Space& space : spaces) {
    space = {label(body), body.number(), body.number(), body.number()};
  }
  return spaces;
}

}  // namespace

// A single file is opened only once, so it may be a pipe.
Reader::Reader(std::vector<std::string> paths) : paths_(std::move(paths)), dictionary_(paths_.size() > 1) {
  uint32_t shared_fields = kKnownFields;
  bool are_deterministic = true;
  for (size_t index = paths_.size(); index-- > 0;) {
    open(index);
    shared_fields &= state_.header.fields;
    are_deterministic &= state_.header.deterministic;
  }
  header_ = state_.header;
  header_.fields = shared_fields;
  header_.deterministic = are_deterministic;
}

void Reader::open(size_t index) {
  file_.emplace(paths_[index]);
  next_file_ = index + 1;
  state_ = {};
  chunk_ = RecordParser();
  allocation_ = {};
  threads_.front() = {};
  try {
    read_header(state_.header);
  } catch (const Damage& damage) {
    file_->reject_as_damaged(damage.what);
  }
  dictionary_.begin_file(state_.header.has_stack_changes);
}

bool Reader::has_record() {
  while (chunk_.at_end()) {
    const std::optional<std::string_view> content = state_.has_ended ? std::nullopt : file_->next();
    if (!content) {
      state_.has_ended = true;
      return false;
    }
    chunk_ = RecordParser(*content);
  }
  return true;
}

RecordParser Reader::expect(Record kind) {
  if (!has_record()) {
    file_->reject_as_unfinished();
  }
  if (chunk_.number() != index_of(kind)) {
    RecordParser::reject("it does not begin with a header");
  }
  return RecordParser(chunk_.bytes(kMaxChunkContent));
}

void Reader::read_header(Header& header) {
  Dictionary words_of_file(false);  // The words of many files must not add up to the limit on text.
  Dictionary& texts = paths_.size() > 1 ? words_of_file : dictionary_;
  RecordParser body = expect(Record::kHeader);
  header.vm = texts.text(body);
  header.vm_version = texts.text(body);
  header.jdk_version = texts.text(body);
  header.fields = body.number() & kKnownFields;
  const uint64_t flags = body.number();
  header.deterministic = (flags & kDeterministicFlag) != 0;
  header.includes_boot = (flags & kBootFlag) != 0;
  header.has_stack_changes = file_->version() >= 2;
  header.options.resize(body.below<size_t>(kMaxWords + 1, "number of options"));
  header.program.resize(body.below<size_t>(kMaxWords + 1, "number of arguments"));
  for (std::vector<std::string>* words : {&header.options, &header.program}) {
    for (std::string& word : *words) {
      body = expect(Record::kWord);
      word = texts.text(body);
    }
  }
}

Event Reader::next() {
  try {
    while (true) {
      if (chunk_.at_end() && !has_record()) [[unlikely]] {
        if (next_file_ == paths_.size()) {
          return Event::kEnd;
        }
        open(next_file_);
        continue;
      }
      const uint64_t code = chunk_.number();
      if (code >= kFirstAllocationCode) [[likely]] {
        read_allocation(code - kFirstAllocationCode);
        ++events_;
        return Event::kAllocation;
      }
      const auto kind = static_cast<Record>(code);
      RecordParser body(chunk_.bytes(kMaxChunkContent));
      if (const std::optional<Event> event = read_record(kind, body)) {
        state_.other_events += kind <= Record::kPlacement ? 1 : 0;
        ++events_;
        return *event;
      }
    }
  } catch (const Damage& damage) {
    file_->reject_as_damaged(damage.what);
  }
}

inline void Reader::read_allocation(uint64_t code) {
  Prediction& prediction =
      state_.predictions[RecordParser::checked<size_t>(code / 2 + 1, state_.predictions.size(), "source")];
  source_ = prediction.source;
  const Source& source = definitions()[source_];
  uint64_t offset_error = 0;
  allocation_.cas_retries = 0;
  if (code % 2 != 0) {
    read_corrections(prediction, offset_error);
  }
  ThreadState& thread = threads_[index_of(allocation_.thread)];
  if (state_.header.has_stack_changes && prediction.callers != thread.callers &&
      source.site != SiteId::kNone) {
    prediction.callers = thread.callers;
    prediction.stack = dictionary_.push(thread.callers, source.site);
  }
  allocation_.klass = source.klass;
  allocation_.site = source.site;
  allocation_.via = source.via;
  allocation_.purpose = source.purpose;
  allocation_.size = prediction.size;
  allocation_.path = prediction.path;
  allocation_.stack = thread.lost_callers == 0 ? prediction.stack : StackId::kNone;
  if (prediction.path == Path::kStack) {
    allocation_.offset = 0;
  } else if (state_.header.has(kOffsetField)) {
    allocation_.offset = thread.next_offset + offset_error;
    thread.next_offset = allocation_.offset + prediction.size;
  }
  ++state_.allocations;
  state_.allocated_bytes += prediction.size;
}

void Reader::read_corrections(Prediction& prediction, uint64_t& offset_error) {
  const auto corrections = chunk_.below<unsigned>(2 * kExtensionCorrection, "set of corrections");
  if ((corrections & kThreadCorrection) != 0) {
    allocation_.thread = dictionary_.thread(chunk_);
  }
  if ((corrections & kSizeCorrection) != 0) {
    prediction.size = chunk_.below<uint64_t>(kMaxObjectBytes + 1, "size");
  }
  if ((corrections & kPathCorrection) != 0) {
    prediction.path = chunk_.below<Path>(kPathNames.size(), "path");
  }
  if ((corrections & kOffsetCorrection) != 0) {
    offset_error = chunk_.signed_number();
  }
  if ((corrections & kCasRetriesCorrection) != 0) {
    allocation_.cas_retries = chunk_.below<uint32_t>(uint64_t{1} << 32, "number of retries");
  }
  if ((corrections & kStackCorrection) != 0 && state_.header.has_stack_changes) {
    read_stack_change(chunk_, threads_[index_of(allocation_.thread)]);
  } else if ((corrections & kStackCorrection) != 0) {
    const uint64_t stack = prediction.stack_in_file + static_cast<uint64_t>(chunk_.signed_number());
    prediction.stack = dictionary_.stack(stack);
    prediction.stack_in_file = stack;
  }
  if ((corrections & kExtensionCorrection) != 0) {
    chunk_.bytes(kMaxChunkContent);
  }
}

void Reader::read_stack_change(RecordParser& body, ThreadState& thread) {
  uint64_t pops = body.number();
  const uint64_t lost_pops = std::min(pops, thread.lost_callers);
  thread.lost_callers -= lost_pops;
  for (pops -= lost_pops; pops > 0; --pops) {
    if (thread.callers == StackId::kNone) {
      RecordParser::reject("it pops more frames than a stack has");
    }
    thread.callers = definitions()[thread.callers].callers;
  }
  for (uint64_t pushes = body.number(); pushes > 0; --pushes) {
    const SiteId frame = dictionary_.site(body);
    const StackId pushed =
        thread.lost_callers == 0 ? dictionary_.push(thread.callers, frame) : StackId::kNone;
    thread.lost_callers += pushed == StackId::kNone ? 1 : 0;
    thread.callers = pushed == StackId::kNone ? thread.callers : pushed;
  }
}

// Nothing unless the record is an event. The elements of a braced list are evaluated in order.
std::optional<Event> Reader::read_record(Record kind, RecordParser& body) {
  const auto thread = [&] { return dictionary_.thread(body); };
  switch (kind) {
    case Record::kHeader:
    case Record::kWord: RecordParser::reject("it has a second header");
    case Record::kEnd: read_end(body); return std::nullopt;
    case Record::kCallers: {
      ThreadState& changed = threads_[index_of(thread())];
      if (state_.header.has_stack_changes) {
        read_stack_change(body, changed);
      }
      return std::nullopt;
    }
    case Record::kTlabRefill:
      refill_ = {thread(), body.number(), body.number()};
      threads_[index_of(refill_.thread)].next_offset = refill_.offset;
      return Event::kTlabRefill;
    case Record::kTlabRetire:
      retire_ = {thread(), body.number(), body.number(),
                 body.below<RetireReason>(kRetireReasonNames.size(), "reason")};
      return Event::kTlabRetire;
    case Record::kHeap: geometry_ = {read_spaces(body)}; return Event::kHeap;
    case Record::kCollection:
      collection_ = {thread(), label(body), label(body), read_spaces(body), read_spaces(body)};
      return Event::kCollection;
    case Record::kClassInit: class_init_ = {thread(), dictionary_.klass(body)}; return Event::kClassInit;
    case Record::kPlacement:
      placement_ = {
          thread(),     body.below<bool>(2, "occasion"), label(body), label(body), label(body), body.number(),
          body.number()};
      return Event::kPlacement;
    case Record::kFate:
      fate_ = {dictionary_.source(body.number()), body.below<bool>(2, "fate"),
               body.below<uint32_t>(uint64_t{1} << 32, "age"), body.number(), body.number()};
      return Event::kFate;
    case Record::kCensus:
      census_ = {body.below<Occasion>(kOccasionNames.size(), "occasion"), body.number()};
      return Event::kCensus;
    case Record::kLive:
      live_ = {thread(),
               dictionary_.source(body.number()),
               dictionary_.stack(body.number()),
               dictionary_.holder(body),
               body.number(),
               body.number()};
      return Event::kLive;
    default: break;
  }
  dictionary_.read(kind, body);
  threads_.resize(definitions().threads.size());
  if (kind == Record::kSource) {
    state_.predictions.push_back({dictionary_.source(state_.predictions.size())});
  }
  return std::nullopt;
}

void Reader::read_end(RecordParser& body) {
  if (body.number() != state_.allocations || body.number() != state_.allocated_bytes ||
      body.number() != state_.other_events) {
    RecordParser::reject("its events do not add up to the totals at its end");
  }
  if (const auto status = body.last_below<int>(257, "exit status");
      status != 0 && ending_.exit_status.value_or(0) == 0) {
    ending_.exit_status = status - 1;
  }
  if (!body.at_end() && ending_.lost_repeatability.empty()) {
    ending_.lost_repeatability = label(body);
  }
  if (!chunk_.at_end() || !file_->at_end()) {
    RecordParser::reject("it goes on after its end");
  }
  state_.has_ended = true;
  ++complete_files_;
}

}  // namespace edenvm::vm::trace
