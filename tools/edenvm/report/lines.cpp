// The formats that other programs read a line at a time: JSON Lines, and collapsed stacks.
#include <algorithm>
#include <stdexcept>

#include "tools/edenvm/report/call_tree.hpp"
#include "tools/edenvm/report/event_json.hpp"
#include "tools/edenvm/report/formats.hpp"

namespace edenvm::tools::report {
namespace {

// A semicolon would split the frame in two.
std::string collapsed_name(const CallTree& tree, const CallTree::Node& node) {
  std::string name = printable(tree.name(node));
  std::ranges::replace(name, ';', ':');
  return name;
}

}  // namespace

Notes write_jsonl(Scan& scan, std::optional<By> /*by*/, Output& output) {
  if (scan.selection().live) {
    throw std::runtime_error("--format jsonl prints every event, each census included. Leave out --live.");
  }
  if (output.is_terminal()) {
    scan.hide_progress();
  }
  EventJson json(scan.reader());
  try {
    for (trace::Event event = scan.next(); event != trace::Event::kEnd; event = scan.next()) {
      if (scan.is_selected()) {
        output.write(json.present(event));
        output.write("\n");
      }
    }
  } catch (const trace::ReadError&) {
    output.flush();  // What came before the damage is sound, and its last line must be whole.
    throw;
  }
  return scan.notes();
}

Notes write_collapsed(Scan& scan, std::optional<By> /*by*/, Output& output) {
  CallTree tree(scan, CallTree::Frames::kMethods);
  read_rest(scan, tree);
  std::vector<const CallTree::Node*> frames;
  for (const CallTree::Node& node : tree.nodes()) {
    if (node.is_leaf) {
      tree.for_each_frame(node, [&](const CallTree::Node& frame) { frames.push_back(&frame); });
      for (; !frames.empty(); frames.pop_back()) {
        output.write(collapsed_name(tree, *frames.back()) + ";");
      }
      output.write(collapsed_name(tree, node) + " " + std::to_string(node.totals.bytes) + "\n");
    }
  }
  Notes notes = scan.notes();
  append(notes, tree.notes());
  return notes;
}

}  // namespace edenvm::tools::report
