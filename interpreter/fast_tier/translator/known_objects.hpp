// What the translator may take for constant: a static final field, and the fields and elements that a known
// object is sure to keep. Following these from a call site's method handle is what collapses its lambda forms
// into the call that they stand for.
//
// All need the translator's lock, and give nothing if the value may yet change.
#pragma once

#include <map>
#include <optional>
#include <set>

#include "interpreter/fast_tier/translation.hpp"
#include "runtime/classes/metadata.hpp"

namespace edenvm::interpreter {

// The known objects of one translated method. They are in class roots, so they keep no class loaded, and a
// full collection may find one dead.
class KnownObjects : public runtime::Owned {
 public:
  static KnownObjects& of(const Translation& translation);
  ~KnownObjects() override;

  bool has_lost_any() const;

  // The owner has been initialised.
  std::optional<Value> constant_static(const Field& field);
  std::optional<Value> constant_field(Object* const* holder, const Field& field);
  // Of an array of references.
  std::optional<Value> constant_element(Object* const* array, int32_t index);

 private:
  Value value_of(Object* object, Object* const* holder, size_t offset);
  std::optional<Value> read(Object* const* holder, const Field& field, bool is_trusted_final);

  std::vector<Object**> all_roots_;
  std::map<std::pair<Object* const*, size_t>, Object* const*> roots_;  // By holder and offset.
  std::set<Object* const*> stable_arrays_;
};

}  // namespace edenvm::interpreter
