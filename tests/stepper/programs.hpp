// Starts the Java programs of this folder under a Stepper.
#pragma once

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "vm/stepper/stepper.hpp"

namespace edenvm {

// `words` are options, the main class and its arguments.
inline Stepper start(std::vector<std::string> words, StepperOptions options = {}) {
  words.insert(words.begin(), {"-cp", EDENVM_CLASSES});
  options.source_path = EDENVM_SOURCE_DIR "/tests/stepper/programs";
  return Stepper(words, options);
}

// Goes through what is left of the `new` at which the program stands.
inline std::vector<Phase> remaining_phases(Stepper& vm) {
  std::vector<Phase> phases;
  while (vm.phase().reason == StopReason::kPhase) {
    phases.push_back(vm.stop().phase);
  }
  return phases;
}

}  // namespace edenvm
