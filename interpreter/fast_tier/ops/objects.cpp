#include "interpreter/fast_tier/ops/objects.hpp"

#include "interpreter/fast_tier/ops/handlers.hpp"
#include "interpreter/fast_tier/ops/selection.hpp"
#include "interpreter/frames.hpp"
#include "runtime/objects/creation.hpp"

namespace edenvm::interpreter {

Frame* ops::allocate_after_miss(Thread& thread, Frame& frame, const Op* op, int32_t length) {
  Slot* result = reinterpret_cast<Slot*>(&frame) + op->result;
  frame.resume = op + 1;
  // Through this frame a collection finds, and exposes, the one that waits.
  const Frame& above = push_frame(thread, &frame, reinterpret_cast<Frame*>(result + 1), nullptr);
  try {
    Klass& klass = *op->klass;
    *result =
        Slot::of(klass.is_array() ? runtime::allocate_array(thread, klass, length, heap::Creator::kArray)
                                  : runtime::allocate_instance(thread, klass, heap::Creator::kNew));
  } catch (const runtime::JavaException&) {
    thread.top_frame = above.caller;
    throw;
  }
  return above.caller;
}

namespace handlers {
namespace {

using ops::handler;

// `make` gets the test and the mode.
template <class Make>
Handler with_type_test(TypeTest test, Mode object_mode, Make make) {
  return with_one_of<TypeTest::kDisplay, TypeTest::kInterface, TypeTest::kGeneral>(test, [&](auto chosen) {
    return with_variable_mode(object_mode, [&](auto object) { return make(chosen, object); });
  });
}

template <ops::Body kInHeap, ops::Body kInFrame>
Handler allocation(bool in_frame, bool is_observed) {
  if (!is_observed) {
    return in_frame ? handler<kInFrame> : handler<kInHeap>;
  }
  return in_frame ? handler<ops::allocate_and_log<kInFrame, true>>
                  : handler<ops::allocate_and_log<kInHeap, false>>;
}

}  // namespace

Handler new_instance(int words, bool in_frame, bool is_observed) {
  return with_model([&]<class Model>(Model) {
    return with_one_of<0, 2, 3, 4, 5, 6, 7, kLargestKnownSize>(
        words >= 2 && words <= kLargestKnownSize ? words : 0, [&](auto size) {
          return allocation<ops::new_instance<Model, size>, ops::new_instance_in_frame<Model, size>>(
              in_frame, is_observed);
        });
  });
}

Handler new_array(bool in_frame, bool is_observed) {
  return with_model([&]<class Model>(Model) {
    return allocation<ops::new_array<Model>, ops::new_array_in_frame<Model>>(in_frame, is_observed);
  });
}

Handler check_cast(TypeTest type_test, Mode object_mode) {
  return with_model([&]<class Model>(Model) {
    return with_type_test(type_test, object_mode, [](auto test, auto object) {
      return handler<ops::check_cast<Model, test, object>>;
    });
  });
}

Handler instance_of(TypeTest type_test, Mode object_mode) {
  return with_model([&]<class Model>(Model) {
    return with_type_test(type_test, object_mode, [](auto test, auto object) {
      return handler<ops::instance_of<Model, test, object>>;
    });
  });
}

Handler require_non_null(Mode object_mode) {
  return with_variable_mode(object_mode, [](auto object) { return handler<ops::require_non_null<object>>; });
}

Handler require_class(Mode object_mode) {
  return with_model([&]<class Model>(Model) {
    return with_variable_mode(object_mode,
                              [](auto object) { return handler<ops::require_class<Model, object>>; });
  });
}

Handler branch_on_class(size_t count) {
  return with_model([&]<class Model>(Model) {
    constexpr ops::Body kTest = ops::branch_on_class<Model>;
    constexpr Handler kRuns[] = {handler<kTest>, handler<kTest, kTest>, handler<kTest, kTest, kTest>,
                                 handler<kTest, kTest, kTest, kTest>};
    return kRuns[std::min(count, std::size(kRuns)) - 1];
  });
}

Handler require_target(Mode object_mode) {
  return with_model([&]<class Model>(Model) {
    return with_variable_mode(object_mode,
                              [](auto object) { return handler<ops::require_target<Model, object>>; });
  });
}

Handler require_no_finalizer() {
  return with_model([&]<class Model>(Model) { return handler<ops::require_no_finalizer<Model>>; });
}

Handler require_no_locks() {
  return handler<ops::require_no_locks>;
}

Handler monitor_enter() {
  return handler<ops::lock<ops::deoptimize>>;
}

Handler monitor_exit() {
  return handler<ops::monitor_exit>;
}

Handler lock_method() {
  return handler<ops::lock<ops::deoptimize_to_lock_method>>;
}

Handler unlock_method() {
  return handler<ops::unlock_method>;
}

}  // namespace handlers
}  // namespace edenvm::interpreter
