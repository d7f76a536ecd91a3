// The value of --max-increase.
#pragma once

#include <cstdint>
#include <string_view>

namespace edenvm::tools::diff {

class Budget {
 public:
  // "5%", "0.25%", "4096", "64k" or "2%+1k". Throws std::runtime_error for anything else.
  explicit Budget(std::string_view text);

  // By how many bytes B may exceed A.
  uint64_t allowance(uint64_t bytes_of_a) const;

 private:
  // The allowance is numerator_ / denominator_ of A's bytes, and bytes_ more.
  uint64_t numerator_ = 0;
  uint64_t denominator_ = 100;
  uint64_t bytes_ = 0;
};

}  // namespace edenvm::tools::diff
