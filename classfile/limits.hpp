// How much edenvm takes from its input. Each limit is far above real use; docs/verification.md lists them.
#pragma once

#include <cstddef>
#include <cstdint>

namespace edenvm::classfile::limits {

inline constexpr size_t kMiB = size_t{1} << 20;

// Of a class file, and of anything that is read from a jar, once it is inflated.
inline constexpr size_t kFileBytes = 64 * kMiB;

inline constexpr int kAnnotationNesting = 256;

// The classes above a class, and the interfaces that it has in any way.
inline constexpr size_t kSuperclasses = 1000;
inline constexpr size_t kSuperinterfaces = 2000;

// The types that the verifier may remember for one method, and compare or copy for one class.
inline constexpr size_t kVerifierSlots = size_t{1} << 24;
inline constexpr uint64_t kVerifierSteps = uint64_t{1} << 30;

}  // namespace edenvm::classfile::limits
