#include "vm/stepper/client/timeline.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <algorithm>

namespace edenvm {
namespace {

using namespace vm::stepper;

constexpr const char* kWayOut = "Add `force` to go back all the same.";

bool adds_breakpoint(const Request& request) {
  return request.command >= Command::kBreakAtNew && request.command <= Command::kBreakAtCollection;
}

bool adds_watch(const Request& request) {
  return request.command == Command::kWatch || request.command == Command::kFollow;
}

void repeat(Child& child, const Request& request) {
  if (adds_breakpoint(request) || adds_watch(request)) {
    child.ask<Added>(request);
  } else {
    child.ask<Done>(request);
  }
}

std::string place_of(const Stop& stop) {
  return stop.reason == StopReason::kExit ? "the program's end"
                                          : fmt::format("{} @{}", stop.method, stop.bci);
}

bool is_same_place(const Stop& one, const Stop& other) {
  const auto key = [](const Stop& stop) {
    return std::tie(stop.reason, stop.thread_id, stop.method, stop.descriptor, stop.bci, stop.phase,
                    stop.event);
  };
  return key(one) == key(other);
}

// The likeliest root of it comes first. Empty if there is none.
std::string difference_between(const Progress& first, const Progress& replay,
                               const std::optional<Hazard>& hazard) {
  if (first.traffic != replay.traffic) {
    return "it had read or printed other bytes";
  }
  if (first.heap == replay.heap && first.clock == replay.clock) {
    return "";
  }
  if (hazard && !hazard->changes_world) {
    return hazard->what;
  }
  return first.heap != replay.heap ? "it had allocated another amount"
                                   : "it had run another amount of bytecode";
}

}  // namespace

class Stepper::Timeline::Detour {
 public:
  Detour(Timeline& timeline, const Child& child) : timeline_(timeline) { timeline_.aim_interrupts_at(child); }
  ~Detour() { timeline_.aim_interrupts_at(*timeline_.child_); }
  Detour(const Detour&) = delete;

 private:
  Timeline& timeline_;
};

Stepper::Timeline::Timeline(const std::vector<std::string>& arguments, const StepperOptions& options)
    : words_{options.source_path}, streams_(options), starts_at_initializer_(options.starts_at_initializer) {
  words_.insert(words_.end(), arguments.begin(), arguments.end());
  child_ = std::make_unique<Child>(words_, streams_);
  interrupts_ = Descriptor(fcntl(child_->socket(), F_DUPFD_CLOEXEC, 0));
  const Stop& first = run({.command = Command::kStart, .start = {.at_initializer = starts_at_initializer_}});
  if (first.reason == StopReason::kExit) {
    throw StepperError(fmt::format("The VM ended with status {} before it came to main.", first.exit_status),
                       first.exit_status);
  }
}

void Stepper::Timeline::aim_interrupts_at(const Child& child) {
  dup3(child.socket(), interrupts_.get(), O_CLOEXEC);
  was_interrupted_ = false;
}

void Stepper::Timeline::interrupt() {
  was_interrupted_ = true;
  send_interrupt(interrupts_.get());
}

int Stepper::Timeline::selected_frame() const {
  int64_t frame = 0;
  for (const Request& request : legs_.back().preparations) {
    if (request.command == Command::kSelectFrame || request.command == Command::kSelectThread) {
      frame = request.command == Command::kSelectFrame ? request.number : 0;
    }
  }
  return static_cast<int>(frame);
}

// Forwards.

Breakpoint Stepper::Timeline::add(Request request) {
  request.id = last_id_ + 1;
  const auto added = child_->ask<Added>(request);
  last_id_ = request.id;
  if (added.lies_before_main) {
    before_main_.insert(request.id);
  }
  legs_.back().preparations.push_back(std::move(request));
  return added.breakpoint;
}

void Stepper::Timeline::prepare(const Request& request) {
  child_->ask<Done>(request);
  if (request.command == Command::kRemoveBreakpoint) {
    before_main_.erase(request.id);
  }
  legs_.back().preparations.push_back(request);
}

const Stop& Stepper::Timeline::run(const Request& request) {
  legs_.push_back({request, child_->run(request)});
  if (stop().reason == StopReason::kExit) {
    streams_.let_go();
  }
  return stop();
}

// Backwards.

const Stop& Stepper::Timeline::back(int count, Replay replay) {
  if (legs_.size() == 1) {
    throw StepperError("This is the first stop, so there is none to go back to.");
  }
  size_t last = legs_.size() - 1;
  while (count > 0 && last > 0) {
    const Leg& leg = legs_[--last];
    count -= leg.is_shown && leg.arrival.progress.can_be_found_again ? 1 : 0;
  }
  check_safety(replay);
  return adopt(rerun(last, std::nullopt, /*records_births=*/false, replay), last, /*is_same_stop=*/true);
}

const Stop& Stepper::Timeline::restart(Replay replay) {
  check_safety(replay);
  const Request start{.command = Command::kStart,
                      .start = {.at_initializer = starts_at_initializer_ || !before_main_.empty()}};
  const Request& first = legs_.front().run;
  const bool is_same_stop =
      first.stop_at_creation == 0 && first.start.at_initializer == start.start.at_initializer;
  return adopt(rerun(0, is_same_stop ? std::nullopt : std::optional(start), /*records_births=*/false, replay),
               0, is_same_stop);
}

const Stop& Stepper::Timeline::origin(uint64_t offset, Replay replay) {
  check_safety(replay);
  if (!legs_.back().arrival.progress.can_be_found_again) {
    throw StepperError(
        "Ctrl-C stopped the program at a place that a replay cannot find. `continue` to a breakpoint first.");
  }
  const Rerun survey = rerun(legs_.size() - 1, std::nullopt, /*records_births=*/true, replay);
  const auto number = survey.child->ask<uint64_t>({.command = Command::kBirth, .size = offset});
  if (number == 0) {
    throw StepperError("That object was made while the VM started, before the program's first instruction.");
  }
  const auto is_late_enough = [&](const Leg& leg) { return leg.arrival.progress.creations >= number; };
  const size_t last = std::ranges::find_if(survey.legs, is_late_enough) - survey.legs.begin();
  Request shortened = legs_[last].run;
  shortened.stop_at_creation = number;
  return adopt(rerun(last, shortened, /*records_births=*/false, replay), last, /*is_same_stop=*/false);
}

void Stepper::Timeline::check_safety(Replay replay) const {
  const std::optional<Hazard>& hazard = child_->hazard();
  if (!hazard || replay == Replay::kForced) {
    return;
  }
  throw StepperError(
      hazard->changes_world
          ? fmt::format(
                "The program {}. Going back runs it again from its start, which may do that again. {}",
                hazard->what, kWayOut)
          : fmt::format("This run is not repeatable, because {}. A replay may go another way. {}",
                        hazard->what, kWayOut));
}

Stepper::Timeline::Rerun Stepper::Timeline::rerun(size_t last, const std::optional<Request>& changed,
                                                  bool records_births, Replay replay) {
  Rerun rerun{std::make_unique<Child>(words_, streams_),
              {legs_.begin(), legs_.begin() + static_cast<ptrdiff_t>(last) + 1}};
  rerun.legs.back().run = changed.value_or(rerun.legs.back().run);
  const bool counts = records_births || std::ranges::any_of(rerun.legs, [](const Leg& leg) {
                        return leg.run.stop_at_creation != 0;
                      });
  const Detour detour(*this, *rerun.child);
  for (size_t index = 0; index <= last; ++index) {
    Leg& leg = rerun.legs[index];
    const Progress& progress = leg.arrival.progress;
    // Where Ctrl-C stopped a blocked program nothing has happened, if the user only let it go on.
    if (!progress.can_be_found_again && index < last) {
      if (leg.run.command != Command::kResume || rerun.legs[index + 1].run.command != Command::kResume) {
        throw StepperError(
            "Ctrl-C stopped the program at a place that a replay cannot find, and it was stepped there. Only "
            "stops before that one can be reached.");
      }
    } else {
      Request request = leg.run;
      request.start = {request.start.at_initializer, /*is_replay=*/true, counts, records_births};
      // A replay that goes astray might never stop, so it is given no more slices than the first run took.
      const uint64_t limit =
          replay == Replay::kForced || !progress.can_be_found_again ? 0 : progress.slices + 1;
      request.stop_at_slice = progress.interrupted_at_slice != 0 ? progress.interrupted_at_slice : limit;
      const Arrival arrival = rerun.child->run(request);
      if (was_interrupted_) {
        throw StepperError("Interrupted on the way back. The program is still where it was.");
      }
      if (index < last || !changed || arrival.stop.reason == StopReason::kExit) {
        check_arrival(rerun, leg, arrival, replay);
      }
      leg.arrival = arrival;
    }
    for (size_t next = 0; index < last && next < leg.preparations.size(); ++next) {
      // In a run that has gone another way, an offset may no longer be an object's.
      if (rerun.has_diverged && adds_watch(leg.preparations[next])) {
        throw StepperError(
            "The replay has diverged before a watch was set, so it cannot go on. `restart force` begins "
            "anew.");
      }
      repeat(*rerun.child, leg.preparations[next]);
    }
  }
  if (rerun.has_diverged && records_births) {
    throw StepperError("The replay has diverged, so it cannot tell which of its objects is that one.");
  }
  return rerun;
}

void Stepper::Timeline::check_arrival(Rerun& rerun, const Leg& first_time, const Arrival& now,
                                      Replay replay) const {
  const Stop& expected = first_time.arrival.stop;
  if (!is_same_place(expected, now.stop)) {
    throw StepperError(
        fmt::format("The replay has diverged: it came to {} where the first run came to {}. The program is "
                    "still where it was.",
                    place_of(now.stop), place_of(expected)));
  }
  const std::string difference =
      difference_between(first_time.arrival.progress, now.progress, rerun.child->hazard());
  rerun.has_diverged |= !difference.empty();
  if (rerun.has_diverged && replay != Replay::kForced) {
    throw StepperError(fmt::format(
        "The replay has diverged from the first run: by {}, {}. The program is still where it was. {}",
        place_of(expected), difference, kWayOut));
  }
}

// Breakpoints belong to the session, and stay as they are now. A watch stays only if its object can be found.
const Stop& Stepper::Timeline::adopt(Rerun rerun, size_t last, bool is_same_stop) {
  std::vector<Request> kept;
  std::set<int> lost_watches;
  // The removal of one that was added after the target cancels its addition instead.
  const auto removes_an_older_one = [&](const Request& request) {
    return request.command == Command::kRemoveBreakpoint && lost_watches.erase(request.id) == 0 &&
           std::erase_if(kept, [&](const Request& earlier) { return earlier.id == request.id; }) == 0;
  };
  for (size_t index = last; index < legs_.size(); ++index) {
    for (const Request& request : legs_[index].preparations) {
      if (adds_watch(request) && (index != last || !is_same_stop || rerun.has_diverged)) {
        lost_watches.insert(request.id);
      } else if (adds_breakpoint(request) || adds_watch(request) || removes_an_older_one(request)) {
        kept.push_back(request);
      }
    }
  }
  for (const Request& request : kept) {
    repeat(*rerun.child, request);
  }
  rerun.child->ask<Done>({Command::kEndReplay});

  child_ = std::move(rerun.child);
  aim_interrupts_at(*child_);
  legs_ = std::move(rerun.legs);
  legs_.back().preparations = std::move(kept);
  legs_.back().is_shown = true;
  std::string& explanation = legs_.back().arrival.stop.explanation;
  const auto remark = [&](const std::string& sentence) {
    explanation += (explanation.empty() ? "" : " ") + sentence;
  };
  if (rerun.has_diverged) {
    remark("This is the same place, but the replay has diverged from the first run.");
  }
  for (const int id : lost_watches) {
    remark(fmt::format("Watch {} was set later, and is gone.", id));
  }
  return stop();
}

}  // namespace edenvm
