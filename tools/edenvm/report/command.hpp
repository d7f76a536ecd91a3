// `edenvm report`, and what `edenvm diff` shares of its command line.
#pragma once

#include <functional>
#include <string>

#include "tools/edenvm/arguments.hpp"
#include "tools/edenvm/report/scan.hpp"

namespace edenvm::tools::report {

// --class, --include-loading and -o.
void declare_common_options(ArgumentParser& parser, Selection& selection, std::string& output_path);

// The status that `work` returns, or kTrouble after the message of what it throws.
int status_of(const std::function<int()>& work);

}  // namespace edenvm::tools::report
