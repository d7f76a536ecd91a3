#include "vm/trace/lifetimes.hpp"

#include <algorithm>
#include <unordered_map>

#include "heap/setup_error.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/warning.hpp"
#include "vm/jdk/heap_walk.hpp"
#include "vm/trace/format/encoding.hpp"
#include "vm/trace/format/id_table.hpp"

namespace edenvm::vm::trace {
namespace {

using jdk::HeapWalk;

// Deep stacks that keep changing must not take more memory than the objects do.
constexpr size_t kSpareCells = 1 << 20;
constexpr size_t kMostCellsPerObject = 6;

// A census walks the whole heap, so a new one must promise this much more than the largest so far.
constexpr uint64_t kGrowthPercent = 10;

HolderId define_holder(Writer& writer, const HeapWalk& walk, HeapWalk::Chain chain,
                       std::unordered_map<HeapWalk::Chain, HolderId>& known) {
  if (chain == HeapWalk::Chain::kUnreachable) {
    return HolderId::kNone;
  }
  if (const auto found = known.find(chain); found != known.end()) {
    return found->second;
  }
  const HolderId previous = define_holder(writer, walk, walk.previous(chain), known);
  return known[chain] = writer.define_holder(previous, walk.describe(chain));
}

uint32_t id_in(IdTable& table, uint64_t high, size_t low) {
  const uint64_t key = IdTable::key(high, low);
  const uint32_t known = table.find(key);
  return known != 0 ? known : table.add(key);
}

}  // namespace

void Lifetimes::add(runtime::Object* object, SourceId source, const Allocation& allocation, Stack& stack,
                    std::span<const SiteId> sites, size_t unchanged) {
  if (cells_.size() > kSpareCells + kMostCellsPerObject * newborns_.size()) [[unlikely]] {
    follow_newborns();
  }
  stack.known = stack.epoch == epoch_ ? std::min(stack.known, unchanged + 1) : 0;
  if (allocation.path == Path::kStack) {
    return;
  }
  if (index_of(source) >= newborns_by_source_.size()) [[unlikely]] {
    newborns_by_source_.resize(index_of(source) + 1);
    sites_by_source_.resize(index_of(source) + 1);
  }
  if (!sites.empty()) {  // The innermost frame needs no cell.
    sites_by_source_[index_of(source)] = sites.back();
    sites = sites.first(sites.size() - 1);
    stack.known = std::min(stack.known, sites.size() + 1);
  }
  if (stack.cells.size() <= sites.size()) [[unlikely]] {
    stack.cells.resize(2 * sites.size() + 1);
  }
  if (stack.known == 0) [[unlikely]] {
    stack.epoch = epoch_;
    stack.cells[stack.known++] = cells_.size();
    *cells_.extend(1) = {Cell::kHasId | static_cast<uint32_t>(allocation.thread), 0};
  }
  uint32_t last = stack.cells[stack.known - 1];
  uint32_t next = cells_.size();
  Cell* cell = cells_.extend(sites.size() + 1 - stack.known);
  for (size_t depth = stack.known; depth <= sites.size(); ++depth) {
    *cell++ = {last, static_cast<uint32_t>(sites[depth - 1])};
    stack.cells[depth] = last = next++;
  }
  stack.known = sites.size() + 1;
  const Newborn newborn{object, source, last};
  if (allocation.path == Path::kOld || allocation.path == Path::kFreeList) {
    old_.push_back(follow(newborn));
    followed_bytes_ += allocation.size;
    most_live_bytes_ += allocation.size;
    return;
  }
  *newborns_.extend(1) = newborn;
  Sum& sum = newborns_by_source_[index_of(source)];
  sum = {sum.objects + 1, sum.bytes + allocation.size};
}

// Gives the stack of a live object its id.
Lifetimes::Followed Lifetimes::follow(const Newborn& newborn) {
  std::vector<Cell*>& without_id = cells_without_id_;
  Cell* cell = &cells_[newborn.cell];
  for (; (cell->callers & Cell::kHasId) == 0; cell = &cells_[cell->callers]) {
    without_id.push_back(cell);
  }
  for (; !without_id.empty(); without_id.pop_back()) {
    const StackId stack = writer_.define_stack(StackId{cell->site}, SiteId{without_id.back()->site});
    *without_id.back() = {cell->callers, static_cast<uint32_t>(stack)};
    cell = without_id.back();
  }
  const SiteId site = sites_by_source_[index_of(newborn.source)];
  return {.object = newborn.object,
          .source = newborn.source,
          .stack = site == SiteId::kNone ? StackId::kNone : writer_.define_stack(StackId{cell->site}, site),
          .thread = ThreadId{cell->callers & ~Cell::kHasId},
          .words = static_cast<uint32_t>(runtime::object_model.size(newborn.object).count()),
          .birth = pauses_};
}

// Leaves in newborns_by_source_ only those that have died.
void Lifetimes::follow_newborns() {
  for (const Newborn& newborn : newborns_) {
    if (newborn.object != nullptr) {
      const size_t bytes = heap::Words(young_.emplace_back(follow(newborn)).words).bytes();
      Sum& sum = newborns_by_source_[index_of(newborn.source)];
      sum = {sum.objects - 1, sum.bytes - bytes};
      followed_bytes_ += bytes;
      most_live_bytes_ += bytes;
    }
  }
  newborns_.clear();
  cells_.clear();
  ++epoch_;
}

void Lifetimes::visit_weak_roots(heap::RootVisitor& visitor) {
  const auto visit_all = [&](auto& objects) {
    for (auto& each : objects) {
      runtime::visit_if_set(visitor, each.object);
    }
  };
  visit_all(newborns_);
  visit_all(young_);
  if (visits_old_) {
    visit_all(old_);
  }
}

void Lifetimes::sweep(std::deque<Followed>& objects, Fates& fates, const heap::SpaceFacts* promoted_into) {
  std::erase_if(objects, [&](const Followed& each) {
    const bool is_dead = each.object == nullptr;
    if (!is_dead && (promoted_into == nullptr || !promoted_into->contains(each.object))) {
      return false;
    }
    const size_t bytes = heap::Words(each.words).bytes();
    Sum& sum = fates[{each.source, !is_dead, pauses_ - each.birth}];
    sum = {sum.objects + 1, sum.bytes + bytes};
    if (is_dead) {
      followed_bytes_ -= bytes;
    } else {
      old_.push_back(each);
    }
    return true;
  });
}

void Lifetimes::pause_ended(const heap::Pause& pause) {
  follow_newborns();
  Fates fates;
  for (size_t source = 0; source < newborns_by_source_.size(); ++source) {
    if (newborns_by_source_[source].objects != 0) {
      fates[{static_cast<SourceId>(source), false, 0}] = std::exchange(newborns_by_source_[source], {});
    }
  }
  if (pause.was_full()) {
    sweep(old_, fates, nullptr);
  }
  sweep(young_, fates, &*std::ranges::find(pause.after.spaces, "old", &heap::SpaceFacts::name));
  for (const auto& [key, sum] : fates) {
    const auto [source, is_promotion, age] = key;
    writer_.write(Fate{source, is_promotion, age, sum.objects, sum.bytes});
  }
  ++pauses_;

  most_live_bytes_ = std::min(most_live_bytes_, followed_bytes_);
  if (most_live_bytes_ * 100 > peak_bytes_ * (100 + kGrowthPercent)) {
    take_census(Occasion::kCollection);
  }
}

void Lifetimes::take_census(Occasion occasion) {
  try {
    write_census(occasion);
  } catch (const heap::SetupError& error) {
    runtime::warn(std::string("the trace lacks a census of the live objects. ") + error.what());
    most_live_bytes_ = 0;
  }
}

void Lifetimes::write_census(Occasion occasion) {
  const HeapWalk walk;
  std::unordered_map<HeapWalk::Chain, HolderId> holders;
  std::array<IdTable, 3> ids;  // Each adds one more part of a row's key.
  std::vector<Live> rows;
  uint64_t live_bytes = 0;
  const auto count = [&](const Followed& each) {
    const HeapWalk::Chain chain = walk.chain_of(each.object);
    const uint32_t made_by = id_in(ids[0], index_of(each.thread), index_of(each.source));
    const uint32_t row = id_in(ids[2], id_in(ids[1], made_by, index_of(chain)), index_of(each.stack));
    if (row > rows.size()) {
      rows.push_back({each.thread, each.source, each.stack, define_holder(writer_, walk, chain, holders)});
    }
    ++rows[row - 1].objects;
    rows[row - 1].size += heap::Words(each.words).bytes();
    live_bytes += heap::Words(each.words).bytes();
  };
  const auto is_live = [&](const auto& each) {
    return walk.chain_of(each.object) != HeapWalk::Chain::kUnreachable;
  };
  for (const std::deque<Followed>* objects : {&old_, &young_}) {
    for (const Followed& each : *objects) {
      if (is_live(each)) {
        count(each);
      }
    }
  }
  for (const Newborn& newborn : newborns_) {
    if (is_live(newborn)) {
      count(follow(newborn));
    }
  }
  writer_.write(Census{occasion, rows.size()});
  for (const Live& row : rows) {
    writer_.write(row);
  }
  most_live_bytes_ = live_bytes;
  peak_bytes_ = std::max(peak_bytes_, live_bytes);
}

}  // namespace edenvm::vm::trace
