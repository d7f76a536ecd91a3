#include "vm/attach/reports.hpp"

#include <filesystem>
#include <system_error>

#include "runtime/classes/module.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/attach/messages.hpp"
#include "vm/jdk/management/heap_dump.hpp"
#include "vm/logging/clock.hpp"
#include "vm/logging/heap_lines.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::attach {
namespace {

constinit jdk::JdkClass support_class("jdk/internal/vm/VMSupport");
EDENVM_JDK_MEMBER jdk::JdkMethod store_system_properties(support_class, "serializePropertiesToByteArray",
                                                         "()[B");
EDENVM_JDK_MEMBER jdk::JdkMethod store_agent_properties(support_class, "serializeAgentPropertiesToByteArray",
                                                        "()[B");

std::string text_of(Slot byte_array) {
  auto* bytes = byte_array.as<Object*>();
  return {runtime::array_elements<char>(bytes), static_cast<size_t>(runtime::array_length(bytes))};
}

std::string property_or(std::string_view name, const char* fallback) {
  const std::string value = given_property(name);
  return value.empty() ? fallback : value;
}

}  // namespace

std::string system_properties(Thread& thread) {
  return text_of(store_system_properties.call(thread));
}

std::string agent_properties(Thread& thread) {
  return text_of(store_agent_properties.call(thread));
}

std::string versions(Thread& thread) {
  return fmt::format("edenvm version {}\nJDK {}\n", EDENVM_VERSION,
                     support_class.loaded(thread).module().version);
}

std::string command_line() {
  std::string text = "VM Arguments:\n";
  if (!options().arguments.empty()) {
    text += "jvm_args: ";
    for (const std::string& argument : options().arguments) {
      text += argument + ' ';
    }
    text += '\n';
  }
  return text + fmt::format("java_command: {}\njava_class_path (initial): {}\nLauncher Type: {}\n",
                            property_or("sun.java.command", "<unknown>"),
                            property_or("java.class.path", "<not set>"),
                            property_or("sun.java.launcher", "generic"));
}

std::string uptime(bool with_date) {
  const std::string date =
      logging::date_stamp(std::chrono::system_clock::now(), logging::Zone::kLocal) + ": ";
  return fmt::format("{}{:.3f} s\n", with_date ? date : "", logging::seconds(logging::real_uptime()));
}

std::string heap_info() {
  std::string text;
  runtime::the_runtime().threads().stop_the_world("PrintHeap", [&] {
    for (const std::string& line : logging::heap_summary(runtime::the_runtime().heap())) {
      text += line + '\n';
    }
  });
  return text;
}

std::string write_heap_dump(const HeapDumpOrder& order) {
  if (order.path.empty()) {
    throw OperationError("Name the file for the heap dump.");
  }
  if (order.is_compressed) {
    throw OperationError(
        "Compressing a heap dump is not supported by edenvm. Run gzip on the file afterwards.");
  }
  std::string text = fmt::format("Dumping heap to {} ...\n", order.path);
  if (order.objects == Objects::kAll) {
    text += "edenvm dumps only the live objects.\n";
  }
  try {
    if (order.overwrites && std::filesystem::is_regular_file(std::filesystem::symlink_status(order.path))) {
      std::filesystem::remove(order.path);
    }
    const std::chrono::nanoseconds start = logging::real_uptime();
    const size_t bytes = jdk::management::dump_heap(order.path);
    return text + fmt::format("Heap dump file created [{} bytes in {:.3f} secs]\n", bytes,
                              logging::seconds(logging::real_uptime() - start));
  } catch (const std::system_error& error) {
    return text + fmt::format("Unable to create {}: {}\n", order.path, error.code().message());
  }
}

}  // namespace edenvm::vm::attach
