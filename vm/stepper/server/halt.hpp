// Why and where the program stands still, as the VM's side of the stepper knows it.
#pragma once

#include <string>

#include "heap/units.hpp"
#include "vm/jdk/lookup.hpp"
#include "vm/stepper/snapshots.hpp"

namespace edenvm::vm::stepper {

struct PhaseReport {
  Phase phase = Phase::kNone;
  Outcome outcome = Outcome::kNone;
  std::string explanation = {};
};

// What there is so far of an object.
struct Unfinished {
  Object* memory = nullptr;
  const Klass* klass = nullptr;
  heap::Words size = {};
  int32_t length = 0;  // Of an array.
  bool has_mark = false;
  bool has_length = false;
  bool has_klass = false;
};

// What the stopped thread is in the middle of.
enum class Setting {
  kOrdinary,        // Nothing that a collection would disturb.
  kBeforeCreation,  // The same, but about to make an object that is no instruction's result.
  kInAllocator,
  kInCollection,
};

struct Halt {
  Thread* thread = nullptr;  // Null if they were all stopped from outside.
  StopReason reason = StopReason::kStart;
  PhaseReport report = {};
  Setting setting = Setting::kOrdinary;
  int breakpoint = 0;
  WatchEvent event = WatchEvent::kNone;
  std::string_view via = {};
  Unfinished object = {};     // In the allocator.
  Object* filler = nullptr;   // The same.
  Object* watched = nullptr;  // With an event, unless it has died.

  bool may_collect() const {
    return thread != nullptr && reason != StopReason::kException &&
           (setting == Setting::kOrdinary || setting == Setting::kBeforeCreation);
  }
};

}  // namespace edenvm::vm::stepper
