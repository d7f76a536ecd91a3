#include "classfile/verifier.hpp"

#include <fmt/core.h>

#include "classfile/bytecode/static_constraints.hpp"
#include "classfile/verification/method_verifiers.hpp"
#include "classfile/verification/stack_map.hpp"

namespace edenvm::classfile {
namespace {

using verification::MethodContext;
using verification::UnreadableStackMap;

constexpr uint16_t kFirstVersionWithStackMaps = 50;

void verify_methods(const ClassFile& file, ClassHierarchy& hierarchy, void (*verify_method)(MethodContext&)) {
  verification::TypeSystem types(file, hierarchy);
  MethodContext context(file, types);
  for (const MethodInfo& method : file.methods) {
    if ((method.flags & (access::kAbstract | access::kNative)) != 0) {
      continue;
    }
    const auto method_name = [&] {
      return fmt::format("{}.{}{}", to_external_name(file.name()), method.name, method.descriptor);
    };
    try {
      context.begin(method);
      verify_method(context);
    } catch (const verification::Rejection& rejection) {
      throw VerifyError(fmt::format("{} at offset {}: {}", method_name(), context.bci, rejection.reason));
    } catch (const BytecodeError& error) {
      throw VerifyError(fmt::format("{} at offset {}: {}", method_name(), error.bci(), error.fault()));
    } catch (const UnreadableStackMap& error) {
      throw UnreadableStackMap(fmt::format("{}: {}", method_name(), error.what()));
    } catch (const FormatError& error) {
      throw FormatError(fmt::format("{}: {}", method_name(), error.what()));
    }
  }
}

}  // namespace

// JVMS 4.10: a class of version 50 that fails type checking gets a second chance.
void verify(const ClassFile& file, ClassHierarchy& hierarchy) {
  if (file.major_version > kFirstVersionWithStackMaps) {
    return verify_methods(file, hierarchy, verification::check_types);
  }
  if (file.major_version == kFirstVersionWithStackMaps) {
    try {
      return verify_methods(file, hierarchy, verification::check_types);
    } catch (const UnreadableStackMap&) {
      throw;  // As HotSpot does.
    } catch (const VerifyError&) {
    } catch (const FormatError&) {
    }
  }
  verify_methods(file, hierarchy, verification::infer_types);
}

}  // namespace edenvm::classfile
