// Reads a trace, an event at a time, in memory that does not grow with the number of events. Every id that it
// gives out is defined, and every enumerator valid, whatever the file holds; otherwise it throws ReadError.
#pragma once

#include <string>
#include <vector>

#include "vm/trace/format/chunk_reader.hpp"
#include "vm/trace/format/definitions.hpp"
#include "vm/trace/format/events.hpp"
#include "vm/trace/format/record_parser.hpp"

namespace edenvm::vm::trace {

enum class Event { kAllocation, kTlabRefill, kTlabRetire, kHeap, kCollection, kClassInit, kPlacement, kEnd };

class Reader {
 public:
  explicit Reader(std::string path);

  const Header& header() const { return header_; }
  const Definitions& definitions() const { return definitions_; }
  const ChunkReader& file() const { return file_; }

  // Moves to the next event, which the accessor of its kind then gives. After the last, always kEnd.
  Event next();

  const Allocation& allocation() const { return allocation_; }
  SourceId source() const { return source_; }  // Of that allocation.
  const TlabRefill& refill() const { return refill_; }
  const TlabRetire& retire() const { return retire_; }
  const HeapGeometry& geometry() const { return geometry_; }
  const Collection& collection() const { return collection_; }
  const ClassInit& class_init() const { return class_init_; }
  const Placement& placement() const { return placement_; }

  // So far, the present one included.
  uint64_t event_count() const { return allocations_ + other_events_; }
  // After kEnd: false if the recording was cut short, as by SIGKILL or a full disk.
  bool is_complete() const { return is_complete_; }

 private:
  struct Prediction {
    uint64_t size = 0;
    StackId stack = StackId::kNone;
    Path path = Path::kTlab;
  };

  bool has_record();
  RecordParser expect(Record kind);
  void read_header();
  void read_allocation(uint64_t code);
  void read_corrections(Prediction& prediction, uint64_t& offset_error);
  void read_definition(Record kind, RecordParser& body);
  Event read_event(Record kind, RecordParser& body);
  void read_end(RecordParser& body);

  std::string text(RecordParser& body);
  ThreadId thread(RecordParser& body) const;
  ClassId klass(RecordParser& body) const;
  SiteId site(RecordParser& body) const;

  ChunkReader file_;
  RecordParser chunk_;
  Header header_;
  Definitions definitions_;
  size_t text_bytes_ = 0;

  std::vector<Prediction> predictions_{1};    // By source.
  std::vector<uint64_t> next_offsets_ = {0};  // By thread.

  Allocation allocation_;
  SourceId source_ = SourceId::kNone;
  TlabRefill refill_;
  TlabRetire retire_;
  HeapGeometry geometry_;
  Collection collection_;
  ClassInit class_init_;
  Placement placement_;

  uint64_t allocations_ = 0;
  uint64_t allocated_bytes_ = 0;
  uint64_t other_events_ = 0;
  bool has_ended_ = false;
  bool is_complete_ = false;
};

}  // namespace edenvm::vm::trace
