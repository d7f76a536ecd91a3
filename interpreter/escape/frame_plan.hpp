// Gives the objects that do not escape their places in frames. A frame also holds those of the calls that are
// inlined into its method, so an object that such a call returns may stay off the heap too.
//
// A site is judged when it is first asked about. A place once given does not change, so a frame may go from
// one translation of its method to the next, or to the switch tier, with its objects alive. When an agent
// redefines a class, all objects move to the heap and the plans are made anew.
#pragma once

#include <optional>
#include <span>

#include "heap/units.hpp"
#include "interpreter/stack_reader.hpp"

namespace edenvm::interpreter {

// Within the frame's room in the FrameStore.
struct FramePlace {
  heap::Words offset;
  heap::Words capacity;  // An array that turns out larger goes to the heap.
};

// All of these need the translator's lock, and never collect or throw.

// For the translator. `calls` are the site that makes a `klass` and the inlined calls that lead there,
// innermost first. The place is in the frame of the last.
std::optional<FramePlace> place_in_frame(std::span<const Location> calls, Klass& klass);

// For the switch tier, which asks each time that it runs the site. The answers depend only on how often it
// has asked, and after a few dozen the site is *settled*: they stay the same, and place_in_frame agrees.
std::optional<FramePlace> place_for_next_object(Location site, Klass& klass);
bool is_settled(Location site);

// For a site of the program's own that runs before its turn to be judged has come: prints what the verdict
// would be, once. It decides nothing.
void print_cold_verdict(Location site, Klass& klass);

// While the world is stopped. Another class or method may get the address of a dead one.
void forget_plans_for_unloaded_classes(Method& method);

}  // namespace edenvm::interpreter
