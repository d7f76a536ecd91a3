// How much of the machine's memory a heap takes when it is given no size. The percentages are HotSpot's.
#pragma once

namespace edenvm::heap {

struct MemoryShares {
  double largest = 25;                   // MaxRAMPercentage
  double largest_on_small_machine = 50;  // MinRAMPercentage, which despite its name is no minimum.
  double initial = 1.5625;               // InitialRAMPercentage
};

}  // namespace edenvm::heap
