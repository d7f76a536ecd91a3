// The options that narrow a wrong result down to one translation, as docs/fast-tier-checks.md describes.
//
// A *pattern* is one or more globs with commas between them. They match a method's class and name, as in
// java.util.HashMap.get.
#pragma once

#include "interpreter/types.hpp"

namespace edenvm::interpreter {

struct Translation;

// Both need the translator's lock.

// Asked once for each method that gets hot. Applies FastTierOnly, FastTierLimit and PrintFastTier.
bool admit_to_fast_tier(const Method& method);

// Applies PrintTranslation.
void print_if_asked(const Translation& translation);

}  // namespace edenvm::interpreter
