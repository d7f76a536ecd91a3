// Reads a trace, or several as one run, an event at a time and in memory that does not grow with the number
// of events. Every id that it gives out is defined, and every enumerator valid, whatever the file holds;
// otherwise it throws ReadError.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "vm/trace/format/chunk_reader.hpp"
#include "vm/trace/format/dictionary.hpp"
#include "vm/trace/format/events.hpp"
#include "vm/trace/format/record_parser.hpp"

namespace edenvm::vm::trace {

enum class Event {
  kAllocation,
  kTlabRefill,
  kTlabRetire,
  kHeap,
  kCollection,
  kClassInit,
  kPlacement,
  kFate,
  kCensus,
  kLive,
  kEnd
};

class Reader {
 public:
  explicit Reader(std::string path) : Reader(std::vector{std::move(path)}) {}
  // The files are read one after another.
  explicit Reader(std::vector<std::string> paths);

  // That of the first file, less the fields and the repeatability that another lacks.
  const Header& header() const { return header_; }
  const Definitions& definitions() const { return dictionary_.definitions(); }
  const ChunkReader& file() const { return *file_; }  // The present one.
  size_t file_count() const { return paths_.size(); }
  size_t file_index() const { return next_file_ - 1; }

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
  const Fate& fate() const { return fate_; }
  const Census& census() const { return census_; }
  const Live& live() const { return live_; }

  // So far, the present one included.
  uint64_t event_count() const { return events_; }
  // After kEnd: false if the recording was cut short, as by SIGKILL or a full disk.
  bool is_complete() const { return complete_files_ == paths_.size(); }
  // After kEnd. Of several files, the first status other than 0 counts, and the first cause.
  const Ending& ending() const { return ending_; }

 private:
  struct Prediction {
    SourceId source = SourceId::kNone;
    uint64_t size = 0;
    Path path = Path::kTlab;
    uint32_t stack_in_file = 0;
    StackId stack = StackId::kNone;
    StackId callers{~0U};  // With stack changes: those for which `stack` was last looked up.
  };

  struct ThreadState {
    uint64_t next_offset = 0;
    StackId callers = StackId::kNone;
    uint64_t lost_callers = 0;  // Inner frames for which the table of stacks had no room.
  };

  // All that starts afresh with each file.
  struct FileState {
    Header header;
    std::vector<Prediction> predictions{1};  // By the file's id of the source.
    uint64_t allocations = 0;
    uint64_t allocated_bytes = 0;
    uint64_t other_events = 0;
    bool has_ended = false;
  };

  void open(size_t index);
  bool has_record();
  RecordParser expect(Record kind);
  void read_header(Header& header);
  void read_allocation(uint64_t code);
  void read_corrections(Prediction& prediction, uint64_t& offset_error);
  void read_stack_change(RecordParser& body, ThreadState& thread);
  std::optional<Event> read_record(Record kind, RecordParser& body);
  void read_end(RecordParser& body);

  const std::vector<std::string> paths_;
  size_t next_file_ = 0;
  size_t complete_files_ = 0;
  std::optional<ChunkReader> file_;
  FileState state_;
  RecordParser chunk_;
  Header header_;
  Dictionary dictionary_;
  std::vector<ThreadState> threads_{1};

  Allocation allocation_;
  SourceId source_ = SourceId::kNone;
  TlabRefill refill_;
  TlabRetire retire_;
  HeapGeometry geometry_;
  Collection collection_;
  ClassInit class_init_;
  Placement placement_;
  Fate fate_;
  Census census_;
  Live live_;
  Ending ending_;
  uint64_t events_ = 0;
};

}  // namespace edenvm::vm::trace
