// A translation as text, for -XX:PrintTranslation.
#pragma once

#include <string>

namespace edenvm::interpreter {

struct Translation;

// Its ops must not have been fused yet.
std::string listing_of(const Translation& translation);

}  // namespace edenvm::interpreter
