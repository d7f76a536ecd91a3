#include "vm/jdk/outside_world.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>

#include "runtime/runtime.hpp"
#include "runtime/stack/frame.hpp"
#include "runtime/threads/repeatable/repeatable_scheduler.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/options/text.hpp"

namespace edenvm::vm::jdk {
namespace {

constinit std::atomic<OutsideWorld*> the_world = nullptr;

constinit JdkClass input_class("java/io/FileInputStream");
constinit JdkClass output_class("java/io/FileOutputStream");
constinit JdkClass descriptor_class("java/io/FileDescriptor");
EDENVM_JDK_MEMBER JdkField<Object*> input_descriptor(input_class, "fd");
EDENVM_JDK_MEMBER JdkField<Object*> output_descriptor(output_class, "fd");
EDENVM_JDK_MEMBER JdkField<int32_t> descriptor_number(descriptor_class, "fd");

OutsideWorld& world() {
  return *the_world;
}

// Calls the JDK's own function.
Slot pass_on(Thread& thread, Slot* arguments) {
  return runtime::the_runtime().library().call_native(thread, *thread.top_frame->method, arguments);
}

int32_t number_in(JdkField<Object*>& field, Slot stream) {
  Object* descriptor = field.get(stream.as<Object*>());
  return descriptor == nullptr ? -1 : descriptor_number.get(descriptor);
}

// The arguments (stream, array, offset, length). Empty if they are wrong, which the JDK's function will say.
std::span<char> range_in(const Slot* arguments) {
  auto* array = arguments[1].as<Object*>();
  const auto offset = arguments[2].as<int32_t>();
  const auto length = arguments[3].as<int32_t>();
  if (array == nullptr || offset < 0 || length < 0 || length > runtime::array_length(array) - offset) {
    return {};
  }
  return {runtime::array_elements<char>(array) + offset, static_cast<size_t>(length)};
}

std::string_view first_bytes(const char* start, Slot count) {
  return {start, static_cast<size_t>(std::max(count.as<int32_t>(), 0))};
}

// Reading.

Slot read_file_bytes(Thread& thread, Slot* arguments) {
  const Slot count = pass_on(thread, arguments);
  world().note_file_contents(first_bytes(range_in(arguments).data(), count));
  return count;
}

Slot read_file_byte(Thread& thread, Slot* arguments) {
  const Slot result = pass_on(thread, arguments);
  world().note_file_contents(std::string(1, result.as<char>()));
  return result;
}

// (descriptor, address, length, ...)
Slot read_channel(Thread& thread, Slot* arguments) {
  const Slot count = pass_on(thread, arguments);
  world().note_file_contents(first_bytes(arguments[1].as<const char*>(), count));
  return count;
}

// A blocked thread normally loses its turn, and with it the run its repeatability. If no other thread could
// use the turn it keeps it, and the run is the same however long the input takes.
Slot wait_for_input(Thread& thread, Slot* arguments) {
  std::optional<runtime::KeepTurn> turn;
  if (auto* scheduler = runtime::RepeatableScheduler::get();
      scheduler != nullptr && scheduler->is_alone(thread)) {
    turn.emplace(thread);
  }
  return pass_on(thread, arguments);
}

Slot read_stream_bytes(Thread& thread, Slot* arguments) {
  const std::span<char> range = range_in(arguments);
  if (number_in(input_descriptor, arguments[0]) != STDIN_FILENO || range.empty()) {
    return read_file_bytes(thread, arguments);
  }
  if (const std::optional<std::string> bytes = world().recall_input(range.size())) {
    std::ranges::copy(*bytes, range.begin());
    return Slot::of(bytes->empty() ? -1 : static_cast<int32_t>(bytes->size()));
  }
  const Slot count = wait_for_input(thread, arguments);
  world().note_input(first_bytes(range_in(arguments).data(), count));
  return count;
}

Slot read_stream_byte(Thread& thread, Slot* arguments) {
  if (number_in(input_descriptor, arguments[0]) != STDIN_FILENO) {
    return read_file_byte(thread, arguments);
  }
  if (const std::optional<std::string> bytes = world().recall_input(1)) {
    return Slot::of(bytes->empty() ? -1 : int32_t{static_cast<uint8_t>(bytes->front())});
  }
  const Slot result = wait_for_input(thread, arguments);
  world().note_input(std::string(result.as<int32_t>() < 0 ? 0 : 1, result.as<char>()));
  return result;
}

Slot count_available(Thread& thread, Slot* arguments) {
  if (number_in(input_descriptor, arguments[0]) != STDIN_FILENO) {
    return pass_on(thread, arguments);
  }
  if (const std::optional<int32_t> count = world().recall_available()) {
    return Slot::of(*count);
  }
  const Slot count = pass_on(thread, arguments);
  world().note_available(count.as<int32_t>());
  return count;
}

// Printing.

size_t bytes_to_leave_out(Slot stream, std::string_view bytes) {
  const int32_t descriptor = number_in(output_descriptor, stream);
  return descriptor == STDOUT_FILENO || descriptor == STDERR_FILENO ? world().note_output(descriptor, bytes)
                                                                    : 0;
}

Slot write_bytes(Thread& thread, Slot* arguments) {
  const std::span<char> range = range_in(arguments);
  const auto left_out = static_cast<int32_t>(bytes_to_leave_out(arguments[0], {range.data(), range.size()}));
  arguments[2] = Slot::of(arguments[2].as<int32_t>() + left_out);
  arguments[3] = Slot::of(arguments[3].as<int32_t>() - left_out);
  return pass_on(thread, arguments);
}

Slot write_byte(Thread& thread, Slot* arguments) {
  const bool is_left_out = bytes_to_leave_out(arguments[0], std::string(1, arguments[1].as<char>())) != 0;
  return is_left_out ? Slot{} : pass_on(thread, arguments);
}

struct ExaminingStreams {
  ExaminingStreams() { world().set_examining_streams(true); }
  ~ExaminingStreams() { world().set_examining_streams(false); }
};

Slot examine_streams(Thread& thread, Slot* arguments) {
  const ExaminingStreams examining;
  return pass_on(thread, arguments);
}

// Changing.

void note_opening(std::string_view path) {
  if (path != "/dev/null") {
    world().note_change(fmt::format("has opened {} for writing", path));
  }
}

Slot open_output(Thread& thread, Slot* arguments) {
  if (auto* path = arguments[1].as<Object*>()) {
    note_opening(to_modified_utf8(path));
  }
  return pass_on(thread, arguments);
}

Slot open_random_access(Thread& thread, Slot* arguments) {
  constexpr int32_t kReadWrite = 2;  // RandomAccessFile.O_RDWR
  return (arguments[2].as<int32_t>() & kReadWrite) != 0 ? open_output(thread, arguments)
                                                        : pass_on(thread, arguments);
}

// The path's address is a long at kPath, and the flags follow it.
template <int kPath>
Slot open_path(Thread& thread, Slot* arguments) {
  if ((arguments[kPath + 2].as<int32_t>() & O_ACCMODE) != O_RDONLY) {
    note_opening(arguments[kPath].as<const char*>());
  }
  return pass_on(thread, arguments);
}

Slot change_file(Thread& thread, Slot* arguments) {
  world().note_change("has made, changed or removed a file");
  return pass_on(thread, arguments);
}

Slot open_socket(Thread& thread, Slot* arguments) {
  world().note_change("has opened a socket");
  return pass_on(thread, arguments);
}

Slot touch_process(Thread& thread, Slot* arguments) {
  world().note_change("has started or ended a process");
  return pass_on(thread, arguments);
}

Slot call_unknown_code(Thread& thread, Slot* arguments) {
  const Method& method = *thread.top_frame->method;
  world().note_change(
      fmt::format("has called the native method {}.{}", method.owner->external_name(), method.name));
  return pass_on(thread, arguments);
}

struct Route {
  std::string_view class_name;
  std::string_view method_names;  // With spaces between them.
  runtime::VmNative function;
};

constexpr Route kRoutes[] = {
    {"java/io/FileInputStream", "readBytes", read_stream_bytes},
    {"java/io/FileInputStream", "read0", read_stream_byte},
    {"java/io/FileInputStream", "available0", count_available},
    {"java/io/RandomAccessFile", "readBytes", read_file_bytes},
    {"java/io/RandomAccessFile", "read0", read_file_byte},
    {"sun/nio/ch/FileDispatcherImpl", "read0 pread0", read_channel},

    {"java/io/FileOutputStream", "writeBytes", write_bytes},
    {"java/io/FileOutputStream", "write", write_byte},
    {"java/io/Console", "istty ttyStatus", examine_streams},
    {"jdk/internal/util/SystemProps$Raw", "platformProperties", examine_streams},

    {"java/io/FileOutputStream", "open0", open_output},
    {"java/io/RandomAccessFile", "open0", open_random_access},
    {"sun/nio/fs/UnixNativeDispatcher", "open0", open_path<0>},
    {"sun/nio/fs/UnixNativeDispatcher", "openat0", open_path<1>},
    {"sun/nio/fs/UnixNativeDispatcher",
     "link0 unlink0 unlinkat0 mknod0 rename0 renameat0 mkdir0 rmdir0 symlink0 chown0 lchown0 fchown chmod0 "
     "fchmod utimes0 futimes futimens lutimes0 fsetxattr0 fremovexattr0",
     change_file},
    {"java/io/UnixFileSystem",
     "setPermission createFileExclusively delete0 createDirectory rename0 setLastModifiedTime setReadOnly",
     change_file},
    {"sun/nio/ch/Net", "socket0", open_socket},
    {"sun/nio/ch/UnixDomainSockets", "socket0", open_socket},
    {"java/net/PlainSocketImpl", "socketCreate", open_socket},
    {"java/net/PlainDatagramSocketImpl", "datagramSocketCreate", open_socket},
    {"java/lang/ProcessImpl", "forkAndExec", touch_process},
    {"java/lang/ProcessHandleImpl", "destroy0", touch_process},
};

using PresentRoutes = std::vector<std::pair<MemberName, runtime::VmNative>>;

const PresentRoutes& present_routes() {
  static const PresentRoutes& routes = *[] {
    auto* found = new PresentRoutes();
    for (const Route& route : kRoutes) {
      for (const std::string_view name : split(route.method_names, ' ')) {
        for (const MemberName& form : present_forms_of({route.class_name, name})) {
          found->emplace_back(form, route.function);
        }
      }
    }
    return found;
  }();
  return routes;
}

runtime::VmNative route_for(const Method& method) {
  for (const auto& [form, function] : present_routes()) {
    if (form.owner == method.owner->name && form.name == method.name) {
      return function;
    }
  }
  // The JDK's one way to call any function of C.
  return method.owner->is_in_jdk() && method.name != "doDowncall" ? nullptr : call_unknown_code;
}

}  // namespace

std::vector<MemberName> routed_natives() {
  std::vector<MemberName> names;
  for (const auto& [form, function] : present_routes()) {
    if (form.owner != "java/io/Console") {  // Its method's name depends on the update of the JDK.
      names.push_back(form);
    }
  }
  return names;
}

void route_natives(Klass& klass, OutsideWorld& world) {
  the_world = &world;
  for (Method& method : klass.methods) {
    if (method.kind == runtime::MethodKind::kNative && method.vm_native == nullptr) {
      method.vm_native = route_for(method);
    }
  }
}

}  // namespace edenvm::vm::jdk
