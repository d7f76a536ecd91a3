#include "heap/collector/collector_table.hpp"

#include "heap/collector/cms/cms_collector.hpp"
#include "heap/collector/epsilon/epsilon_collector.hpp"
#include "heap/collector/parallel/parallel_collector.hpp"
#include "heap/collector/serial/serial_collector.hpp"

namespace edenvm::heap {
namespace {

struct Entry {
  CollectorKind kind;
  std::unique_ptr<Collector> (*make)(SharedParts& parts);
};

template <class Chosen>
std::unique_ptr<Collector> make(SharedParts& parts) {
  return std::make_unique<Chosen>(parts);
}

constexpr Entry kCollectors[] = {
    {CollectorKind::kSerial, make<SerialCollector>},
    {CollectorKind::kParallel, make<ParallelCollector>},
    {CollectorKind::kConcMarkSweep, make<CmsCollector>},
    {CollectorKind::kEpsilon, make<EpsilonCollector>},
};

}  // namespace

std::unique_ptr<Collector> make_collector(SharedParts& parts) {
  for (const Entry& entry : kCollectors) {
    if (entry.kind == parts.options.collector) {
      return entry.make(parts);
    }
  }
  throw SetupError("The table of collectors has no line for the chosen one.");
}

}  // namespace edenvm::heap
