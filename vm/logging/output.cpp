#include "vm/logging/output.hpp"

#include <spdlog/async_logger.h>
#include <spdlog/details/thread_pool.h>
#include <spdlog/sinks/basic_file_sink.h>
#include <spdlog/sinks/rotating_file_sink.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <system_error>

#include "runtime/console.hpp"
#include "runtime/threads/os_thread_name.hpp"
#include "runtime/warning.hpp"
#include "vm/logging/clock.hpp"
#include "vm/logging/file_archive.hpp"
#include "vm/options/file_name.hpp"
#include "vm/options/text.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::logging {
namespace {

using namespace std::chrono_literals;

// By Level.
constexpr std::array kSpdlogLevels{spdlog::level::off,  spdlog::level::err,   spdlog::level::warn,
                                   spdlog::level::info, spdlog::level::debug, spdlog::level::trace};

// A message's time is its uptime, which no change of the system's clock can disturb.
std::string decoration(Decorator decorator, const spdlog::details::log_msg& message) {
  const std::chrono::nanoseconds uptime = message.time.time_since_epoch();
  const auto moment = std::chrono::system_clock::now() - (real_uptime() - uptime);
  switch (decorator) {
    case Decorator::kTime: return date_stamp(moment, Zone::kLocal);
    case Decorator::kUtcTime: return date_stamp(moment, Zone::kUtc);
    case Decorator::kUptime: return fmt::format("{:.3f}s", seconds(uptime));
    case Decorator::kTimeMillis: return fmt::format("{}ms", moment.time_since_epoch() / 1ms);
    case Decorator::kUptimeMillis: return fmt::format("{}ms", uptime / 1ms);
    case Decorator::kTimeNanos: return fmt::format("{}ns", (kLoaded + uptime).time_since_epoch() / 1ns);
    case Decorator::kUptimeNanos: return fmt::format("{}ns", uptime / 1ns);
    case Decorator::kHostName: {
      utsname system{};
      uname(&system);
      return system.nodename;
    }
    case Decorator::kPid: return std::to_string(getpid());
    case Decorator::kTid: return std::to_string(message.thread_id);
    case Decorator::kLevel:
      return std::string(
          kLevelNames.at(std::ranges::find(kSpdlogLevels, message.level) - kSpdlogLevels.begin()));
    case Decorator::kTags: break;
  }
  return {message.logger_name.begin(), message.logger_name.end()};
}

// HotSpot's shape, "[0.004s][info][gc] Using Serial", in which each decoration is padded to its widest so
// far.
class DecoratedLine final : public spdlog::formatter {
 public:
  explicit DecoratedLine(std::bitset<kDecoratorCount> decorators) : decorators_(decorators) {}

  void format(const spdlog::details::log_msg& message, spdlog::memory_buf_t& line) override {
    for (size_t index = 0; index < kDecoratorCount; ++index) {
      if (decorators_.test(index)) {
        const std::string text = decoration(static_cast<Decorator>(index), message);
        widths_.at(index) = std::max(widths_.at(index), text.size());
        fmt::format_to(fmt::appender(line), "[{:{}}]", text, widths_.at(index));
      }
    }
    fmt::format_to(fmt::appender(line), "{}{}\n", decorators_.any() ? " " : "", message.payload);
  }

  std::unique_ptr<formatter> clone() const override { return std::make_unique<DecoratedLine>(*this); }

 private:
  std::bitset<kDecoratorCount> decorators_;
  std::array<size_t, kDecoratorCount> widths_{};
};

spdlog::sink_ptr open_file(const std::string& path, const std::optional<Rotation>& rotation) {
  std::optional<FileArchive> archive = FileArchive::of(path, rotation ? rotation->file_count : 0);
  if (archive) {
    archive->take_file();
  }
  // spdlog would create a missing folder, which is more likely a typing error. This file stays open until the
  // sink has its own, or the reader of a named pipe would see the end.
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> emptied(std::fopen(path.c_str(), "we"), std::fclose);
  if (emptied == nullptr) {
    throw BootError(fmt::format("Cannot write the log {}: {}. Choose another file.", path,
                                std::generic_category().message(errno)));
  }
  if (!archive || !rotation || rotation->file_size == 0) {
    return std::make_shared<spdlog::sinks::basic_file_sink_mt>(path);
  }
  // The sink decides when to begin a new file, but keeps no old ones: its names for them are not HotSpot's.
  spdlog::file_event_handlers handlers;
  handlers.after_close = [archive = *archive](const std::string& /*path*/) mutable { archive.take_file(); };
  return std::make_shared<spdlog::sinks::rotating_file_sink_mt>(path, rotation->file_size, /*max_files=*/0,
                                                                /*rotate_on_open=*/false, handlers);
}

spdlog::sink_ptr open_sink(const Selection& selection) {
  if (selection.output == "stdout") {
    return runtime::console_sink(stdout);
  }
  if (selection.output == "stderr") {
    return runtime::console_sink(stderr);
  }
  return open_file(expand_file_name(std::string(split_at(selection.output, '=').second)), selection.rotation);
}

// A log that cannot be written, as on a full disk, must not stop the program.
void report_trouble(const std::string& trouble) {
  static constinit std::atomic_flag has_reported;
  if (!has_reported.test_and_set()) {
    runtime::warn(fmt::format("a log is incomplete. {}", trouble));
  }
}

void configure(spdlog::logger& logger, spdlog::level::level_enum level) {
  logger.set_level(level);
  logger.flush_on(spdlog::level::trace);
  logger.set_error_handler(report_trouble);
}

}  // namespace

Output::Output(const Selection& selection, bool is_async) {
  constexpr size_t kMostQueued = 8192;  // Then a thread that logs waits, so that no line is lost.
  const spdlog::sink_ptr sink = open_sink(selection);
  sink->set_formatter(std::make_unique<DecoratedLine>(selection.decorators));
  if (is_async) {
    writer_ = std::make_shared<spdlog::details::thread_pool>(
        kMostQueued, 1, [] { runtime::set_os_thread_name("AsyncLog Thread"); });
  }
  for (size_t tags = 0; tags < kTagNames.size(); ++tags) {
    const std::string name(kTagNames.at(tags));
    loggers_.push_back(is_async ? std::make_shared<spdlog::async_logger>(name, sink, writer_)
                                : std::make_shared<spdlog::logger>(name, sink));
    configure(*loggers_.back(), kSpdlogLevels.at(static_cast<size_t>(selection.levels.at(tags))));
  }
}

void Output::write(Tags tags, Level level, std::string_view message) {
  const std::lock_guard lock(mutex_);
  loggers_.at(static_cast<size_t>(tags))
      ->log(spdlog::log_clock::time_point(real_uptime()), {}, kSpdlogLevels.at(static_cast<size_t>(level)),
            message);
}

void Output::drain() {
  const std::lock_guard lock(mutex_);
  if (std::exchange(writer_, nullptr) != nullptr) {
    for (std::shared_ptr<spdlog::logger>& logger : loggers_) {
      logger = std::make_shared<spdlog::logger>(*logger);  // A copy of all but the queue.
    }
  }
}

}  // namespace edenvm::vm::logging
