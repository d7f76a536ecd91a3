// The stops inside a creation and inside a collection.
#include "vm/stepper/server/controller.hpp"

#include "vm/stepper/server/object_reader.hpp"

namespace edenvm::vm::stepper {

// Creations.

// Numbers the creation, in a replay that counts them, and returns whether it is the one that `origin` is
// after.
bool Controller::counts_to_origin(const Thread& thread, bool is_announced) {
  return births_.is_counting() &&
         births_.number_next(thread, is_announced) == plan_.request().stop_at_creation;
}

bool Controller::is_at_origin() const {
  return births_.count() != 0 && births_.count() == plan_.request().stop_at_creation;
}

void Controller::resolved(Thread& thread, Klass& klass) {
  if (!is_stepped(thread)) {
    return;
  }
  if (standstill_.stop_others_if(thread, [&] {
        return (is_phasing(thread) && plan_.must_resolve) ||
               (is_stepped(thread) && plan_.has_returned_into_creation(thread));
      })) {
    stop({&thread, StopReason::kPhase, report_resolved(klass)});
  }
  if (is_phasing(thread)) {
    plan_.must_initialize = !klass.is_initialized();
  }
}

// A class that this very thread is initialising is not initialised yet, and no such phase has happened.
void Controller::initialized(Thread& thread, Klass& klass) {
  if (is_stepped(thread) && standstill_.stop_others_if(thread, [&] {
        return (is_phasing(thread) && plan_.must_initialize && klass.is_initialized()) ||
               (is_stepped(thread) && plan_.has_returned_into_creation(thread));
      })) {
    stop({&thread, StopReason::kPhase, report_initialized(klass)});
  }
}

// Taking the all-stop lock may collect, which is no longer allowed once there is memory. So it is taken here.
void Controller::begun(Thread& thread, const heap::Request& request) {
  // Loading an instruction's class makes objects too, whose phases are not the instruction's.
  bool has_phases = is_announced(thread, request);
  if (!has_phases) {
    has_phases = stop_before_unannounced(thread, request) || request.creator == heap::Creator::kArray;
  }
  const auto is_wanted = [&] {
    return is_stepped(thread) && plan_.command() == Command::kPhase &&
           (is_phasing(thread) || !is_announced(thread, request));
  };
  if (has_phases && is_stepped(thread) && standstill_.stop_others_if(thread, is_wanted)) {
    via_ = via_of(thread, request);
    phases_.follow(thread, request);
  }
}

// Returns whether it has stopped.
bool Controller::stop_before_unannounced(Thread& thread, const heap::Request& request) {
  const auto& klass = static_cast<const Klass&>(request.klass);
  const bool is_origin = counts_to_origin(thread, /*is_announced=*/false);
  const auto is_sought = [&] {
    return is_stepped(thread) && request.creator != heap::Creator::kRuntime && plan_.seeks_creation(thread);
  };
  const auto breakpoint = [&] { return breakpoints_.at_unannounced_creation(thread, klass).id; };
  if (!standstill_.stop_others_if(
          thread, [&] { return is_origin || (may_stop() && (breakpoint() != 0 || is_sought())); })) {
    return false;
  }
  const int id = is_origin ? 0 : breakpoint();
  const std::string_view via = via_of(thread, request);
  if (request.creator != heap::Creator::kArray || !phases_.follows(&thread)) {
    last_made_.expect(&thread);
  }
  stop({.thread = &thread,
        .reason = id != 0 ? StopReason::kBreakpoint : StopReason::kStep,
        .report = {.explanation = (id != 0 ? fmt::format("Breakpoint {}. ", id) : "") +
                                  describe_creation(thread, klass.name, via)},
        .setting = Setting::kBeforeCreation,
        .breakpoint = id,
        .via = via});
  return true;
}

void Controller::phase_ended(Thread& thread, const PhaseReport& report) {
  stop({.thread = &thread,
        .reason = StopReason::kPhase,
        .report = report,
        .setting = Setting::kInAllocator,
        .via = via_,
        .object = phases_.object(),
        .filler = phases_.filler()});
}

std::string Controller::before_cas(Thread& thread) {
  if (!std::exchange(must_lose_cas_, false)) {
    return "";
  }
  standstill_.lock().lend_until_eden_moves(thread);
  return "; no other thread that could run took memory from eden first";
}

// An instruction and a clone have one more phase to come.
void Controller::ended(Thread& thread, const heap::Request& request, Object* object) {
  last_made_.offer(&thread, object);
  const heap::Creator creator = request.creator;
  const bool has_last_phase =
      is_announced(thread, request) || creator == heap::Creator::kArray || creator == heap::Creator::kClone;
  if (phases_.follows(&thread) && (object == nullptr || !has_last_phase)) {
    phases_.stop_following();
    release_unless_needed(thread);
  }
}

void Controller::end_phases(Thread& thread, const PhaseReport& report, Object* object) {
  phases_.stop_following();
  stop({.thread = &thread,
        .reason = StopReason::kPhase,
        .report = report,
        .setting = Setting::kInAllocator,
        .via = via_,
        .object = as_finished(object)});
}

void Controller::cloned(Thread& thread, Object* copy) {
  if (phases_.follows(&thread)) {
    end_phases(thread, report_cloned(runtime::klass_of(copy)), copy);
  }
}

void Controller::pushed(Thread& thread, Object* object) {
  last_made_.offer(thread.top_frame, object);
  if (phases_.follows(&thread)) {
    end_phases(thread, report_pushed(runtime::klass_of(object)), object);
  }
}

void Controller::raised(Thread& thread) {
  if (phases_.follows(&thread)) {
    phases_.stop_following();
    release_unless_needed(thread);
  }
  const Frame* frame = thread.top_frame;
  if (standstill_.stop_others_if(thread, [&] { return is_phasing(thread) && is_at_creation(frame); })) {
    stop({.thread = &thread,
          .reason = StopReason::kException,
          .report = {.explanation = fmt::format("`{}` threw {}.",
                                                classfile::info(instruction_of(*frame).opcode()).mnemonic,
                                                name_of(runtime::klass_of(thread.pending_exception)))}});
  }
  last_made_.offer(frame, nullptr);
}

// Collections. The thread that collects has stopped the world.

void Controller::stop_in_collection(Halt halt) {
  halt.thread = Thread::current();
  halt.setting = Setting::kInCollection;
  if (standstill_.lock().try_take_in_safepoint(*halt.thread)) {
    stop(std::move(halt));
  }
}

void Controller::pause_began(const heap::Pause& pause) {
  const std::string beginning = collection_.pause_began(pause);
  const int id = may_stop() ? breakpoints_.at_collection(*Thread::current()).id : 0;
  if (id != 0) {
    stop_in_collection({.reason = StopReason::kCollection,
                        .report = {.explanation = fmt::format("Breakpoint {}. {}", id, beginning)},
                        .breakpoint = id});
  }
}

void Controller::collection_began(const heap::Collection& collection) {
  const std::optional<PhaseReport> retirement = collection_.collection_began(collection);
  if (retirement && is_phasing_collection()) {
    stop_in_collection({.reason = StopReason::kPhase, .report = *retirement});
  }
}

void Controller::step_ended(heap::CollectionStep step) {
  while (step <= heap::CollectionStep::kCopy && is_phasing_collection()) {
    const std::optional<Halt> forwarding = watches_.take_forwarding(*Thread::current(), collection_);
    if (!forwarding) {
      break;
    }
    stop_in_collection(*forwarding);
  }
  if (is_phasing_collection()) {
    stop_in_collection({.reason = StopReason::kPhase, .report = collection_.step_ended(step)});
  }
}

void Controller::pause_ended(const heap::Pause& pause) {
  plan_.is_phasing_collection = false;
  if (is_collecting_on_request_) {
    end_of_collection_ = CollectionPhases::describe_end(pause);
  }
}

// Carries out `gc`. Returns the stop that ends it, unless the user has said `continue` on the way.
std::optional<Halt> Controller::collect(const Halt& from) {
  const bool is_full = plan_.command() == Command::kCollectFull;
  end_of_collection_ = "No collection could run, because this thread has pinned an array.";
  is_collecting_on_request_ = true;
  the_heap().collect(is_full ? heap::CollectionKind::kFull : heap::CollectionKind::kYoung,
                     heap::Cause::kDiagnosticCommand);
  is_collecting_on_request_ = false;
  if (plan_.command() == Command::kResume) {
    return std::nullopt;
  }
  return Halt{.thread = from.thread,
              .reason = StopReason::kCollection,
              .report = {.explanation = end_of_collection_}};
}

}  // namespace edenvm::vm::stepper
