#include "tools/edenvm/report/trace_files.hpp"

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <stdexcept>

#include "vm/trace/format/encoding.hpp"

namespace edenvm::tools::report {
namespace {

namespace fs = std::filesystem;

// One that cannot be opened is taken for a trace, so that it is reported and not left out of a sum.
bool may_be_trace(const fs::directory_entry& entry) {
  std::error_code dangling;
  if (entry.path().extension() == ".trace") {
    return true;
  }
  if (!entry.is_regular_file(dangling)) {
    return false;
  }
  std::ifstream file(entry.path(), std::ios::binary);
  std::string start(vm::trace::kMagic.size(), 0);
  file.read(start.data(), std::ssize(start));
  return !file.is_open() || start == vm::trace::kMagic;
}

}  // namespace

std::vector<std::string> trace_files(const std::string& path) {
  std::error_code error;
  if (!fs::is_directory(path, error)) {
    return {path};
  }
  const fs::directory_iterator entries(path, error);
  if (error) {
    throw std::runtime_error("Cannot read " + path + ": " + error.message() + ".");
  }
  std::vector<std::string> files;
  for (const fs::directory_entry& entry : entries) {
    if (may_be_trace(entry)) {
      files.push_back(entry.path());
    }
  }
  if (files.empty()) {
    throw std::runtime_error("The folder " + path + " holds no trace. Record into it with -XX:TraceFile=" +
                             (fs::path(path) / "%p.trace").string());
  }
  std::ranges::sort(files);
  return files;
}

}  // namespace edenvm::tools::report
