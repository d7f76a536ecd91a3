// What the translator may take for constant: a static final field, and the fields and elements that a known
// object is sure to keep. Following these from a call site's method handle is what collapses its lambda forms
// into the call that they stand for.
//
// All need the translator's lock, and give nothing if the value may yet change.
#pragma once

#include <optional>

#include "interpreter/fast_tier/translation.hpp"

namespace edenvm::interpreter {

// The owner has been initialised.
std::optional<Value> constant_static(const Field& field);
std::optional<Value> constant_field(Object* const* holder, const Field& field);
// Of an array of references.
std::optional<Value> constant_element(Object* const* array, int32_t index);

}  // namespace edenvm::interpreter
