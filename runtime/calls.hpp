// How C++ calls Java. The runtime knows only the Executor interface; the interpreter implements it.
#pragma once

#include <array>
#include <span>

#include "runtime/classes/method.hpp"
#include "runtime/objects/root.hpp"

namespace edenvm::runtime {

class Executor {
 public:
  // Runs exactly `method`, whose class the caller has initialised. The arguments reach the Java stack before
  // anything can collect. Throws JavaException.
  virtual Slot execute(Thread& thread, Method& method, std::span<const Slot> arguments) = 0;

  // Fast code leaves out of a frame whatever it can work out again. This puts it back into `frame`, which is
  // waiting for a callee, and returns that callee's true caller: `frame`, or a method inlined into it.
  virtual Frame* expose(Frame& frame) = 0;

  // The heap is exhausted. Lets go of what only the dead locals of hot methods hold, in all threads, and
  // returns whether there was any.
  virtual bool drop_dead_locals() = 0;

  // A full collection has marked, and set the class roots of dead objects to null. Drops all that refers to
  // those objects, or to a class that is being unloaded.
  virtual void forget_the_dead(bool has_dead_classes) = 0;

 protected:
  ~Executor() = default;
};

Slot call_with(Thread& thread, Method& method, std::span<const Slot> arguments);
// Selects by the class of the receiver, arguments[0], which must not be null.
Slot call_virtual_with(Thread& thread, Method& method, std::span<const Slot> arguments);

// C++ values laid out as argument slots.
template <class... Values>
class ArgumentSlots {
 public:
  explicit ArgumentSlots(const Values&... values) { (add(values), ...); }
  operator std::span<const Slot>() const { return slots_; }

 private:
  void add(const Root& root) { add(root.get()); }

  template <class T>
  void add(const T& value) {
    slots_[count_] = Slot::of(value);
    count_ += kSlotsOf<T>;
  }

  std::array<Slot, (kSlotsOf<Values> + ... + 0)> slots_{};
  size_t count_ = 0;
};

// Each value is a Root, an Object*, nullptr or a primitive of the parameter's exact width.
template <class... Values>
Slot call(Thread& thread, Method& method, const Values&... values) {
  return call_with(thread, method, ArgumentSlots<Values...>(values...));
}

template <class... Values>
Slot call_virtual(Thread& thread, Method& method, const Values&... values) {
  return call_virtual_with(thread, method, ArgumentSlots<Values...>(values...));
}

}  // namespace edenvm::runtime
