// The parts of a heap that are the same under every collector.
#pragma once

#include <chrono>

#include "heap/collector/live_map.hpp"
#include "heap/collector/reference_processor.hpp"
#include "heap/collector/root_visitor.hpp"
#include "heap/host.hpp"
#include "heap/memory/class_space.hpp"
#include "heap/memory/reservation.hpp"
#include "heap/space/block_start_table.hpp"
#include "heap/space/card_table.hpp"
#include "heap/space/fillers.hpp"
#include "heap/space/tenured_space.hpp"

namespace edenvm::heap {

class Listener;

struct SharedParts {
  SharedParts(const HeapOptions& options, Host& host) : options(options), host(host) {}

  template <class Function>
  void for_each_root(Function function) {
    RootFunction visitor(function);
    host.visit_roots(visitor);
    references.visit_root(visitor);
  }

  template <class Function>
  void for_each_weak_root(Function function) {
    RootFunction visitor(function);
    host.visit_weak_roots(visitor);
  }

  const HeapOptions& options;
  Host& host;
  Reservation memory{options};
  ClassSpace class_space;
  CardTable cards{memory.whole()};
  BlockStartTable block_starts{memory.whole()};
  LiveMap live_map{memory.whole()};
  ObjectModel model{Encoding{.compressed_references = options.use_compressed_oops,
                             .compressed_klasses = options.use_compressed_class_pointers,
                             .reference_base = options.use_compressed_oops ? memory.reference_base() : 0,
                             .klass_base = class_space.base(),
                             .card_base = cards.base()}};
  Fillers fillers{model, class_space};
  TenuredSpace boot{memory.boot(), memory.boot().size(), block_starts};
  ReferenceProcessor references{options, model, host};

  Listener* listener = nullptr;
  std::chrono::nanoseconds young_time{};
  std::chrono::nanoseconds full_time{};
};

}  // namespace edenvm::heap
