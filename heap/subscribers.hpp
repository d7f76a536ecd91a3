// The one way in which the VM is watched. An interface declares its hooks as virtual functions that do
// nothing, and the watched code calls `tell` with a hook and its facts:
//
//     observers.tell(&Observer::cas_lost, found_top);
//
// Hot code is a template over the type of `observers`, so that its unwatched form contains no hook at all.
#pragma once

#include <vector>

namespace edenvm::heap {

template <class Interface>
class Subscribers {
 public:
  // Before a second thread starts, or while the world is stopped. `subscriber` must outlive this list.
  void add(Interface& subscriber) { subscribers_.push_back(&subscriber); }
  bool empty() const { return subscribers_.empty(); }

  template <class Hook, class... Facts>
  void tell(Hook hook, Facts&&... facts) const {
    for (Interface* subscriber : subscribers_) {
      (subscriber->*hook)(facts...);
    }
  }

 private:
  std::vector<Interface*> subscribers_;
};

// Stands in for a list that is known to be empty, and compiles to nothing.
struct NoSubscribers {
  template <class Hook, class... Facts>
  [[gnu::always_inline]] void tell(Hook /*hook*/, Facts&&... /*facts*/) const {}
};

}  // namespace edenvm::heap
