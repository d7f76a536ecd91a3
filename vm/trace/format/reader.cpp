#include "vm/trace/format/reader.hpp"

#include <utility>

namespace edenvm::vm::trace {
namespace {

template <typename Definition>
void define(std::vector<Definition>& table, Definition definition, size_t limit, const char* things) {
  if (table.size() > limit) {
    RecordParser::reject("it defines more than " + std::to_string(limit) + " " + things);
  }
  table.push_back(std::move(definition));
}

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

Reader::Reader(std::string path) : file_(std::move(path)) {
  try {
    read_header();
  } catch (const Damage& damage) {
    file_.reject_as_damaged(damage.what);
  }
}

bool Reader::has_record() {
  while (chunk_.at_end()) {
    const std::optional<std::string_view> content = has_ended_ ? std::nullopt : file_.next();
    if (!content) {
      has_ended_ = true;
      return false;
    }
    chunk_ = RecordParser(*content);
  }
  return true;
}

RecordParser Reader::expect(Record kind) {
  if (!has_record()) {
    file_.reject_as_unfinished();
  }
  if (chunk_.number() != index_of(kind)) {
    RecordParser::reject("it does not begin with a header");
  }
  return RecordParser(chunk_.bytes(kMaxChunkContent));
}

void Reader::read_header() {
  RecordParser body = expect(Record::kHeader);
  header_.vm = text(body);
  header_.vm_version = text(body);
  header_.jdk_version = text(body);
  header_.fields = body.number() & kAllFields;
  const uint64_t flags = body.number();
  header_.deterministic = (flags & kDeterministicFlag) != 0;
  header_.includes_boot = (flags & kBootFlag) != 0;
  header_.options.resize(body.below<size_t>(kMaxWords + 1, "number of options"));
  header_.program.resize(body.below<size_t>(kMaxWords + 1, "number of arguments"));
  for (std::vector<std::string>* words : {&header_.options, &header_.program}) {
    for (std::string& word : *words) {
      body = expect(Record::kWord);
      word = text(body);
    }
  }
}

Event Reader::next() {
  try {
    while (!chunk_.at_end() || has_record()) {
      const uint64_t code = chunk_.number();
      if (code >= kFirstAllocationCode) [[likely]] {
        read_allocation(code - kFirstAllocationCode);
        return Event::kAllocation;
      }
      const auto kind = static_cast<Record>(code);
      RecordParser body(chunk_.bytes(kMaxChunkContent));
      if (kind >= Record::kTlabRefill && kind <= Record::kPlacement) {
        ++other_events_;
        return read_event(kind, body);
      }
      read_definition(kind, body);
    }
    return Event::kEnd;
  } catch (const Damage& damage) {
    file_.reject_as_damaged(damage.what);
  }
}

inline void Reader::read_allocation(uint64_t code) {
  source_ = RecordParser::checked<SourceId>(code / 2 + 1, predictions_.size(), "source");
  const Source& source = definitions_[source_];
  Prediction& prediction = predictions_[index_of(source_)];
  uint64_t offset_error = 0;
  allocation_.cas_retries = 0;
  if (code % 2 != 0) {
    read_corrections(prediction, offset_error);
  }
  allocation_.klass = source.klass;
  allocation_.site = source.site;
  allocation_.via = source.via;
  allocation_.purpose = source.purpose;
  allocation_.size = prediction.size;
  allocation_.path = prediction.path;
  allocation_.stack = prediction.stack;
  if (prediction.path == Path::kStack) {
    allocation_.offset = 0;
  } else if (header_.has(kOffsetField)) {
    uint64_t& next_offset = next_offsets_[index_of(allocation_.thread)];
    allocation_.offset = next_offset + offset_error;
    next_offset = allocation_.offset + prediction.size;
  }
  ++allocations_;
  allocated_bytes_ += prediction.size;
}

void Reader::read_corrections(Prediction& prediction, uint64_t& offset_error) {
  const auto corrections = chunk_.below<unsigned>(2 * kExtensionCorrection, "set of corrections");
  if ((corrections & kThreadCorrection) != 0) {
    allocation_.thread = thread(chunk_);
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
  if ((corrections & kStackCorrection) != 0) {
    const uint64_t stack = index_of(prediction.stack) + chunk_.signed_number();
    prediction.stack = RecordParser::checked<StackId>(stack, definitions_.stacks.size(), "stack");
  }
  if ((corrections & kExtensionCorrection) != 0) {
    chunk_.bytes(kMaxChunkContent);
  }
}

// Here and below, the elements of a braced list are evaluated in order.
void Reader::read_definition(Record kind, RecordParser& body) {
  Definitions& known = definitions_;
  switch (kind) {
    case Record::kHeader:
    case Record::kWord: RecordParser::reject("it has a second header");
    case Record::kEnd: return read_end(body);
    case Record::kThread:
      next_offsets_.push_back(0);
      return define(known.threads, text(body), kMaxThreads, "threads");
    case Record::kThreadName: {
      std::string& name = known.threads[index_of(thread(body))];
      text_bytes_ -= name.size();
      text(body).swap(name);  // Unlike an assignment, frees a longer name's memory.
      return;
    }
    case Record::kClass: return define(known.classes, text(body), kMaxClasses, "classes");
    case Record::kMethod:
      return define(known.methods, {klass(body), text(body), text(body), text(body)}, kMaxMethods, "methods");
    case Record::kSite: {
      const Site site{body.below<MethodId>(known.methods.size(), "method"),
                      static_cast<int32_t>(body.signed_number()), static_cast<int32_t>(body.signed_number())};
      return define(known.sites, site, kMaxSites, "sites");
    }
    case Record::kStack: {
      const size_t callers = known.stacks.size() - 1 - body.below<size_t>(known.stacks.size(), "caller");
      return define(known.stacks, {static_cast<StackId>(callers), site(body)}, kMaxStacks, "stacks");
    }
    case Record::kSource: {
      const Source source{klass(body), site(body), body.below<Via>(kViaNames.size(), "via"),
                          body.below<Purpose>(kPurposeNames.size(), "mark")};
      predictions_.emplace_back();
      return define(known.sources, source, kMaxSources, "sources");
    }
    default: return;  // A kind that a later release added, and that can be done without.
  }
}

Event Reader::read_event(Record kind, RecordParser& body) {
  switch (kind) {
    case Record::kTlabRefill:
      refill_ = {thread(body), body.number(), body.number()};
      next_offsets_[index_of(refill_.thread)] = refill_.offset;
      return Event::kTlabRefill;
    case Record::kTlabRetire:
      retire_ = {thread(body), body.number(), body.number(),
                 body.below<RetireReason>(kRetireReasonNames.size(), "reason")};
      return Event::kTlabRetire;
    case Record::kHeap: geometry_ = {read_spaces(body)}; return Event::kHeap;
    case Record::kCollection:
      collection_ = {thread(body), label(body), label(body), read_spaces(body), read_spaces(body)};
      return Event::kCollection;
    case Record::kPlacement:
      placement_ = {
          thread(body), body.below<bool>(2, "occasion"), label(body), label(body), label(body), body.number(),
          body.number()};
      return Event::kPlacement;
    default: class_init_ = {thread(body), klass(body)}; return Event::kClassInit;
  }
}

void Reader::read_end(RecordParser& body) {
  if (body.number() != allocations_ || body.number() != allocated_bytes_ || body.number() != other_events_) {
    RecordParser::reject("its events do not add up to the totals at its end");
  }
  if (!chunk_.at_end() || !file_.at_end()) {
    RecordParser::reject("it goes on after its end");
  }
  has_ended_ = true;
  is_complete_ = true;
}

std::string Reader::text(RecordParser& body) {
  const std::string_view bytes = body.bytes(kMaxTextBytes);
  text_bytes_ += bytes.size();
  if (text_bytes_ >= kMaxTextInAll) {
    RecordParser::reject("its names take " + std::to_string(kMaxTextInAll) + " bytes or more");
  }
  return std::string(bytes);
}

ThreadId Reader::thread(RecordParser& body) const {
  return body.below<ThreadId>(definitions_.threads.size(), "thread");
}

ClassId Reader::klass(RecordParser& body) const {
  return body.below<ClassId>(definitions_.classes.size(), "class");
}

SiteId Reader::site(RecordParser& body) const {
  return body.below<SiteId>(definitions_.sites.size(), "site");
}

}  // namespace edenvm::vm::trace
