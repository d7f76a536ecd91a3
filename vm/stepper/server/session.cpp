#include "vm/stepper/server/session.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <thread>

#include "vm/stepper/server/controller.hpp"
#include "vm/stepper/server/heap_survey.hpp"
#include "vm/stepper/server/references.hpp"

namespace edenvm::vm::stepper {
namespace {

class Session final : private runtime::Listener {
 public:
  Session(SessionParts parts, const VmOptions& options)
      : channel_(parts.channel),
        journals_(parts.journals),
        classes_(options),
        inspector_(std::move(parts.sources)),
        controller_(parts.start, parts.is_source_launch, classes_,
                    [this](const Halt& halt) { announce(halt); }),
        references_(inspector_, classes_, controller_.watches(), controller_.last_made()) {}

  void subscribe() {
    runtime::the_runtime().add_listener(*this);
    inspector_.subscribe();
    controller_.subscribe();
  }

  [[noreturn]] void serve() {
    while (const std::optional<Request> request = channel_.receive()) {
      try {
        if (request->command == Command::kInterrupt) {
          controller_.interrupt();
          continue;
        }
        controller_.await_halt();
        if (request->command <= Command::kCollectFull) {
          controller_.run(*request, inspector_.selected(), inspector_.selected_frame());
        } else {
          channel_.send(request->command <= Command::kSelectFrame ? prepare(*request) : look(*request));
        }
      } catch (const std::exception& error) {
        channel_.send(Failure{error.what()});
      }
    }
    _exit(EXIT_FAILURE);  // Nobody is left to go on for.
  }

 private:
  void class_loaded(Klass& klass, std::string_view source) override {
    classes_.add(klass, source);
    jdk::route_natives(klass, journals_);
  }

  void class_initializing(Thread& /*thread*/, Klass& klass) override {
    controller_.breakpoints().disable_intrinsics(klass);
  }

  void metadata_outdated() override { classes_.forget_unloaded_classes(); }

  void vm_exiting(int /*status*/) override { check_repeatability(); }

  void check_repeatability() {
    const std::string cause = runtime::RepeatableScheduler::get() != nullptr
                                  ? runtime::scheduler().why_not_repeatable()
                                  : "it has -XX:-Deterministic";
    if (!cause.empty()) {
      channel_.send(Hazard{printable(cause)});
    }
  }

  void announce(const Halt& halt) {
    check_repeatability();
    const Stop stop = inspector_.describe(halt);
    const heap::Tlab& tlab = inspector_.selected().tlab;
    const std::string heap =
        fmt::format("{} {} {}", collection_count(), offset_of(the_heap().eden().top()), tlab.free().bytes());
    channel_.send(Arrival{stop,
                          {.traffic = journals_.fingerprint(),
                           .heap = std::hash<std::string>()(heap),
                           .clock = runtime::scheduler().now().time_since_epoch().count(),
                           .slices = controller_.slices(),
                           .creations = controller_.births().count(),
                           .output_size = journals_.output_size(),
                           .interrupted_at_slice = controller_.interrupted_at_slice(),
                           .can_be_found_again = halt.thread != nullptr}});
  }

  Answer prepare(const Request& request) {
    switch (request.command) {
      case Command::kLoseNextCas: controller_.lose_next_cas(); return Done();
      case Command::kSelectThread: inspector_.select(request.number); return Done();
      case Command::kSelectFrame: inspector_.select_frame(request.number); return Done();
      case Command::kRemoveBreakpoint: remove(request.id); return Done();
      case Command::kWatch:
      case Command::kFollow: return add_watch(request);
      default: return add_breakpoint(request);
    }
  }

  Added add_breakpoint(const Request& request) {
    Added added{controller_.breakpoints().add(request)};
    controller_.note_new_stop_points();
    const Method* initializer = controller_.missed_initializer();
    if (initializer != nullptr && controller_.breakpoints().lies_in(request.id, *initializer)) {
      added.lies_before_main = true;
      added.breakpoint.explanation += " That initialiser ran before main. `restart` now begins in it.";
    }
    return added;
  }

  Added add_watch(const Request& request) {
    const bool stops = request.command == Command::kWatch;
    if (stops && !controller_.watches().wants_locks()) {
      controller_.note_new_stop_points();
    }
    return {controller_.watches().add(request.id, object_at_offset(request.size), stops)};
  }

  void remove(int id) {
    if (!controller_.breakpoints().remove(id) && !controller_.watches().remove(id)) {
      refuse("There is no breakpoint {}.", id);
    }
    controller_.note_new_stop_points();
  }

  Answer look(const Request& request) {
    switch (request.command) {
      case Command::kBreakpoints: return list_breakpoints();
      case Command::kFrames: return inspector_.frames();
      case Command::kStack: return inspector_.stack(request.number);
      case Command::kLocals: return inspector_.locals(request.number);
      case Command::kList: return inspector_.list(request.number);
      case Command::kPrint: return references_.value(request.text);
      case Command::kObject: return references_.view(request.text);
      case Command::kIsAlive: return Done{controller_.watches().is_alive(request.id)};
      case Command::kWhy: return references_to(inspector_, references_.object(request.text));
      case Command::kMemory: return read_memory(request.number, request.size);
      case Command::kTlab: return inspector_.tlab();
      case Command::kHeap: return Inspector::heap();
      case Command::kWalk: return walk_space(inspector_, request.text, request.number, request.size);
      case Command::kThreads: return inspector_.threads();
      case Command::kComplete: return classes_.complete(request.text);
      case Command::kLocate: return locate(request.text);
      case Command::kBirth: return controller_.births().number_of(object_at_offset(request.size));
      default: end_replay(); return Done();
    }
  }

  std::vector<Breakpoint> list_breakpoints() {
    std::vector<Breakpoint> list = controller_.breakpoints().list();
    std::ranges::copy(controller_.watches().list(), std::back_inserter(list));
    std::ranges::sort(list, {}, &Breakpoint::id);
    return list;
  }

  uint64_t locate(const std::string& reference) {
    const Halt& halt = inspector_.halt();
    if (halt.setting == Setting::kInCollection && halt.report.phase != Phase::kNone) {
      refuse(
          "Objects are in transit. Name the object before the collection's first phase, or after its end.");
    }
    Object* object = references_.object(reference);
    if (the_heap().is_filler(object)) {
      refuse("That is a filler, not an object of the program's.");
    }
    return offset_of(object);
  }

  void end_replay() {
    journals_.end_replay();
    if (controller_.births().is_counting()) {
      controller_.births().stop_counting();
      controller_.note_new_stop_points();
    }
  }

  Channel& channel_;
  Journals& journals_;
  ClassNames classes_;
  Inspector inspector_;
  Controller controller_;
  References references_;
};

}  // namespace

std::function<void()> start_session(SessionParts parts, const VmOptions& options) {
  auto* session = new Session(std::move(parts), options);  // Like the VM, never destroyed.
  std::thread(&Session::serve, session).detach();
  return [session] { session->subscribe(); };
}

}  // namespace edenvm::vm::stepper
