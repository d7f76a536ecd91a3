// Writes a trace. Its bytes depend only on the calls made, never on time or addresses. It takes no lock: the
// recorder makes one call at a time. Trouble is never thrown: the first is kept in error(), nothing more is
// written, and the file reads as one that was cut short.
#pragma once

#include <memory>
#include <span>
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
  void finish(const Ending& ending = {});

  // Empty, or a sentence that names the file and the cause.
  const std::string& error() const;
  uint64_t event_count() const;

  // Names are in UTF-8, or the JVM's modified form of it.

  // Each call makes a new thread. Its events bear the name that it had at the time.
  ThreadId define_thread(std::string_view name, MethodId started_by_test = MethodId::kNone);
  void rename_thread(ThreadId thread, std::string_view name);

  // Equal arguments give the same id. The first two hash their text, so a recorder keeps their answers; the
  // last two cost one probe of a table.

  // `name` is as Class.getName gives it; stable_class_name is applied here.
  ClassId define_class(std::string_view name, ClassOrigin origin = ClassOrigin::kUnknown);
  MethodId define_method(ClassId holder, std::string_view name, std::string_view descriptor,
                         std::string_view source_file, bool is_test = false);
  // The line of the first definition stands.
  SiteId define_site(MethodId method, int32_t bci, int32_t line);
  // The stack `callers` (none, for the outermost frame) with one more frame. Once a trace has as many stacks
  // as it can hold, a new one is kTooManyStacks, as is any built on that; it is stored as no stack.
  StackId define_stack(StackId callers, SiteId frame);
  static constexpr StackId kTooManyStacks{~0U};
  // None once a trace has as many as it can hold.
  HolderId define_holder(HolderId previous, std::string_view text);
  // The allocation's class, site, via and purpose together.
  SourceId define_source(const Allocation& allocation);

  void write(const Allocation& allocation) { write(define_source(allocation), allocation, {}, 0); }
  // Of `allocation` this reads only what the source does not say. If the header has stack changes, it takes
  // `callers` in place of the stack: the frames outside the site, outermost first, of which the first
  // `unchanged` are known to be as at the thread's last allocation.
  void write(SourceId source, const Allocation& allocation, std::span<const SiteId> callers,
             size_t unchanged);
  void write(const TlabRefill& refill);
  void write(const TlabRetire& retire);
  void write(const HeapGeometry& geometry);
  void write(const Collection& collection);
  void write(const ClassInit& init);
  void write(const Placement& placement);
  void write(const Fate& fate);
  void write(const Census& census);
  void write(const Live& live);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace edenvm::vm::trace
