#include "interpreter/fast_tier/ops/calls.hpp"

#include "interpreter/fast_tier/ops/handlers.hpp"
#include "interpreter/fast_tier/ops/selection.hpp"

namespace edenvm::interpreter::handlers {

using ops::handler;

Handler call_direct(bool checks_receiver) {
  return checks_receiver ? handler<ops::call_direct<true>> : handler<ops::call_direct<false>>;
}

Handler call_cached() {
  return with_model([]<class Model>(Model) { return handler<ops::call_cached<Model>>; });
}

Handler call_virtual() {
  return with_model([]<class Model>(Model) { return handler<ops::call_virtual<Model>>; });
}

Handler call_interface() {
  return with_model([]<class Model>(Model) { return handler<ops::call_interface<Model>>; });
}

Handler call_intrinsic() {
  return handler<ops::call_intrinsic>;
}

Handler return_if_intrinsic() {
  return handler<ops::return_if_intrinsic>;
}

}  // namespace edenvm::interpreter::handlers
