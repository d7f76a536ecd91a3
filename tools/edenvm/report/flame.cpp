#include "tools/edenvm/report/flame.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

namespace edenvm::tools::report {
namespace {

constexpr uint32_t kMaxDepth = 400;

enum class Kind { kOther, kOwn, kClass };
using Label = std::pair<std::string, Kind>;

class MergedTree {
 public:
  struct Node {
    uint32_t parent = 0;  // Always a lower index. The root is node 0.
    uint32_t label = 0;
    uint32_t depth = 0;
    std::array<Totals, 2> totals = {};  // In each run, those of its descendants included.
    uint64_t width = 0;                 // The sum, over its leaves, of the greater of their bytes.
  };

  explicit MergedTree(std::span<const CallTree* const> trees) {
    for (size_t run = 0; run < trees.size(); ++run) {
      add(*trees[run], run, /*is_compared=*/trees.size() > 1);
    }
    for (Node& node : nodes) {
      node.width = std::max(node.totals[0].bytes, node.totals[1].bytes);
    }
    for (size_t index = nodes.size() - 1; index > 0; --index) {
      Node& parent = nodes[nodes[index].parent];
      parent.totals[0] += nodes[index].totals[0];
      parent.totals[1] += nodes[index].totals[1];
      parent.width += nodes[index].width;
    }
  }

  std::vector<Node> nodes{1};
  std::vector<const Label*> labels;

 private:
  uint32_t intern(Label label) {
    const auto [entry, is_new] = label_ids_.try_emplace(std::move(label), labels.size());
    if (is_new) {
      labels.push_back(&entry->first);
    }
    return entry->second;
  }

  void add(const CallTree& tree, size_t run, bool is_compared) {
    std::map<std::pair<uint32_t, bool>, uint32_t> known_labels;
    std::vector<uint32_t> merged_nodes(tree.nodes().size());
    for (size_t index = 1; index < tree.nodes().size(); ++index) {
      const CallTree::Node& node = tree.nodes()[index];
      const auto [label, is_new] = known_labels.try_emplace({uint32_t{node.id}, node.is_leaf != 0});
      if (is_new) {
        const Kind of_method = tree.is_own(node) ? Kind::kOwn : Kind::kOther;
        label->second = intern({is_compared ? comparable_name(tree.name(node)) : tree.name(node),
                                node.is_leaf ? Kind::kClass : of_method});
      }
      const uint32_t parent = merged_nodes[node.parent];
      const uint64_t key = trace::IdTable::key(parent, label->second);
      if (children_.find(key) == 0) {
        children_.add(key);
        nodes.push_back({parent, label->second, nodes[parent].depth + 1});
      }
      merged_nodes[index] = children_.find(key);
      nodes[merged_nodes[index]].totals[run] += node.totals;
    }
  }

  std::map<Label, uint32_t> label_ids_;
  trace::IdTable children_;
};

}  // namespace

// The widest nodes, the root first. Each is its parent's position in the list; its label, as a name and a
// kind the first time and as a number after that; its width; and its bytes and objects in each run. A parent
// is at least as wide as its children and has a lower index, so it comes before them.
void write_flame(Json& json, std::span<const CallTree* const> trees, size_t byte_limit) {
  const MergedTree tree(trees);
  std::vector<uint32_t> shown(tree.nodes.size());
  std::iota(shown.begin(), shown.end(), 0);
  std::erase_if(shown, [&](uint32_t index) {
    return index != 0 && (tree.nodes[index].depth > kMaxDepth || tree.nodes[index].width == 0);
  });
  std::ranges::stable_sort(shown, std::greater(), [&](uint32_t index) { return tree.nodes[index].width; });

  std::vector<uint32_t> positions(tree.nodes.size());
  uint32_t written = 0;
  std::map<uint32_t, size_t> label_numbers;
  const auto add_node = [&](uint32_t index) {
    const MergedTree::Node& node = tree.nodes[index];
    positions[index] = written++;
    json.begin_array().value(positions[node.parent]);
    if (index == 0) {
      json.verbatim("null");
    } else if (const auto [entry, is_new] = label_numbers.try_emplace(node.label, label_numbers.size());
               is_new) {
      json.tuple(tree.labels[node.label]->first, index_of(tree.labels[node.label]->second));
    } else {
      json.value(entry->second);
    }
    json.value(node.width);
    for (size_t run = 0; run < trees.size(); ++run) {
      json.value(node.totals[run].bytes).value(node.totals[run].count);
    }
    json.end_array();
  };
  std::vector<std::string> notes;
  for (const CallTree* each : trees) {
    std::ranges::copy(each->notes(), std::back_inserter(notes));
  }
  json.key("flame").begin_object().field("total", tree.nodes.size()).field("runs", trees.size());
  json.key("notes").strings(notes).key("nodes").array(shown, add_node, byte_limit).end_object();
}

}  // namespace edenvm::tools::report
