// jdk.internal.perf.Perf, in which the library keeps counters such as the time spent loading classes. Each is
// a direct buffer over memory that is never freed. No other process can see them.
#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <cstring>
#include <mutex>
#include <string>
#include <unordered_set>

#include "runtime/threads/scheduler.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/release.hpp"
#include "vm/jdk/strings.hpp"

namespace edenvm::vm::jdk {
namespace {

using runtime::Clock;
using runtime::throw_java;

// The codes of sun.management.counter.Variability and Units.
enum Variability : int32_t { kConstant = 1, kMonotonic, kVariable };
enum Units : int32_t { kNone = 1, kBytes, kTicks, kEvents, kString, kHertz };

// False if the name is taken.
bool claim_name(std::string name) {
  static constinit std::mutex mutex;
  static auto* names = new std::unordered_set<std::string>;
  const std::lock_guard lock(mutex);
  return names->insert(std::move(name)).second;
}

// A buffer of `capacity` bytes that starts with `contents`, which may lie in the heap.
Object* new_counter(Thread& thread, std::string_view kind, Object* name, std::span<const std::byte> contents,
                    size_t capacity) {
  if (!claim_name(to_modified_utf8(runtime::non_null(thread, name)))) {
    throw_java(thread, errors::kIllegalArgument, "{} name already exists", kind);
  }
  void* memory = std::calloc(capacity, 1);
  if (memory == nullptr) {
    throw_java(thread, errors::kOutOfMemory, "no memory for a performance counter of {} bytes", capacity);
  }
  std::memcpy(memory, contents.data(), contents.size());
  return release().new_direct_buffer(thread, memory, static_cast<int32_t>(capacity));
}

Object* create_long(Thread& thread, Object* /*self*/, Object* name, int32_t variability, int32_t units,
                    int64_t value) {
  if (units < kNone || units > kHertz || variability < kConstant || variability > kVariable) {
    throw_java(thread, errors::kIllegalArgument);
  }
  return new_counter(thread, "PerfLong", name, std::as_bytes(std::span(&value, 1)), sizeof(value));
}

// The bytes are a C string, which is cut to `max_length` and always terminated.
Object* create_byte_array(Thread& thread, Object* /*self*/, Object* name, int32_t variability, int32_t units,
                          Object* value, int32_t max_length) {
  const int32_t length = runtime::array_length(runtime::non_null(thread, value));
  if (units != kString || (variability != kConstant && variability != kVariable) || max_length < 0) {
    throw_java(thread, errors::kIllegalArgument);
  }
  const std::span contents(runtime::array_elements<std::byte>(value), std::min(length, max_length));
  return new_counter(thread, "PerfByteArray", name, contents, static_cast<size_t>(max_length) + 1);
}

void refuse_attachment(Thread& thread) {
  throw_java(thread, errors::kUnsupportedOperation, "Perf.attach is not supported by edenvm");
}

int64_t high_resolution_counter(Thread& /*thread*/) {
  return runtime::scheduler().uptime().count();
}

int64_t high_resolution_frequency(Thread& /*thread*/) {
  return Clock::period::den / Clock::period::num;
}

constexpr std::array kPerfMethods{
    native<nothing_to_register>("registerNatives"),
    native<create_long>("createLong"),
    native<create_byte_array>("createByteArray"),
    native<refuse_attachment>("attach", "(Ljava/lang/String;II)Ljava/nio/ByteBuffer;"),
    native<refuse_attachment>("detach"),
    native<high_resolution_counter>("highResCounter"),
    native<high_resolution_frequency>("highResFrequency"),
};

constexpr std::array kClasses{ClassBindings{"jdk/internal/perf/Perf", kPerfMethods}};

}  // namespace

std::span<const ClassBindings> perf_bindings() {
  return kClasses;
}

}  // namespace edenvm::vm::jdk
