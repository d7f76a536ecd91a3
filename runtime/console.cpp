#include "runtime/console.hpp"

#include <spdlog/sinks/base_sink.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <atomic>
#include <mutex>

namespace edenvm::runtime {
namespace {

constinit std::atomic<PrintHook> print_hook = nullptr;

// NOLINTNEXTLINE(cert-dcl50-cpp): only a variadic function can make the hook's va_list.
[[gnu::format(printf, 2, 3)]] void print_formatted(std::FILE* stream, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  print_formatted_to(stream, format, arguments);
  va_end(arguments);
}

class HookSink final : public spdlog::sinks::base_sink<std::mutex> {
 public:
  explicit HookSink(std::FILE* stream) : stream_(stream) {}

 private:
  void sink_it_(const spdlog::details::log_msg& message) override {
    spdlog::memory_buf_t line;
    formatter_->format(message, line);
    print_to(stream_, {line.data(), line.size()});
  }

  void flush_() override {}

  std::FILE* stream_;
};

}  // namespace

void set_print_hook(PrintHook hook) {
  print_hook = hook;
}

void print_to(std::FILE* stream, std::string_view text) {
  if (print_hook != nullptr) {
    print_formatted(stream, "%.*s", static_cast<int>(text.size()), text.data());
  } else {
    std::fwrite(text.data(), 1, text.size(), stream);
  }
  std::fflush(stream);
}

int print_formatted_to(std::FILE* stream, const char* format, va_list arguments) {
  const PrintHook hook = print_hook;
  return hook != nullptr ? hook(stream, format, arguments) : std::vfprintf(stream, format, arguments);
}

std::shared_ptr<spdlog::sinks::sink> console_sink(std::FILE* stream) {
  if (print_hook != nullptr) {
    return std::make_shared<HookSink>(stream);
  }
  if (stream == stdout) {
    return std::make_shared<spdlog::sinks::stdout_sink_mt>();
  }
  return std::make_shared<spdlog::sinks::stderr_sink_mt>();
}

}  // namespace edenvm::runtime
