#include "tests/trace/traced_run.hpp"

#include <fmt/core.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <map>
#include <stdexcept>
#include <utility>

#include "vm/trace/format/reader.hpp"

namespace edenvm::vm::trace {
namespace {

std::string method_at(const Definitions& names, SiteId site) {
  const Method& method = names[names[site].method];
  return names[method.holder] + "." + method.name;
}

Made spell_out(const Definitions& names, const Allocation& event) {
  const std::string method = method_at(names, event.site);
  std::string stack;
  for (StackId id = event.stack; id != StackId::kNone; id = names[id].callers) {
    stack.insert(0, method_at(names, names[id].frame) + (stack.empty() ? "" : ";"));
  }
  const Site& site = names[event.site];
  return {event,
          names[event.thread],
          names[event.klass],
          method,
          fmt::format("{}@{}:{}", method, site.bci, site.line),
          stack};
}

// The part of a TLAB that is still free.
struct Buffer {
  uint64_t top = 0;
  uint64_t end = 0;
};

// Returns whether the object is where its path says.
bool advance(Buffer& buffer, const Allocation& event) {
  const bool continues_buffer = event.offset == buffer.top && buffer.top < buffer.end;
  buffer.top += continues_buffer ? event.size : 0;
  return continues_buffer == (event.path == Path::kTlab || event.path == Path::kTlabRefill);
}

}  // namespace

Trace::Trace(const std::string& path) {
  Reader reader(path);
  header = reader.header();
  std::map<ThreadId, Buffer> buffers;
  for (Event event = reader.next(); event != Event::kEnd; event = reader.next()) {
    if (event == Event::kAllocation) {
      allocations.push_back(spell_out(reader.definitions(), reader.allocation()));
      tlab_faults += advance(buffers[reader.allocation().thread], reader.allocation()) ? 0 : 1;
    } else if (event == Event::kTlabRefill) {
      const TlabRefill& refill = refills.emplace_back(reader.refill());
      tlab_faults += buffers[refill.thread].end == 0 ? 0 : 1;
      buffers[refill.thread] = {refill.offset, refill.offset + refill.size};
    } else if (event == Event::kTlabRetire) {
      const TlabRetire& retire = reader.retire();
      const Buffer buffer = std::exchange(buffers[retire.thread], {});
      tlab_faults += retire.filler_offset == buffer.top && retire.waste == buffer.end - buffer.top ? 0 : 1;
    } else if (event == Event::kCollection) {
      collections.push_back(reader.collection());
    } else if (event == Event::kPlacement) {
      placements.push_back(reader.placement());
    } else if (event == Event::kClassInit) {
      initialized.push_back(reader.definitions()[reader.class_init().klass]);
    }
  }
  is_complete = reader.is_complete();
  ending = reader.ending();
}

std::vector<Made> Trace::of_class(const std::string& name) const {
  std::vector<Made> found;
  std::ranges::copy_if(allocations, std::back_inserter(found),
                       [&](const Made& made) { return made.klass == name; });
  return found;
}

TracedRuns::TracedRuns() : folder_(std::filesystem::temp_directory_path() / "edenvm-trace-XXXXXX") {
  if (mkdtemp(folder_.data()) == nullptr) {
    throw std::runtime_error("cannot create " + folder_);
  }
}

TracedRuns::~TracedRuns() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

pid_t TracedRuns::start(const std::string& words, const std::string& setup) {
  // A pipe that the program itself holds open for writing never ends. A shell may have left SIGINT ignored.
  const std::string command = fmt::format(
      "cd '{}'; [ -p input ] || mkfifo input; {} echo $$; "
      "exec env --default-signal JAVA_HOME='{}' '{}' trace -o trace -cp '{}' {} <>input 2>errors",
      folder_, setup, EDENVM_JDK, EDENVM_COMMAND, EDENVM_CLASS_PATH, words);
  output_ = popen(command.c_str(), "r");
  const pid_t process = std::stoi(read_line());
  read_line();
  return process;
}

std::string TracedRuns::read_line() {
  std::array<char, 256> line{};
  return std::fgets(line.data(), line.size(), output_) != nullptr ? line.data() : "";
}

int TracedRuns::wait() {
  while (!read_line().empty()) {
  }
  const int status = pclose(output_);
  return WIFEXITED(status) ? WEXITSTATUS(status) : kSignalled + WTERMSIG(status);
}

int TracedRuns::run(const std::string& words, const std::string& setup) {
  start(words, setup);
  return wait();
}

Trace TracedRuns::record(const std::string& words) {
  if (run(words) != 0) {
    throw std::runtime_error(words + " failed: " + content("errors"));
  }
  return Trace(path("trace"));
}

std::string TracedRuns::content(const std::string& name) const {
  std::ifstream file(path(name), std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

}  // namespace edenvm::vm::trace
