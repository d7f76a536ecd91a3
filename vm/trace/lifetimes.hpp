// -XX:+TraceLifetimes: follows each recorded object in the heap, through a weak root, until it dies. Its
// memory is in proportion to the objects that the heap holds. All of it runs under the file's lock.
//
// Most objects die in their first collection, so they are given little: their stack is only noted in a list
// of cells, and gets an id in the trace if they survive.
#pragma once

#include <deque>
#include <map>
#include <span>
#include <vector>

#include "heap/pause.hpp"
#include "runtime/objects/root.hpp"
#include "vm/trace/format/writer.hpp"
#include "vm/trace/growing_array.hpp"

namespace edenvm::vm::trace {

class Lifetimes final : public runtime::RootSource {
 public:
  // The cells of one thread's last stack: its root, and then one for each caller.
  struct Stack {
    std::vector<uint32_t> cells;
    size_t known = 0;  // That many of them still hold.
    uint64_t epoch = 0;
  };

  explicit Lifetimes(Writer& writer) : writer_(writer) {}

  // Of `sites`, the first `unchanged` are as they were at the last call with this `stack`.
  void add(runtime::Object* object, SourceId source, const Allocation& allocation, Stack& stack,
           std::span<const SiteId> sites, size_t unchanged);

  // The rest is called while the world is stopped.

  void collection_began(const heap::Collection& collection) { visits_old_ = !collection.is_young(); }
  void visit_weak_roots(heap::RootVisitor& visitor) override;
  // Writes what died and what was promoted, and takes a census if the live objects may be at a new peak.
  void pause_ended(const heap::Pause& pause);
  void take_census(Occasion occasion);

 private:
  // A frame and its callers. Once its stack has an id, `callers` is kHasId plus the thread, and `site` is
  // that id.
  struct Cell {
    static constexpr uint32_t kHasId = 1U << 31;

    uint32_t callers;
    uint32_t site;
  };

  struct Newborn {
    runtime::Object* object;
    SourceId source;
    uint32_t cell;  // Of the callers of its site.
  };

  struct Followed {
    runtime::Object* object;
    SourceId source;
    StackId stack;
    ThreadId thread;
    uint32_t words;
    uint32_t birth;  // The number of pauses before it.
  };

  struct Sum {
    uint64_t objects = 0;
    uint64_t bytes = 0;
  };

  using Fates = std::map<std::tuple<SourceId, bool, uint32_t>, Sum>;  // By source, promotion and age.

  Followed follow(const Newborn& newborn);
  void follow_newborns();
  void sweep(std::deque<Followed>& objects, Fates& fates, const heap::SpaceFacts* promoted_into);
  void write_census(Occasion occasion);

  Writer& writer_;
  GrowingArray<Cell> cells_;
  std::vector<Cell*> cells_without_id_;  // Empty outside follow().
  uint64_t epoch_ = 1;                   // How often the cells have been cleared.
  GrowingArray<Newborn> newborns_;
  std::vector<Sum> newborns_by_source_;
  std::vector<SiteId> sites_by_source_;  // None without stacks.
  std::deque<Followed> young_;
  std::deque<Followed> old_;
  bool visits_old_ = false;
  uint32_t pauses_ = 0;

  uint64_t followed_bytes_ = 0;
  uint64_t most_live_bytes_ = 0;  // No more than this can be live.
  uint64_t peak_bytes_ = 0;       // Of any census.
};

}  // namespace edenvm::vm::trace
