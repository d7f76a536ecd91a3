// The natives that only HotSpot has, for features that edenvm lacks. Left unbound, each would end in an
// UnsatisfiedLinkError that reads like a broken installation. Here it throws UnsupportedOperationException
// with the feature's name.
#pragma once

#include "vm/jdk/intrinsics/binding.hpp"

namespace edenvm::vm::jdk {

template <const char* kFeature>
void refuse(Thread& thread) {
  runtime::throw_java(thread, errors::kUnsupportedOperation, "{} is not supported by edenvm", kFeature);
}

// It comes first in a list, so that the bindings after it make the exceptions.
template <const char* kFeature>
constexpr Binding kRefuseAll = native<refuse<kFeature>>(Binding::kEveryNative);

}  // namespace edenvm::vm::jdk
