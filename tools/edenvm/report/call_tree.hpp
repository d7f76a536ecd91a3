// Allocations, or with --live the live objects, added up by call stack, for flame graphs and pprof. Below the
// innermost frame of each stack hangs a leaf for each class. Where there is no stack, the site is the only
// frame.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tools/edenvm/report/scan.hpp"
#include "vm/trace/format/id_table.hpp"

namespace edenvm::tools::report {

class CallTree {
 public:
  enum class Frames { kMethods, kSites };

  struct Node {
    uint32_t parent = 0;   // Always a lower index. The root is node 0.
    uint32_t id : 31 = 0;  // Of the class if this is a leaf; otherwise of the method or the site.
    uint32_t is_leaf : 1 = 0;
    Totals totals;  // Zero unless this is a leaf.
  };

  static constexpr size_t kDefaultNodeLimit = 2'000'000;  // About 100 MB.

  // Once the tree has `node_limit` nodes, new stacks are treated as missing.
  CallTree(const Scan& scan, Frames frames, size_t node_limit = kDefaultNodeLimit);

  // Keeps only what tests are charged with. Before the first event.
  void keep_to_tests() { keeps_to_tests_ = true; }
  // Takes the event at which the scan stands.
  void add(trace::Event event);

  const std::vector<Node>& nodes() const { return nodes_; }
  std::string name(const Node& node) const;
  bool is_own(const Node& node) const;
  // Calls `visit` with each frame above the leaf, the innermost first.
  template <typename Visit>
  void for_each_frame(const Node& leaf, Visit visit) const {
    for (uint32_t index = leaf.parent; index != 0; index = nodes_[index].parent) {
      visit(nodes_[index]);
    }
  }
  std::vector<std::string> notes() const;

 private:
  static constexpr uint32_t kNoRoom = ~0U;

  void add(const Sample& sample);
  uint32_t frame_id(trace::SiteId site) const;
  uint32_t child(uint32_t parent, uint32_t id, bool is_leaf, size_t node_limit);
  uint32_t node_of(trace::StackId stack);

  const Scan& scan_;
  const trace::Definitions& definitions_;
  const Frames frames_;
  const size_t node_limit_;
  bool keeps_to_tests_ = false;
  std::vector<Node> nodes_{1};
  trace::IdTable children_;
  std::vector<uint32_t> nodes_by_stack_;  // Zero until needed.
  uint64_t stacks_dropped_ = 0;
};

}  // namespace edenvm::tools::report
