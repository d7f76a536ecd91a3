// One output of a log, as spdlog loggers: one for each set of tags, all with the same sink. Thread-safe.
#pragma once

#include <memory>
#include <mutex>
#include <string_view>
#include <vector>

#include "vm/options/log_selection.hpp"

namespace spdlog {
class logger;
namespace details {
class thread_pool;
}
}  // namespace spdlog

namespace edenvm::vm::logging {

class Output {
 public:
  // Throws BootError if a file cannot be written.
  Output(const Selection& selection, bool is_async);

  // Adds the decorations and the end of the line. Unless the output is asynchronous the line is written at
  // once, so that it takes its place among what the program prints.
  void write(Tags tags, Level level, std::string_view message);

  // Writes what is still queued. From then on the output is synchronous.
  void drain();

 private:
  std::mutex mutex_;
  std::vector<std::shared_ptr<spdlog::logger>> loggers_;  // By Tags.
  std::shared_ptr<spdlog::details::thread_pool> writer_;  // Null unless the output is asynchronous.
};

}  // namespace edenvm::vm::logging
