// The VM's own messages on standard output and error, as opposed to what a Java program prints. A program
// that embeds the VM can have them passed to a function of its own. Thread-safe, and needs no running VM.
#pragma once

#include <cstdarg>
#include <cstdio>
#include <memory>
#include <string_view>

namespace spdlog::sinks {
class sink;
}

namespace edenvm::runtime {

// JNI's option `vfprintf`. It must be set before anything is printed.
using PrintHook = int (*)(std::FILE* stream, const char* format, va_list arguments);
void set_print_hook(PrintHook hook);

// Flushes the stream, because Java's output bypasses its buffer.
void print_to(std::FILE* stream, std::string_view text);
int print_formatted_to(std::FILE* stream, const char* format, va_list arguments);
// For a logger that writes to `stdout` or `stderr`.
std::shared_ptr<spdlog::sinks::sink> console_sink(std::FILE* stream);

}  // namespace edenvm::runtime
