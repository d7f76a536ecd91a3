// `edenvm report`, and what `edenvm diff` shares of its command line.
#pragma once

#include <functional>
#include <string>

#include "tools/edenvm/arguments.hpp"
#include "tools/edenvm/report/scan.hpp"

namespace edenvm::tools::report {

// The parser writes into it, so it is neither const nor copied.
class CommonOptions {
 public:
  // --by takes the kinds up to `last_by`.
  CommonOptions(ArgumentParser& parser, By last_by);
  CommonOptions(const CommonOptions&) = delete;
  CommonOptions& operator=(const CommonOptions&) = delete;

  std::optional<By> by() const;
  // Throws std::runtime_error if the options do not go together.
  Selection selection() const;

  std::string output_path;

 private:
  std::string by_;
  std::string at_;
  Selection selection_;
};

// The status that `work` returns, or kTrouble after the message of what it throws.
int status_of(const std::function<int()>& work);

}  // namespace edenvm::tools::report
