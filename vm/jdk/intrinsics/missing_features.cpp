#include "vm/jdk/intrinsics/missing_features.hpp"

#include "runtime/threads/thread.hpp"
#include "vm/jdk/mirrors.hpp"

namespace edenvm::vm::jdk {
namespace {

// The library catches this where it asks whether there is a recorder, and then goes on without one.
constexpr char kFlightRecorder[] = "Flight Recorder (JFR)";
constexpr Binding kRecorder[] = {kRefuseAll<kFlightRecorder>};

constexpr char kCompilerInterface[] = "The compiler interface (JVMCI)";
constexpr Binding kCompiler[] = {kRefuseAll<kCompilerInterface>};

// Each operation of the Vector API has a body in Java, which only HotSpot's compiler replaces. All that the
// API needs from a VM is the size of vector to prefer.
int32_t most_lanes(Thread& /*thread*/, Object* element_type) {
  constexpr int32_t kVectorBytes = 16;
  if (element_type == nullptr || !klass_of_mirror(element_type).is_primitive()) {
    return -1;
  }
  const BasicType type = klass_of_mirror(element_type).primitive_type;
  return type == BasicType::kVoid ? -1 : kVectorBytes / static_cast<int32_t>(classfile::primitive_size(type));
}

constexpr Binding kVectors[] = {intrinsic<answer_no>("registerNatives"),
                                intrinsic<most_lanes>("getMaxLaneCount")};

constexpr ClassBindings kClasses[] = {
    {"jdk/jfr/internal/JVM", kRecorder},
    {"jdk/vm/ci/runtime/JVMCI", kCompiler},
    {"jdk/vm/ci/hotspot/CompilerToVM", kCompiler},
    {"jdk/internal/vm/vector/VectorSupport", kVectors},
};

}  // namespace

std::span<const ClassBindings> missing_feature_bindings() {
  return kClasses;
}

}  // namespace edenvm::vm::jdk
