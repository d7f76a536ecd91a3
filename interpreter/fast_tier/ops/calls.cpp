#include "interpreter/fast_tier/ops/calls.hpp"

#include "interpreter/fast_tier/ops/handlers.hpp"

namespace edenvm::interpreter::handlers {

using ops::handler;

Handler call_direct(bool checks_receiver) {
  return checks_receiver ? handler<ops::call_direct<true>> : handler<ops::call_direct<false>>;
}

Handler call_cached() {
  return handler<ops::call_cached>;
}

Handler call_virtual() {
  return handler<ops::call_virtual>;
}

Handler call_interface() {
  return handler<ops::call_interface>;
}

Handler call_intrinsic() {
  return handler<ops::call_intrinsic>;
}

Handler return_if_intrinsic() {
  return handler<ops::return_if_intrinsic>;
}

}  // namespace edenvm::interpreter::handlers
