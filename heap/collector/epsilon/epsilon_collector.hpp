// HotSpot's Epsilon, which never collects: the whole heap is one eden, and when that is full the program is
// out of memory. What remains is the bare cost of allocation. Its TLABs grow by allocation/elastic_size.hpp.
#pragma once

#include "heap/collector/collector.hpp"
#include "heap/collector/shared_parts.hpp"

namespace edenvm::heap {

class EpsilonCollector final : public Collector {
 public:
  explicit EpsilonCollector(SharedParts& parts);

  BumpSpace& eden() override { return space_; }
  Words pretenure_size() const override { return Words(SIZE_MAX); }
  Found allocate_without_collecting(Words size) override;

  bool collects() const override { return false; }
  void collect(CollectionKind /*kind*/) override {}
  Found collect_and_allocate(Words /*size*/) override { return {}; }

  HeapUsage usage() const override;
  std::vector<SpaceFacts> spaces() const override;
  CollectorFacts facts() const override { return {}; }

 private:
  const BumpSpace& boot_;
  BumpSpace space_;
};

}  // namespace edenvm::heap
