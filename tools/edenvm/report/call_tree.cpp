#include "tools/edenvm/report/call_tree.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "tools/edenvm/report/text.hpp"

namespace edenvm::tools::report {

CallTree::CallTree(const Scan& scan, Frames frames, size_t node_limit)
    : scan_(scan), definitions_(scan.definitions()), frames_(frames), node_limit_(node_limit) {}

uint32_t CallTree::frame_id(trace::SiteId site) const {
  return frames_ == Frames::kSites ? index_of(site) : index_of(definitions_[site].method);
}

uint32_t CallTree::child(uint32_t parent, uint32_t id, bool is_leaf, size_t node_limit) {
  const uint64_t key = trace::IdTable::key(parent, id << 1 | (is_leaf ? 1 : 0));
  if (const uint32_t known = children_.find(key); known != 0) {
    return known;
  }
  if (nodes_.size() >= node_limit) {
    return kNoRoom;
  }
  nodes_.push_back({parent, id, is_leaf, {}});
  return children_.add(key);
}

uint32_t CallTree::node_of(trace::StackId stack) {
  nodes_by_stack_.resize(definitions_.stacks.size());
  std::vector<trace::StackId> new_stacks;
  for (; stack != trace::StackId::kNone && nodes_by_stack_[index_of(stack)] == 0;
       stack = definitions_[stack].callers) {
    new_stacks.push_back(stack);
  }
  uint32_t node = nodes_by_stack_[index_of(stack)];
  std::ranges::reverse(new_stacks);
  for (const trace::StackId inner : new_stacks) {
    node = child(node, frame_id(definitions_[inner].frame), false, node_limit_);
    nodes_by_stack_[index_of(inner)] = node;
  }
  return node;
}

void CallTree::add(trace::Event event) {
  if (!scan_.selection().live) {
    if (event == trace::Event::kAllocation && scan_.is_selected()) {
      add(scan_.sample());
    }
  } else if (event == trace::Event::kEnd) {
    for (const Sample& sample : scan_.live()) {
      add(sample);
    }
  }
}

void CallTree::add(const Sample& sample) {
  if (keeps_to_tests_ && !scan_.contexts()[sample.context].is_charged_to_test()) {
    return;
  }
  const trace::Source& source = definitions_[sample.source];
  const auto klass = static_cast<uint32_t>(source.klass);
  uint32_t leaf = kNoRoom;
  if (sample.stack != trace::StackId::kNone) {
    leaf = child(node_of(sample.stack), klass, true, node_limit_);
  }
  if (leaf == kNoRoom) {
    stacks_dropped_ += source.site != trace::SiteId::kNone ? sample.totals.count : 0;
    // These need no limit of their own: there are at most two for each source.
    leaf = child(child(0, frame_id(source.site), false, kNoRoom), klass, true, kNoRoom);
  }
  nodes_[leaf].totals += sample.totals;
}

bool CallTree::is_own(const Node& node) const {
  return !node.is_leaf &&
         scan_.contexts().is_own(frames_ == Frames::kSites ? definitions_.sites[node.id].method
                                                           : trace::MethodId{node.id});
}

std::string CallTree::name(const Node& node) const {
  if (node.is_leaf) {
    return type_name(definitions_.classes[node.id]);
  }
  return frames_ == Frames::kSites ? site_name(definitions_, trace::SiteId{node.id})
                                   : method_name(definitions_, trace::MethodId{node.id});
}

std::vector<std::string> CallTree::notes() const {
  if (!scan_.header().has(trace::kStackField)) {
    return {
        "The trace has no stacks, so each has only its site. Record with --stacks, the default, to see the "
        "callers."};
  }
  if (stacks_dropped_ == 0) {
    return {};
  }
  return {fmt::format("There are too many different stacks to keep, so only the site is shown for {}.",
                      counted(stacks_dropped_, "allocation"))};
}

}  // namespace edenvm::tools::report
