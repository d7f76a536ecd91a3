// A whole trace as a list.
#pragma once

#include <variant>
#include <vector>

#include "vm/trace/format/reader.hpp"

namespace edenvm::vm::trace {

using AnyEvent = std::variant<Allocation, TlabRefill, TlabRetire, HeapGeometry, Collection, ClassInit,
                              Placement, Fate, Census, Live>;
using Events = std::vector<AnyEvent>;

inline Events read_events(Reader& reader) {
  Events events;
  for (;;) {
    switch (reader.next()) {
      case Event::kAllocation: events.emplace_back(reader.allocation()); break;
      case Event::kTlabRefill: events.emplace_back(reader.refill()); break;
      case Event::kTlabRetire: events.emplace_back(reader.retire()); break;
      case Event::kHeap: events.emplace_back(reader.geometry()); break;
      case Event::kCollection: events.emplace_back(reader.collection()); break;
      case Event::kClassInit: events.emplace_back(reader.class_init()); break;
      case Event::kPlacement: events.emplace_back(reader.placement()); break;
      case Event::kFate: events.emplace_back(reader.fate()); break;
      case Event::kCensus: events.emplace_back(reader.census()); break;
      case Event::kLive: events.emplace_back(reader.live()); break;
      case Event::kEnd: return events;
    }
  }
}

}  // namespace edenvm::vm::trace
