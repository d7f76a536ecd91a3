// A run is one trace, or a folder with a trace for each process.
#pragma once

#include <string>
#include <vector>

namespace edenvm::tools::report {

// The path itself, unless it is a folder. Of a folder, the files that begin as a trace does or are called
// *.trace, by name. Throws std::runtime_error if it has none.
std::vector<std::string> trace_files(const std::string& path);

}  // namespace edenvm::tools::report
