#include "vm/logging/heap_lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace edenvm::vm::logging {
namespace {

using heap::CollectorKind;
using heap::kKiB;
using heap::SpaceFacts;
using heap::Word;
using heap::Words;

// In the order of CollectorKind.
constexpr auto kNames = std::to_array<CollectorNames>({
    {"Serial", "DefNew", "Tenured", "def new generation  ", "tenured generation  "},
    {"Parallel", "PSYoungGen", "ParOldGen", "PSYoungGen     ", "ParOldGen      "},
    {"Concurrent Mark Sweep", "ParNew", "CMS", "par new generation  ", "concurrent mark-sweep generation"},
    {"Epsilon", "", "", "", ""},
});

std::string addresses(const Word* bottom, const Word* middle, const Word* end, std::string_view separator) {
  const auto number = [](const Word* address) { return reinterpret_cast<uintptr_t>(address); };
  return fmt::format("[{1:#018x}{0}{2:#018x}{0}{3:#018x})", separator, number(bottom), number(middle),
                     number(end));
}

// The addresses are the generation's start, its present end, and the end to which it may grow.
std::string generation_line(std::string_view name, Occupancy occupancy, const Word* bottom, const Word* end,
                            size_t max_bytes) {
  return fmt::format(" {} total {}K, used {}K {}", name, occupancy.capacity / kKiB, occupancy.used / kKiB,
                     addresses(bottom, end, bottom + Words::holding(max_bytes).count(), ", "));
}

// Parallel's lines are not padded.
std::string space_line(std::string_view name, const SpaceFacts& space, bool is_padded) {
  return fmt::format("{} space {}K, {:{}}% used {}", name, space.capacity() / kKiB,
                     space.used() * 100 / std::max<size_t>(space.capacity(), 1), is_padded ? 3 : 1,
                     addresses(space.bottom, space.top, space.end, is_padded ? ", " : ","));
}

}  // namespace

const CollectorNames& names_of(CollectorKind kind) {
  return kNames.at(static_cast<size_t>(kind));
}

std::vector<std::string> heap_summary(const heap::Heap& heap) {
  const heap::HeapOptions& options = heap.options();
  const SpaceFacts eden = heap.space("eden");
  if (options.collector == CollectorKind::kEpsilon) {
    return {"Epsilon Heap", "Allocation space:", space_line("", eden, /*is_padded=*/true)};
  }
  const SpaceFacts from = heap.space("from");
  const SpaceFacts to = heap.space("to");
  const SpaceFacts old = heap.space("old");
  const heap::HeapState state = heap.state();
  const CollectorNames& names = names_of(options.collector);
  const bool is_padded = options.collector != CollectorKind::kParallel;

  std::vector<std::string> lines{generation_line(names.young_in_summary, state.young(), eden.bottom,
                                                 std::max(from.end, to.end), options.max_new_size),
                                 space_line("  eden", eden, is_padded), space_line("  from", from, is_padded),
                                 space_line("  to  ", to, is_padded),
                                 generation_line(names.old_in_summary, state.of("old"), old.bottom, old.end,
                                                 options.max_heap_size - options.max_new_size)};
  // A space of free lists has no top to show.
  if (options.collector != CollectorKind::kConcMarkSweep) {
    lines.push_back(space_line(is_padded ? "   the" : "  object", old, is_padded));
  }
  return lines;
}

std::vector<std::string> age_lines(const heap::AgeTable& ages) {
  std::vector<std::string> lines;
  Words total;
  for (size_t age = 1; age < ages.size(); ++age) {
    total += ages.at(age);
    if (ages.at(age) != Words()) {
      lines.push_back(
          fmt::format("- age {:3}: {:10} bytes, {:10} total", age, ages.at(age).bytes(), total.bytes()));
    }
  }
  return lines;
}

size_t desired_survivor_bytes(const Collection& collection, const heap::HeapOptions& options) {
  return (Words::holding(collection.after.of("from").capacity) * options.target_survivor_ratio / 100).bytes();
}

std::vector<std::string> plab_lines(const heap::CollectorFacts& facts) {
  std::vector<std::string> lines;
  for (const auto& [space, plabs] :
       {std::pair("Young", facts.young_plabs), std::pair("Old", facts.old_plabs)}) {
    if (plabs.allocated != Words()) {
      lines.push_back(fmt::format(
          "{} PLAB allocation: allocated: {}B, wasted: {}B, unused: {}B, used: {}B, undo waste: {}B, ", space,
          plabs.allocated.bytes(), plabs.wasted.bytes(), plabs.unused.bytes(), plabs.used().bytes(),
          plabs.undo_waste.bytes()));
    }
  }
  return lines;
}

}  // namespace edenvm::vm::logging
