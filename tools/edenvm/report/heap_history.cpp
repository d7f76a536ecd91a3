#include "tools/edenvm/report/heap_history.hpp"

#include <algorithm>
#include <utility>

namespace edenvm::tools::report {
namespace {

constexpr size_t kMaxSamples = 1000;
constexpr size_t kMaxCensuses = 300;
constexpr size_t kMaxFinishedMaps = 4;
constexpr size_t kMaxPieces = 5000;

}  // namespace

HeapHistory::Levels HeapHistory::levels_of(const std::vector<trace::Space>& spaces) {
  Levels levels{};
  auto& [eden, survivors, old] = levels;
  for (const trace::Space& space : spaces) {
    eden += space.name == "eden" ? space.used : 0;
    survivors += space.name == "from" || space.name == "to" ? space.used : 0;
    old += space.name == "old" ? space.used : 0;
  }
  return levels;
}

void HeapHistory::add(trace::Event event) {
  const trace::Reader& reader = scan_.reader();
  if (event == trace::Event::kAllocation) {
    const trace::Allocation& allocation = reader.allocation();
    time_ += allocation.purpose == trace::Purpose::kBoot ? 0 : allocation.size;
    uncollected_ += allocation.path == trace::Path::kStack ? 0 : allocation.size;
    if (allocation.path != trace::Path::kTlab && allocation.path != trace::Path::kTlabRefill &&
        allocation.path != trace::Path::kStack) {
      add_piece(Use::kDirect, allocation.thread, allocation.offset, allocation.size);
    }
  } else if (event == trace::Event::kTlabRefill) {
    add_piece(Use::kTlab, reader.refill().thread, reader.refill().offset, reader.refill().size);
  } else if (event == trace::Event::kTlabRetire && reader.retire().waste != 0) {
    add_piece(Use::kFiller, reader.retire().thread, reader.retire().filler_offset, reader.retire().waste);
  } else if (event == trace::Event::kHeap) {
    spaces_ = reader.geometry().spaces;
    uncollected_ = reader.file_index() == std::exchange(file_index_, reader.file_index()) ? uncollected_ : 0;
    start_ = start_.value_or(levels_of(spaces_));
  } else if (event == trace::Event::kCollection) {
    add_collection(reader.collection());
  } else {
    add_lifetime_event(event);
  }
}

void HeapHistory::add_lifetime_event(trace::Event event) {
  const trace::Reader& reader = scan_.reader();
  if (event == trace::Event::kFate && !reader.fate().is_promotion) {
    uncollected_ -= std::min(uncollected_, reader.fate().size);
    if (!samples_.empty() && samples_.back().number == collections_) {
      samples_.back().uncollected = uncollected_;
    }
  } else if (event == trace::Event::kCensus) {
    censuses_.resize(std::min(censuses_.size() + 1, kMaxCensuses));
    censuses_.back() = {time_, 0};
  } else if (event == trace::Event::kLive && !censuses_.empty()) {
    censuses_.back().bytes += reader.live().size;
  }
}

void HeapHistory::add_piece(Use use, trace::ThreadId thread, uint64_t offset, uint64_t size) {
  const auto space = std::ranges::find_if(
      spaces_, [&](const trace::Space& candidate) { return offset - candidate.offset < candidate.capacity; });
  if (space == spaces_.end()) {
    return;
  }
  offset -= space->offset;
  const uint64_t used_before = std::exchange(space->used, std::max(space->used, offset + size));
  if (space->name != std::string_view("eden")) {
    return;
  }
  std::vector<Piece>& pieces = present_map_.pieces;
  if (pieces.empty()) {
    present_map_.capacity = space->capacity;
    present_map_.used_before = used_before;
  }
  if (use == Use::kDirect && !pieces.empty() && pieces.back().use == use && pieces.back().thread == thread &&
      pieces.back().offset + pieces.back().size == offset) {
    pieces.back().size += size;
    ++pieces.back().objects;
  } else if (++present_map_.piece_count <= kMaxPieces) {
    pieces.push_back({use, thread, offset, size, 1});
  }
}

void HeapHistory::add_collection(const trace::Collection& collection) {
  spaces_ = collection.after;
  if (collections_++ % stride_ == 0) {
    samples_.push_back({collections_, time_, collection.kind, collection.cause, levels_of(collection.before),
                        levels_of(collection.after), uncollected_});
  }
  if (samples_.size() > kMaxSamples) {
    stride_ *= 2;
    std::erase_if(samples_, [&](const Sample& sample) { return (sample.number - 1) % stride_ != 0; });
  }
  if (!present_map_.pieces.empty()) {
    maps_.resize(std::min(maps_.size() + 1, kMaxFinishedMaps));
    maps_.back() = std::move(present_map_);
  }
  present_map_ = Map();
  present_map_.collections_before = collections_;
}

void HeapHistory::write_timeline(Json& json, size_t byte_limit) const {
  const auto add_levels = [&](std::string_view key, const Levels& levels) {
    json.key(key).tuple(levels[0], levels[1], levels[2]);
  };
  json.key("timeline").begin_object().field("duration", time_).field("hasSpaces", start_.has_value());
  add_levels("start", start_.value_or(Levels{}));
  add_levels("end", levels_of(spaces_));
  const auto add_sample = [&](const Sample& sample) {
    json.begin_object().field("number", sample.number).field("time", sample.time);
    json.field("kind", sample.kind).field("cause", sample.cause);
    add_levels("before", sample.before);
    add_levels("after", sample.after);
    json.field("uncollected", sample.uncollected).end_object();
  };
  json.key("censuses").array(censuses_, [&](const CensusSum& sum) { json.tuple(sum.time, sum.bytes); });
  json.field("total", collections_).key("collections").array(samples_, add_sample, byte_limit).end_object();
}

void HeapHistory::write_map(Json& json, const Map& map, size_t byte_limit) const {
  json.begin_object().field("collectionsBefore", map.collections_before).field("capacity", map.capacity);
  json.field("usedBefore", map.used_before);
  const auto add_piece = [&](const Piece& piece) {
    json.tuple(index_of(piece.use), scan_.definitions()[piece.thread], piece.offset, piece.size,
               piece.objects);
  };
  json.field("total", map.piece_count).key("pieces").array(map.pieces, add_piece, byte_limit).end_object();
}

void HeapHistory::write(Json& json, size_t timeline_bytes, size_t bytes_per_map) const {
  write_timeline(json, timeline_bytes);
  json.key("maps").begin_array();
  for (const Map& map : maps_) {
    write_map(json, map, bytes_per_map);
  }
  if (!present_map_.pieces.empty()) {
    write_map(json, present_map_, bytes_per_map);
  }
  json.end_array();
}

}  // namespace edenvm::tools::report
