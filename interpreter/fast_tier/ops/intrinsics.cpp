#include "interpreter/fast_tier/ops/intrinsics.hpp"

#include "interpreter/fast_tier/ops/handlers.hpp"
#include "interpreter/fast_tier/ops/selection.hpp"

namespace edenvm::interpreter::handlers {
namespace {

using ops::handler;

Handler string_char_at(Mode string_mode, Mode index_mode) {
  return with_model([&]<class Model>(Model) {
    return with_variable_mode(string_mode, [&]<Mode kString>(Choice<kString>) {
      return with_mode(index_mode,
                       [](auto index) { return handler<ops::string_char_at<Model, kString, index>>; });
    });
  });
}

Handler string_length(Mode string_mode) {
  return with_model([&]<class Model>(Model) {
    return with_variable_mode(string_mode,
                              [](auto string) { return handler<ops::string_length<Model, string>>; });
  });
}

}  // namespace

Handler intrinsic_op(runtime::IntrinsicOp which, Mode left, Mode right) {
  using enum runtime::IntrinsicOp;
  switch (which) {
    case kMinInt: return binary<ops::smaller<int32_t>>(left, right);
    case kMinLong: return binary<ops::smaller<int64_t>>(left, right);
    case kMaxInt: return binary<ops::larger<int32_t>>(left, right);
    case kMaxLong: return binary<ops::larger<int64_t>>(left, right);
    case kAbsInt: return unary<ops::magnitude<int32_t>>(left);
    case kAbsLong: return unary<ops::magnitude<int64_t>>(left);
    case kAbsDouble: return unary<ops::magnitude<double>>(left);
    case kSquareRoot: return unary<ops::square_root>(left);
    case kRotateLeftInt: return binary<ops::rotate_left<int32_t>>(left, right);
    case kRotateLeftLong: return binary<ops::rotate_left<int64_t>>(left, right);
    case kRotateRightInt: return binary<ops::rotate_right<int32_t>>(left, right);
    case kRotateRightLong: return binary<ops::rotate_right<int64_t>>(left, right);
    case kGetClass:
      return with_variable_mode(left, [](auto object) { return handler<ops::get_class<object>>; });
    case kStringLength: return string_length(left);
    case kStringCharAt: return string_char_at(left, right);
    default: return nullptr;
  }
}

}  // namespace edenvm::interpreter::handlers
