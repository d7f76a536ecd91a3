// The parts of a heap that are the same under every collector.
#pragma once

#include <chrono>
#include <memory>

#include "heap/collector/live_map.hpp"
#include "heap/collector/reference_processor.hpp"
#include "heap/collector/root_visitor.hpp"
#include "heap/host.hpp"
#include "heap/listener.hpp"
#include "heap/memory/class_space.hpp"
#include "heap/memory/pre_toucher.hpp"
#include "heap/memory/reservation.hpp"
#include "heap/placement.hpp"
#include "heap/space/block_start_table.hpp"
#include "heap/space/card_table.hpp"
#include "heap/space/fillers.hpp"
#include "heap/space/handle_pool.hpp"
#include "heap/space/tenured_space.hpp"
#include "heap/subscribers.hpp"

namespace edenvm::heap {

struct SharedParts {
  SharedParts(const HeapOptions& options, Host& host) : options(options), host(host) {}

  template <class Function>
  void for_each_root(Function function) {
    RootFunction visitor(function);
    host.visit_roots(visitor);
    host.visit_class_roots(visitor);
    references.visit_root(visitor);
  }

  template <class Function>
  void for_each_weak_root(Function function) {
    RootFunction visitor(function);
    host.visit_weak_roots(visitor);
  }

  void end_step(CollectionStep step) const { listeners.tell(&Listener::step_ended, step); }

  void note_placement(const Reason& reason, const Tally& tally) {
    if (tally.objects != 0) {
      pause.placements.push_back({reason, tally});
    }
  }

  const HeapOptions& options;
  Host& host;
  Reservation memory{options};
  ClassSpace class_space{options.mark_style == MarkStyle::kCompact ? kCompactKlassAlignment
                                                                   : ClassSpace::kAlignment};
  CardTable cards{{memory.whole().start, memory.frame_objects().end}};
  BlockStartTable block_starts{memory.whole()};
  LiveMap live_map{memory.whole()};
  std::unique_ptr<HandlePool> handles = options.use_handles ? std::make_unique<HandlePool>(memory) : nullptr;
  ObjectModel model{Encoding{.compressed_references = options.use_compressed_oops,
                             .compressed_klasses = options.use_compressed_class_pointers,
                             .reference_base = options.use_compressed_oops ? memory.reference_base() : 0,
                             .klass_base = class_space.base(),
                             .card_base = cards.base(),
                             .handles = options.use_handles ? handles->entries() : nullptr,
                             .object_alignment = options.object_alignment,
                             .mark_style = options.mark_style,
                             .packs_elements = options.packs_elements,
                             .heap_base = reinterpret_cast<uintptr_t>(memory.whole().start)}};
  PreToucher pre_toucher{options};
  Fillers fillers{model, class_space};
  TenuredSpace boot{memory.boot(), memory.boot().size(), block_starts};
  ReferenceProcessor references{options, model, host};

  Subscribers<Listener> listeners;
  Pause pause;  // The latest.
  std::chrono::nanoseconds young_time{};
  std::chrono::nanoseconds full_time{};
};

}  // namespace edenvm::heap
