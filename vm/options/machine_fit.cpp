#include "vm/options/machine_fit.hpp"

#include "heap/processors.hpp"
#include "heap/sizing.hpp"

namespace edenvm::vm {

void fit_to_machine(VmOptions& options, const std::set<std::string_view>& given) {
  if (!options.use_container_support && options.active_processor_count == 0) {
    options.active_processor_count = heap::processors_in_affinity_mask();
  }
  const bool asks_for_share = given.contains("MaxRAM") || given.contains("MaxRAMPercentage") ||
                              given.contains("MinRAMPercentage") || given.contains("InitialRAMPercentage");
  if (!asks_for_share && options.use_container_support) {
    return;
  }
  if (options.max_ram == 0) {
    options.max_ram = options.use_container_support ? heap::machine_memory() : heap::physical_memory();
  }
  // A share that was asked for may be too large for compressed references, unless they were asked for too.
  heap::HeapOptions& heap = options.runtime.heap;
  heap::HeapOptions sized = heap;
  sized.use_compressed_oops &= !asks_for_share || given.contains("UseCompressedOops");
  heap::resolve_heap(sized, options.max_ram, options.memory_shares);
  heap.initial_heap_size = sized.initial_heap_size;
  heap.max_heap_size = sized.max_heap_size;
}

}  // namespace edenvm::vm
