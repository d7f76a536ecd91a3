#include "interpreter/escape/frame_plan.hpp"

#include <algorithm>
#include <cstdio>
#include <map>
#include <set>
#include <vector>

#include "classfile/bytecode/instruction.hpp"
#include "interpreter/escape/analysis.hpp"
#include "interpreter/interpreter.hpp"
#include "interpreter/tier_state.hpp"
#include "runtime/console.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/stack/frame_store.hpp"

namespace edenvm::interpreter {
namespace {

using heap::Words;

constexpr Words kLargestInstance = Words::holding(512);
constexpr int32_t kLongestArray = 64;  // As HotSpot's EliminateAllocationArraySizeLimit.
constexpr int32_t kLongestArrayOfUnknownLength = 16;
// A verdict that waits for a class is reconsidered only so often: the class may never come.
constexpr int kMostJudgements = 8;

// How many objects a site makes in the switch tier before it is judged.
int objects_before_judging() {
  constexpr int kWorthJudging = 32;
  return Interpreter::options().was_analysis_asked_for ? 0 : kWorthJudging;
}

// The length that the array at `site` has room for. Nothing if it is known to be too long.
std::optional<int32_t> planned_length(Method& method, Bci site) {
  const MethodShape* shape = TierState::of(method).shape(method);
  if (shape == nullptr) {
    return std::nullopt;
  }
  classfile::Instruction previous(method.info->code.bytecode, shape->flow.block_at(site).start);
  while (previous.next() < site) {
    previous = {method.info->code.bytecode, previous.next()};
  }
  if (previous.opcode() == Opcode::kLdc || previous.opcode() == Opcode::kLdcW) {
    return std::nullopt;  // Compilers use it only beyond 32767.
  }
  const bool is_small_int = previous.opcode() >= Opcode::kIconst0 && previous.opcode() <= Opcode::kIconst5;
  if (!is_small_int && previous.opcode() != Opcode::kBipush && previous.opcode() != Opcode::kSipush) {
    return kLongestArrayOfUnknownLength;
  }
  const int32_t length = previous.immediate();
  return length >= 0 && length <= kLongestArray ? std::optional(length) : std::nullopt;
}

std::optional<Words> planned_size(Method& method, Bci site, const Klass& klass) {
  if (!klass.is_array()) {
    return klass.instance_size <= kLargestInstance ? std::optional(klass.instance_size) : std::nullopt;
  }
  const std::optional<int32_t> length = planned_length(method, site);
  return length ? std::optional(runtime::object_model.array_size(klass, *length)) : std::nullopt;
}

// What the class alone says.
Escape escape_of(const Klass& klass, std::optional<Words> size) {
  if (klass.has_finalizer) {
    return Escape::kFinalizable;
  }
  if (klass.strength != heap::ReferenceStrength::kNone) {
    return Escape::kReferenceObject;
  }
  return size ? Escape::kNone : Escape::kTooLarge;
}

// What has been decided about the sites of one method, and about the room in its frame.
class Planner : public runtime::Owned {
 public:
  static Planner& of(Location site) { return TierState::of(*site.method).frame_plan.get<Planner>(); }

  static std::optional<FramePlace> place(std::span<const Location> calls, Klass& klass) {
    const std::optional<Words> size = planned_size(*calls.front().method, calls.front().bci, klass);
    Verdict verdict{escape_of(klass, size)};
    size_t followed = 1;
    if (!verdict.escapes()) {
      verdict = of(calls.front()).judge(calls.front(), klass);
    }
    for (; verdict.escape == Escape::kReturned && followed < calls.size(); ++followed) {
      verdict = of(calls[followed]).judge(calls[followed], klass);
    }
    const std::optional<FramePlace> place =
        verdict.escapes() ? std::nullopt : of(calls.back()).reserve(calls, *size);
    if (!verdict.escapes() && !place) {
      verdict = {Escape::kFrameFull};
    }
    const InterpreterOptions& options = Interpreter::options();
    if (options.print_escape_analysis) {
      of(calls.front()).print(describe_site(calls.first(followed), klass, verdict));
    }
    return options.eliminate_allocations ? place : std::nullopt;
  }

  std::optional<FramePlace> place_next(Location site, Klass& klass) {
    History& history = histories_[site];
    if (!history.is_settled() && ++history.objects > objects_before_judging()) {
      history.place = place({&site, 1}, klass);
    }
    return history.place;
  }

  bool is_settled(Location site) { return histories_[site].is_settled(); }

  void print_cold(Location site, Klass& klass) {
    if (!cold_sites_.insert(site).second) {
      return;
    }
    Verdict verdict{escape_of(klass, planned_size(*site.method, site.bci, klass))};
    if (!verdict.escapes()) {
      verdict = follow_object(*site.method, site.bci, klass);
    }
    print(describe_site({&site, 1}, klass, verdict) +
          (verdict.escapes() ? "" : " (on the heap while it is cold)"));
  }

  // The room of those places is not given out again, since a frame may still have a live object there.
  void forget_unloaded_classes() {
    const auto is_dead = [](Location call) { return call.method->owner->is_unloading(); };
    std::erase_if(judgements_, [](const auto& entry) { return entry.first.second->is_unloading(); });
    std::erase_if(places_, [&](const auto& entry) { return std::ranges::any_of(entry.first, is_dead); });
  }

 private:
  struct History {
    bool is_settled() const { return objects == objects_before_judging() + kMostJudgements; }

    int objects = 0;
    std::optional<FramePlace> place;
  };

  struct Judgement {
    Verdict verdict;
    int count = 0;
  };

  Verdict judge(Location site, Klass& klass) {
    Judgement& known = judgements_[{site, &klass}];
    if (known.count == 0 || (known.verdict.awaits_class && known.count < kMostJudgements)) {
      known = {follow_object(*site.method, site.bci, klass), known.count + 1};
    }
    return known.verdict;
  }

  std::optional<FramePlace> reserve(std::span<const Location> calls, Words size) {
    std::vector<Location> key(calls.begin(), calls.end());
    if (const auto known = places_.find(key); known != places_.end()) {
      return known->second;
    }
    if (used_ + size > runtime::FrameStore::kFrameCapacity) {
      return std::nullopt;
    }
    return places_[std::move(key)] = {std::exchange(used_, used_ + size), size};
  }

  // Says nothing twice.
  void print(std::string text) {
    const auto [line, is_new] = printed_.insert(std::move(text));
    if (is_new) {
      runtime::print_to(stdout, "[escape] " + *line + "\n");
    }
  }

  std::map<std::pair<Location, Klass*>, Judgement> judgements_;
  std::map<std::vector<Location>, FramePlace> places_;
  Words used_;
  std::map<Location, History> histories_;
  std::set<Location> cold_sites_;
  std::set<std::string> printed_;
};

}  // namespace

std::optional<FramePlace> place_in_frame(std::span<const Location> calls, Klass& klass) {
  return Interpreter::options().do_escape_analysis ? Planner::place(calls, klass) : std::nullopt;
}

std::optional<FramePlace> place_for_next_object(Location site, Klass& klass) {
  return Planner::of(site).place_next(site, klass);
}

bool is_settled(Location site) {
  return Planner::of(site).is_settled(site);
}

void forget_plans_for_unloaded_classes(Method& method) {
  if (auto* planner = TierState::of(method).frame_plan.find<Planner>()) {
    planner->forget_unloaded_classes();
  }
}

// The JDK runs thousands of cold sites of its own before main, which would bury the program's.
void print_cold_verdict(Location site, Klass& klass) {
  const Klass& holder = *site.method->owner;
  const bool is_judged_at_once = policy.both_tiers_allocate_in_frames && objects_before_judging() == 0;
  if (!is_judged_at_once && !holder.is_in_jdk()) {
    Planner::of(site).print_cold(site, klass);
  }
}

}  // namespace edenvm::interpreter
