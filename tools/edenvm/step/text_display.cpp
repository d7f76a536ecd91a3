#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>
#include <map>

#include "tools/edenvm/step/display.hpp"
#include "tools/edenvm/step/pictures.hpp"

namespace edenvm::tools::step {
namespace {

std::string place_of(const Location& location) {
  if (location.bci < 0) {
    return "native";
  }
  const std::string file = location.file.empty() ? "unknown source" : location.file;
  return location.line < 0 ? file : fmt::format("{}:{}", file, location.line);
}

// Breaks lines between words, to the terminal's width. Elsewhere a sentence stays on one line.
std::string wrapped(std::string text, size_t column) {
  winsize window{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) != 0 || window.ws_col <= column) {
    return text;
  }
  for (size_t limit = window.ws_col - column - 1; limit < text.size();) {
    const size_t space = text.rfind(' ', limit);
    if (space == std::string::npos || text.find('\n', space) != std::string::npos) {
      break;
    }
    text[space] = '\n';
    limit = space + window.ws_col;
  }
  return text;
}

class TextDisplay final : public Display {
 public:
  TextDisplay(Stepper& stepper, bool has_colour) : stepper_(stepper), painter_(has_colour) {}

  void stop(const Stop& stop) override {
    if (stop.reason == StopReason::kExit) {
      return done(stop.explanation);
    }
    if (stop.reason == StopReason::kInterrupt && isatty(STDOUT_FILENO) != 0) {
      fmt::print("\n");  // After the terminal's "^C".
    }
    fmt::print("{} ({}), thread {}\n", painter_.in(Ink::kBold, stop.method), place_of(stop), stop.thread);
    print_source(stop);
    if (stop.bci >= 0) {
      fmt::print("  {}  {}\n", painter_.in(Ink::kFaint, fmt::format("{:>4}", fmt::format("@{}", stop.bci))),
                 painter_.in(Ink::kCyan, stop.instruction));
    }
    if (stop.phase != Phase::kNone) {
      const std::string title = to_string(stop.phase) + ": ";
      fmt::print("{}{}\n", painter_.in(Ink::kGreen, title), wrapped(stop.explanation, title.size()));
      fmt::print("  {}\n", painter_.in(Ink::kFaint, "In HotSpot: " + stop.hotspot));
    } else if (!stop.explanation.empty()) {
      done(stop.explanation);
    }
    if (stop.reason == StopReason::kWatch) {
      draw_watched(stop);
    } else if (stop.phase >= Phase::kRetireTlabs || stop.reason == StopReason::kCollection) {
      draw_generations();
    } else if (stop.phase != Phase::kNone) {
      draw_phase(stop);
    }
    if (stop.method.ends_with(".<init>")) {
      draw_construction();
    }
  }

  void breakpoint(const Breakpoint& breakpoint) override { done(breakpoint.explanation); }

  void breakpoints(const std::vector<Breakpoint>& breakpoints) override {
    for (const Breakpoint& each : breakpoints) {
      breakpoint(each);
    }
    if (breakpoints.empty()) {
      done("There are no breakpoints or watches.");
    }
  }

  void watch(const Breakpoint& watch) override {
    breakpoint(watch);
    watched_bytes_[watch.id] = stepper_.object(ObjectHandle{watch.id}).bytes;
  }

  void forget() override {
    shown_.clear();
    watched_bytes_.clear();
  }

  void frame(int number, const Location& frame) override {
    print_frame(number, frame);
    print_source(frame);
  }

  void listing(const Listing& listing) override {
    for (const auto& [line, text] : listing.lines) {
      fmt::print("{} {}  {}\n", line == listing.line ? '>' : ' ',
                 painter_.in(Ink::kFaint, fmt::format("{:>4}", line)),
                 line == listing.line ? painter_.in(Ink::kBold, text) : text);
    }
  }

  void value(const Value& value) override {
    fmt::print("  {}{} = {}\n", value.is_reference ? "" : value.type + " ", value.name, value.text);
  }

  void why(const std::vector<std::string>& references) override {
    for (size_t index = 0; index < references.size(); ++index) {
      fmt::print("  {} {}\n", index == 0 ? "held by" : "     ->", references[index]);
    }
    if (references.empty()) {
      done(
          "Nothing keeps it alive: no strong or soft reference leads to it from a root. It is garbage, and "
          "stays only "
          "until a collection finds that out.");
    }
  }

  void walk(const std::string& space, Address from) override {
    constexpr size_t kMostEntries = 20'000;
    constexpr size_t kMostLines = 200;
    const std::vector<HeapEntry> entries = stepper_.walk(space, from, kMostEntries + 1);
    std::span<const HeapEntry> rest(entries.data(), std::min(entries.size(), kMostEntries));
    if (entries.empty()) {
      return done("There is nothing there.");
    }
    fmt::print("{}", painter_.walk(rest, kMostLines));
    if (rest.data() != entries.data() + entries.size()) {
      done(fmt::format("`walk {} {:#x}` goes on from here.", space, rest.data()->address));
    }
  }

  void frames(const std::vector<Location>& frames) override {
    for (size_t depth = 0; depth < frames.size(); ++depth) {
      print_frame(depth, frames[depth]);
    }
    if (frames.empty()) {
      done("This thread runs no Java method.");
    }
  }

  void stack(const std::vector<Value>& operands) override {
    for (size_t position = operands.size(); position-- > 0;) {
      const Value& operand = operands[position];
      fmt::print("  {:>4}  {}{}{}\n", position, operand.is_reference ? "" : operand.type + " ", operand.text,
                 position + 1 == operands.size() ? painter_.in(Ink::kFaint, "  (top)") : "");
    }
    if (operands.empty()) {
      done("The operand stack is empty.");
    }
  }

  void locals(const std::vector<Value>& locals) override {
    for (const Value& local : locals) {
      fmt::print("  {}{} = {}{}\n", local.is_reference ? "" : local.type + " ", local.name, local.text,
                 local.is_dead ? painter_.in(Ink::kFaint, "  (dead: never read again)") : "");
    }
    if (locals.empty()) {
      done("No local has a value here.");
    }
  }

  void object(const ObjectView& object) override {
    std::vector<uint8_t>& before = bytes_shown(object.address);
    fmt::print("{}", painter_.object(object, before));
    before = object.bytes;
  }

  void tlab(const TlabView& tlab) override {
    fmt::print("{}", painter_.bar(tlab));
    if (tlab.start != 0) {
      fmt::print("        start {:#x}, top {:#x}, end {:#x}\n", tlab.start, tlab.top, tlab.end);
    }
    fmt::print("        waste limit {}, desired size {}, refills {}, allocations outside {}\n",
               tlab.waste_limit, tlab.desired_size, tlab.refills, tlab.slow_allocations);
    fmt::print("{}", painter_.bar(stepper_.eden(), tlab));
  }

  void heap(const HeapView& heap) override {
    const TlabView tlab = stepper_.tlab();
    for (const SpaceView& space : heap.spaces) {
      fmt::print("{}        start {:#x}, top {:#x}, end {:#x}\n", painter_.bar(space, tlab), space.start,
                 space.top, space.end);
    }
    fmt::print("  Collections so far: {} young, {} full. In a bar, = is this thread's TLAB.\n",
               heap.young_collections, heap.full_collections);
  }

  void threads(const std::vector<ThreadView>& threads) override {
    for (const ThreadView& thread : threads) {
      fmt::print("{} {:>4}  {:<18} {:<13}{}\n", thread.is_selected ? '*' : ' ', thread.id, thread.name,
                 thread.state, thread.method.empty() ? "" : " " + thread.method);
    }
  }

  void help(std::span<const Usage> commands) override {
    for (const Usage& usage : commands) {
      fmt::print("  {}  {}\n", painter_.in(Ink::kBold, fmt::format("{:<24}", usage.form)), usage.summary);
    }
    fmt::print(
        "b, c, s, n, p and q are short for break, continue, step, next, phase and quit.\n"
        "Enter repeats step, next, line, phase or back. Ctrl-C stops a running program.\n"
        "A REF is a local, a field, CLASS.FIELD, top, $WATCH or an address, then any .field\n"
        "and [index]. After a breakpoint, `own` limits it to your own code.\n");
  }

  void done(const std::string& message) override { fmt::print("{}\n", wrapped(message, 0)); }

  void error(const std::string& message) override {
    constexpr std::string_view kTitle = "Error: ";
    std::fflush(stdout);
    fmt::print(stderr, "{}{}\n",
               isatty(STDERR_FILENO) != 0 ? painter_.in(Ink::kRed, kTitle) : std::string(kTitle),
               wrapped(message, kTitle.size()));
  }

 private:
  void print_frame(size_t depth, const Location& frame) {
    fmt::print("  {:>4}  {} ({}){}\n", depth, frame.method, place_of(frame),
               frame.bci < 0 ? "" : fmt::format(" @{}", frame.bci));
  }

  void print_source(const Location& location) {
    if (!location.source.empty()) {
      fmt::print("  {}  {}\n", painter_.in(Ink::kFaint, fmt::format("{:>4}", location.line)),
                 location.source);
    }
  }

  // Its bytes are compared with those that it last had, wherever that was.
  void draw_watched(const Stop& stop) {
    if (stop.object == 0) {
      return;
    }
    const ObjectView watched = stepper_.object();
    std::vector<uint8_t>& before = watched_bytes_[stop.breakpoint];
    fmt::print("{}", painter_.object(watched, before));
    if (stop.phase == Phase::kForward) {
      const ObjectView copy = stepper_.object(watched.mark.owner);
      fmt::print("{}", painter_.object(copy, before));
      before = copy.bytes;
    } else {
      before = bytes_shown(watched.address) = watched.bytes;
    }
  }

  void draw_generations() {
    const TlabView tlab = stepper_.tlab();
    for (const SpaceView& space : stepper_.heap().spaces) {
      if (space.name != "boot") {
        fmt::print("{}", painter_.bar(space, tlab));
      }
    }
  }

  void draw_phase(const Stop& stop) {
    const ObjectView made = stop.object != 0 ? stepper_.object() : ObjectView();
    if (stop.outcome != Outcome::kNone) {
      const TlabView tlab = stepper_.tlab();
      fmt::print("{}{}", painter_.bar(tlab, &made), painter_.bar(stepper_.eden(), tlab, &made));
    }
    if (stop.phase == Phase::kPush) {
      stack(stepper_.stack());
    } else if (stop.object != 0) {
      object(made);
    }
  }

  // Shows what a constructor has just done to an object that has been shown before.
  void draw_construction() {
    const std::vector<Value> locals = stepper_.locals(0);
    if (locals.empty() || locals.front().name != "this" || !locals.front().is_reference) {
      return;
    }
    const Address address = locals.front().as_address();
    if (const std::vector<uint8_t>& before = bytes_shown(address); !before.empty()) {
      if (const ObjectView now = stepper_.object(address); now.bytes != before) {
        object(now);
      }
    }
  }

  // After a collection an address may be another object's.
  std::vector<uint8_t>& bytes_shown(Address address) {
    const HeapView heap = stepper_.heap();
    const uint64_t collections = heap.young_collections + heap.full_collections;
    if (collections != collections_) {
      collections_ = collections;
      shown_.clear();
    }
    return shown_[address];
  }

  Stepper& stepper_;
  Painter painter_;
  std::map<Address, std::vector<uint8_t>> shown_;
  std::map<int, std::vector<uint8_t>> watched_bytes_;
  uint64_t collections_ = 0;
};

}  // namespace

std::unique_ptr<Display> text_display(Stepper& stepper, bool has_colour) {
  return std::make_unique<TextDisplay>(stepper, has_colour);
}

}  // namespace edenvm::tools::step
