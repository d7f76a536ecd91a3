// Writes a trace. Its bytes depend only on the calls made, never on time or addresses. It takes no lock: the
// recorder makes one call at a time. Trouble is never thrown: the first is kept in error(), nothing more is
// written, and the file reads as one that was cut short.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "vm/trace/format/events.hpp"

namespace edenvm::vm::trace {

class Writer {
 public:
  // Checks that `path` can be written (see error()), but leaves it as it is until start().
  Writer(const std::string& path, const Header& header);
  ~Writer();
  Writer(const Writer&) = delete;
  Writer& operator=(const Writer&) = delete;

  // The program is sure to run: replaces the file. What was recorded until now has waited in memory.
  void start();
  // Puts all that was recorded so far in the file, for the case that the process is killed. It leaves no sign
  // in the finished file, so a timer may call it. Without it, the last 64 KB of records are at risk.
  void checkpoint();
  // Ends the trace, and ignores all later calls. Without start(), the file stays as it was.
  void finish();

  // Empty, or a sentence that names the file and the cause.
  const std::string& error() const;
  uint64_t event_count() const;

  // Names are in UTF-8, or the JVM's modified form of it.

  // Each call makes a new thread. Its events bear the name that it had at the time.
  ThreadId define_thread(std::string_view name);
  void rename_thread(ThreadId thread, std::string_view name);

  // Equal arguments give the same id. The first two hash their text, so a recorder keeps their answers; the
  // last two cost one probe of a table.

  // `name` is as Class.getName gives it; stable_class_name is applied here.
  ClassId define_class(std::string_view name);
  MethodId define_method(ClassId holder, std::string_view name, std::string_view descriptor,
                         std::string_view source_file);
  // The line of the first definition stands.
  SiteId define_site(MethodId method, int32_t bci, int32_t line);
  // The stack `callers` (none, for the outermost frame) with one more frame. Once a trace has as many stacks
  // as it can hold, a new one is kTooManyStacks, as is any built on that; it is stored as no stack.
  StackId define_stack(StackId callers, SiteId frame);
  static constexpr StackId kTooManyStacks{~0U};

  // Returns what write_as_predicted calls the allocation's class, site, via and purpose together.
  uint32_t write(const Allocation& allocation);
  // A quicker `write` for an allocation with no stack and no CAS retry, by the thread of the last one
  // written. It declines, and returns false, unless the rest is just as the format predicts.
  bool write_as_predicted(uint32_t source_id, uint64_t size, Path path, uint64_t offset);
  void write(const TlabRefill& refill);
  void write(const TlabRetire& retire);
  void write(const HeapGeometry& geometry);
  void write(const Collection& collection);
  void write(const ClassInit& init);
  void write(const Placement& placement);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace edenvm::vm::trace
