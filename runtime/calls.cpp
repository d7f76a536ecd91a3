#include "runtime/calls.hpp"

#include "runtime/linking/dispatch.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/runtime.hpp"

namespace edenvm::runtime {

Slot call_with(Thread& thread, Method& method, std::span<const Slot> arguments) {
  return the_runtime().executor().execute(thread, method, arguments);
}

Slot call_virtual_with(Thread& thread, Method& method, std::span<const Slot> arguments) {
  Klass& receiver = klass_of(arguments[0].as<Object*>());
  return call_with(thread, select_method(thread, receiver, method), arguments);
}

}  // namespace edenvm::runtime
