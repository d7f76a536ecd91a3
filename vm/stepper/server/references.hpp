// Reads a REF: a start, such as a local or `Life.hero`, and then any `.field` and `[index]`. docs/stepper.md
// has the forms. For use while no thread runs. Any function may refuse.
#pragma once

#include <optional>
#include <string_view>

#include "vm/stepper/server/class_names.hpp"
#include "vm/stepper/server/inspector.hpp"
#include "vm/stepper/server/last_made.hpp"
#include "vm/stepper/server/watches.hpp"

namespace edenvm::vm::stepper {

class References {
 public:
  References(Inspector& inspector, const ClassNames& classes, const Watches& watches,
             const LastMade& last_made)
      : inspector_(inspector), classes_(classes), watches_(watches), last_made_(last_made) {}

  // An empty REF is the object that the stop is about.
  Value value(std::string_view reference);
  Object* object(std::string_view reference);
  // This one can also show memory that is not yet an object.
  ObjectView view(std::string_view reference);

 private:
  // Takes the start off the front of `path`.
  Value take_start(std::string_view& path);
  Object* object_of_stop();
  std::optional<Value> in_frame(std::string_view name);
  std::optional<Value> take_static(std::string_view& path);
  Value field_of(Object* object, std::string_view name);
  Value element_of(Object* array, std::string_view bracketed);
  Value read(Object* holder, const Field& field);
  Value refer_to(Object* object) { return inspector_.objects().value("L", Slot::of(object)); }

  Inspector& inspector_;
  const ClassNames& classes_;
  const Watches& watches_;
  const LastMade& last_made_;
};

}  // namespace edenvm::vm::stepper
