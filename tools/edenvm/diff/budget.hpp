// The value of --max-increase.
#pragma once

#include <cstdint>
#include <string_view>

namespace edenvm::tools::diff {

class Budget {
 public:
  // "5%", "0.25%", "4096" or "64k". Throws std::runtime_error for anything else.
  explicit Budget(std::string_view text);

  // By how many bytes B may exceed A.
  uint64_t allowance(uint64_t bytes_of_a) const;

 private:
  uint64_t amount_ = 0;
  uint64_t divisor_ = 0;  // The allowance is amount_ / divisor_ of A's bytes; or, if this is zero, amount_.
};

}  // namespace edenvm::tools::diff
