#include "vm/options/collector_choice.hpp"

#include <fmt/core.h>

#include <utility>

#include "vm/options/parser.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm {
namespace {

using heap::CollectorKind;
using Given = std::set<std::string_view>;

constexpr size_t kCmsMaxTenuringThreshold = 6;

CollectorKind chosen_kind(const VmOptions& options, const Given& given) {
  struct Choice {
    std::string_view flag;
    bool is_on;
    CollectorKind kind;
  };
  const Choice choices[] = {
      {"UseSerialGC", options.use_serial_gc, CollectorKind::kSerial},
      {"UseParallelGC", options.use_parallel_gc, CollectorKind::kParallel},
      {"UseConcMarkSweepGC", options.use_conc_mark_sweep_gc, CollectorKind::kConcMarkSweep},
      {"UseEpsilonGC", options.use_epsilon_gc, CollectorKind::kEpsilon},
  };
  const Choice* chosen = nullptr;
  for (const Choice& choice : choices) {
    if (!choice.is_on || !given.contains(choice.flag)) {
      continue;
    }
    if (chosen != nullptr) {
      throw OptionError(fmt::format("-XX:+{} and -XX:+{} each choose a collector. Leave one out.",
                                    chosen->flag, choice.flag));
    }
    chosen = &choice;
  }
  if (chosen == nullptr && !options.use_serial_gc) {
    throw OptionError("-XX:-UseSerialGC leaves no collector. Choose another, such as -XX:+UseParallelGC.");
  }
  return chosen != nullptr ? chosen->kind : CollectorKind::kSerial;
}

// The heap itself refuses the collectors that cannot have handles.
void make_way_for_handles(VmOptions& options, const Given& given) {
  const heap::HeapOptions& heap = options.runtime.heap;
  for (const auto& [flag, is_on] :
       {std::pair{"UseCompressedOops", heap.use_compressed_oops},
        std::pair{"UseCompressedClassPointers", heap.use_compressed_class_pointers}}) {
    if (is_on && given.contains(flag)) {
      throw OptionError(fmt::format(
          "-XX:+UseHandles needs 8-byte references and a 16-byte header. Leave out either it or -XX:+{}.",
          flag));
    }
  }
  if (std::exchange(options.interpreter.do_escape_analysis, false) && given.contains("DoEscapeAnalysis")) {
    throw OptionError(
        "-XX:+UseHandles gives every object a handle, so none can live in a frame. Leave out either it or "
        "-XX:+DoEscapeAnalysis.");
  }
}

}  // namespace

void choose_collector(VmOptions& options, const Given& given) {
  heap::HeapOptions& heap = options.runtime.heap;
  heap.collector = chosen_kind(options, given);
  options.use_serial_gc = heap.collector == CollectorKind::kSerial;
  heap.parallel.processors = options.active_processor_count;
  if (heap.use_handles) {
    make_way_for_handles(options, given);
  }

  const bool is_cms = heap.collector == CollectorKind::kConcMarkSweep;
  if (given.contains("UseParNewGC") && options.use_par_new_gc != is_cms) {
    throw OptionError(is_cms ? "-XX:-UseParNewGC: CMS has no other young collector. For one thread, use "
                               "-XX:ParallelGCThreads=1."
                             : "-XX:+UseParNewGC is the young half of CMS. Add -XX:+UseConcMarkSweepGC.");
  }
  options.use_par_new_gc = is_cms;

  if (is_cms && !given.contains("MaxTenuringThreshold") && !given.contains("SurvivorRatio")) {
    heap.max_tenuring_threshold = kCmsMaxTenuringThreshold;
  }
  if (heap.collector == CollectorKind::kParallel && given.contains("SurvivorRatio") &&
      !given.contains("InitialSurvivorRatio")) {
    heap.parallel.initial_survivor_ratio = heap.survivor_ratio + 2;
  }
  // With more workers, where an object lands depends on which of them reaches it first.
  if (options.runtime.deterministic) {
    heap.parallel.gc_threads = 1;
    heap.tlab.elastic.decays = false;  // It goes by the real clock.
  }
}

}  // namespace edenvm::vm
