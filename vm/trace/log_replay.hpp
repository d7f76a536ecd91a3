// Turns the entries of the threads' allocation logs into the allocations of a trace. For each thread it keeps
// the stack that the entries so far describe. All of it runs under the file's lock.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "runtime/objects/allocation_log.hpp"
#include "vm/trace/catalogue.hpp"
#include "vm/trace/format/id_table.hpp"
#include "vm/trace/format/site_stack.hpp"
#include "vm/trace/lifetimes.hpp"

namespace edenvm::vm::trace {

// Where one frame stands: at one location, or at several if calls were inlined.
struct Place {
  static constexpr size_t kFewSites = 4;

  std::vector<Location> locations;  // Innermost first.
  Via via_of_new;                   // If a `new` is there.
  bool has_site;                    // Whether any location is more than plumbing.

  // What follows is looked up when an object first needs it.
  size_t site_count = SIZE_MAX;
  std::vector<SiteId> sites = {};                  // Outermost first. Without stacks, only the innermost.
  std::array<SiteId, kFewSites> first_sites = {};  // A copy, which is pushed whole and so without a loop.
};

// One thread's stack.
struct ReplayedStack {
  struct Level {
    runtime::AllocationLog::Height frame;
    uint32_t site_count;  // Of the callers of that frame.
    Place* call;          // Of its caller, or null.
  };

  ThreadId thread = ThreadId::kNone;
  std::vector<runtime::AllocationLog::Entry> calls;  // Those at the end of the last log, before their object.
  std::vector<Level> levels{{{}, 0, nullptr}};
  SiteStack sites;
  size_t unchanged = 0;  // So many sites are as they were at the last object.
  Lifetimes::Stack kept;
};

class LogReplay {
 public:
  // `lifetimes` may be null.
  LogReplay(Writer& writer, Catalogue& catalogue, Lifetimes* lifetimes, bool records_stacks,
            const void* heap_base)
      : writer_(writer),
        catalogue_(catalogue),
        lifetimes_(lifetimes),
        records_stacks_(records_stacks),
        heap_base_(heap_base) {}

  // See Observer::site_translated.
  int32_t number_site(const runtime::Klass& klass, std::span<const Location> calls);
  void end_boot();
  // Places are found by the addresses of ops and methods, which are about to be freed. All logs have been
  // replayed, and these are their stacks.
  void forget_places(std::span<const ReplayedStack* const> stacks);

  void replay(ReplayedStack& stack, std::span<const runtime::AllocationLog::Entry> entries);
  // For an object of the runtime's whose calls have been replayed, and that took no ordinary path.
  void write(ReplayedStack& stack, const runtime::AllocationLog::Entry& object, Path path,
             uint32_t cas_retries);

  uint64_t offset_of(const void* address) const {
    return static_cast<const char*>(address) - static_cast<const char*>(heap_base_);
  }

 private:
  struct InlineSite {
    Place place;
    const runtime::Klass* klass;
    std::array<SourceId, 3> source_by_task{};  // Only if the place has a site.
  };

  Place* find_place(uint64_t key, const runtime::AllocationLog::Entry& call);
  Place* place_of(const runtime::AllocationLog::Entry& call);
  void push(ReplayedStack& stack, Place& place);
  void go_to(ReplayedStack& stack, runtime::AllocationLog::Height frame);
  void apply_calls(ReplayedStack& stack, std::span<const runtime::AllocationLog::Entry> calls);
  void write_inline(ReplayedStack& stack, const runtime::AllocationLog::Entry& object);
  SourceId source_of(ReplayedStack& stack, const runtime::Klass& klass, Place* place, Via via,
                     runtime::VmTask vm_task);
  void write(ReplayedStack& stack, const runtime::AllocationLog::Entry& object, SourceId source, Path path,
             uint32_t cas_retries);
  std::span<const SiteId> sites_of(Place& place);

  Writer& writer_;
  Catalogue& catalogue_;
  Lifetimes* const lifetimes_;
  const bool records_stacks_;
  const void* const heap_base_;
  bool is_booting_ = true;

  std::vector<InlineSite> inline_sites_;
  IdTable place_ids_;
  std::vector<std::unique_ptr<Place>> places_;                     // By id, less one.
  std::array<std::pair<uint64_t, Place*>, 1024> recent_places_{};  // With their keys.
  std::vector<std::unique_ptr<Place>> forgotten_places_;           // Those that a stack still has.
};

}  // namespace edenvm::vm::trace
