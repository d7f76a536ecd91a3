// The sequences of ops that run under one dispatch.

#include <algorithm>
#include <array>

#include "interpreter/fast_tier/ops/calls.hpp"
#include "interpreter/fast_tier/ops/control.hpp"
#include "interpreter/fast_tier/ops/handlers.hpp"
#include "interpreter/fast_tier/ops/memory.hpp"
#include "interpreter/fast_tier/ops/objects.hpp"
#include "interpreter/fast_tier/ops/values.hpp"

namespace edenvm::interpreter::handlers {
namespace {

using ops::Body;
using ops::handler;

struct Superinstruction {
  Handler first;
  Handler second;
  Handler both;

  auto key() const {
    return std::pair(reinterpret_cast<uintptr_t>(first), reinterpret_cast<uintptr_t>(second));
  }
  bool operator<(const Superinstruction& other) const { return key() < other.key(); }
};

template <Body... kBodies>
struct AnyOf {};

class Catalogue {
 public:
  Catalogue() {
    add(AnyOf<ops::move<1>, ops::move<2>, ops::move<3>, ops::move<4>>(),
        AnyOf<ops::call_direct<false>, ops::call_direct<true>, ops::call_cached, ops::call_virtual,
              ops::call_interface, ops::call_intrinsic>());
    std::sort(pairs_.begin(), pairs_.end());
  }

  Handler find(Handler first, Handler second) const {
    const Superinstruction wanted{first, second, nullptr};
    const auto found = std::lower_bound(pairs_.begin(), pairs_.end(), wanted);
    return found != pairs_.end() && found->key() == wanted.key() ? found->both : nullptr;
  }

 private:
  template <Body... kFirsts, Body... kSeconds>
  void add(AnyOf<kFirsts...> /*firsts*/, AnyOf<kSeconds...> seconds) {
    (add_after<kFirsts>(seconds), ...);
  }

  template <Body kFirst, Body... kSeconds>
  void add_after(AnyOf<kSeconds...> /*seconds*/) {
    (pairs_.push_back({handler<kFirst>, handler<kSeconds>, handler<kFirst, kSeconds>}), ...);
  }

  std::vector<Superinstruction> pairs_;
};

}  // namespace

// Each op is paired with its successor on its own, so pairs overlap, and a jump to any op finds one.
void fuse(std::vector<Op>& ops) {
  static const Catalogue& catalogue = *new Catalogue();
  for (size_t index = 0; index + 1 < ops.size(); ++index) {
    if (const Handler both = catalogue.find(ops[index].handler, ops[index + 1].handler)) {
      ops[index].handler = both;
    }
  }
}

}  // namespace edenvm::interpreter::handlers
