// How the heap filled and emptied, for the page's chart and its map of eden. However long the trace, it keeps
// a bounded sample. Time is the number of bytes allocated, since a trace has no clock.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "tools/edenvm/report/json.hpp"
#include "tools/edenvm/report/scan.hpp"

namespace edenvm::tools::report {

class HeapHistory {
 public:
  explicit HeapHistory(const Scan& scan) : scan_(scan) {}

  // Takes the event at which the scan stands, selected or not: all allocations fill the heap.
  void add(trace::Event event);

  // The fields "timeline" and "maps" of the page's data.
  void write(Json& json, size_t timeline_bytes, size_t bytes_per_map) const;

 private:
  using Levels = std::array<uint64_t, 3>;  // The use of eden, of the survivors and of the old generation.

  struct Sample {
    uint64_t number;  // Collections count from 1.
    uint64_t time;
    std::string kind;
    std::string cause;
    Levels before;
    Levels after;
    uint64_t uncollected;  // After it.
  };

  struct CensusSum {
    uint64_t time;
    uint64_t bytes;
  };

  enum class Use { kTlab, kDirect, kFiller };

  struct Piece {
    Use use;
    trace::ThreadId thread;
    uint64_t offset;  // From eden's bottom.
    uint64_t size;
    uint64_t objects;  // Direct allocations that follow each other are one piece.
  };

  // Eden between two collections.
  struct Map {
    uint64_t collections_before = 0;
    uint64_t capacity = 0;
    uint64_t used_before = 0;  // By what a collection left there, or what came before the trace.
    uint64_t piece_count = 0;  // Those that were not kept included.
    std::vector<Piece> pieces;
  };

  static Levels levels_of(const std::vector<trace::Space>& spaces);
  void add_piece(Use use, trace::ThreadId thread, uint64_t offset, uint64_t size);
  void add_lifetime_event(trace::Event event);
  void add_collection(const trace::Collection& collection);
  void write_timeline(Json& json, size_t byte_limit) const;
  void write_map(Json& json, const Map& map, size_t byte_limit) const;

  const Scan& scan_;
  size_t file_index_ = 0;
  uint64_t time_ = 0;
  std::vector<trace::Space> spaces_;  // As last told, and filled further by each piece.
  std::optional<Levels> start_;

  uint64_t collections_ = 0;
  uint64_t stride_ = 1;  // Every so manyth collection is a sample.
  std::vector<Sample> samples_;

  uint64_t uncollected_ = 0;         // The bytes of the recorded objects that have not been seen to die.
  std::vector<CensusSum> censuses_;  // The first few hundred, and the latest.

  std::vector<Map> maps_;  // The first few, and the latest that a collection ended.
  Map present_map_;
};

}  // namespace edenvm::tools::report
