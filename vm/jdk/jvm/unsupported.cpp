// The JVM_* functions of JDK 17 that edenvm exports but does not implement. The JDK's libraries do not load
// unless all their imports exist, so each is here and throws UnsupportedOperationException with its name.
// docs/compatibility.md lists them.
#include "vm/jdk/jvm/unsupported.hpp"

#include <array>
#include <cstdint>

#include "vm/jni/environment.hpp"

namespace edenvm::vm::jdk {

intptr_t refuse_function(std::string_view function) {
  Thread* current = Thread::current();
  if (current == nullptr) {
    runtime::fatal(fmt::format("{} is not supported by edenvm", function));
  }
  return jni::in_vm(jni::environment_of(*current), [&](Thread& thread) -> intptr_t {
    runtime::throw_java(thread, errors::kUnsupportedOperation, "{} is not supported by edenvm", function);
  });
}

namespace {

// libmanagement calls the VM through a table of functions. Without one it fails to load, with an error that
// blames its version and makes ManagementFactory unusable for good. So it gets a table whose functions throw,
// and vm/jdk/management/ takes the natives that are supported before they reach it.
struct ManagementFunctions {
  using Refusal = intptr_t (*)();
  static constexpr jint kVersion = 0x20030000;
  static constexpr size_t kLaterFunctions = 60;  // More than any release has.

  constexpr ManagementFunctions() {
    const Refusal refusal = [] { return refuse_function("JVM_GetManagement (java.lang.management)"); };
    earlier.fill(refusal);
    later.fill(refusal);
  }

  std::array<Refusal, 2> earlier{};
  jint (*get_version)(JNIEnv*) = [](JNIEnv*) { return kVersion; };
  std::array<Refusal, kLaterFunctions> later{};
};

constexpr ManagementFunctions kManagementFunctions;

}  // namespace

EDENVM_EXPORT const void* JVM_GetManagement(jint /*version*/) {
  return &kManagementFunctions;
}

// Class-data sharing.
EDENVM_UNSUPPORTED(JVM_DumpClassListToFile)
EDENVM_UNSUPPORTED(JVM_DumpDynamicArchive)
EDENVM_UNSUPPORTED(JVM_LogLambdaFormInvoker)
EDENVM_UNSUPPORTED(JVM_RegisterLambdaProxyClassForArchiving)

// For libverify, the JDK's verifier of old class files. edenvm has its own, and never loads it.
EDENVM_UNSUPPORTED(JVM_FindClassFromClass)
EDENVM_UNSUPPORTED(JVM_GetCPClassNameUTF)
EDENVM_UNSUPPORTED(JVM_GetCPFieldClassNameUTF)
EDENVM_UNSUPPORTED(JVM_GetCPFieldModifiers)
EDENVM_UNSUPPORTED(JVM_GetCPFieldNameUTF)
EDENVM_UNSUPPORTED(JVM_GetCPFieldSignatureUTF)
EDENVM_UNSUPPORTED(JVM_GetCPMethodClassNameUTF)
EDENVM_UNSUPPORTED(JVM_GetCPMethodModifiers)
EDENVM_UNSUPPORTED(JVM_GetCPMethodNameUTF)
EDENVM_UNSUPPORTED(JVM_GetCPMethodSignatureUTF)
EDENVM_UNSUPPORTED(JVM_GetClassCPEntriesCount)
EDENVM_UNSUPPORTED(JVM_GetClassCPTypes)
EDENVM_UNSUPPORTED(JVM_GetClassFieldsCount)
EDENVM_UNSUPPORTED(JVM_GetClassMethodsCount)
EDENVM_UNSUPPORTED(JVM_GetClassNameUTF)
EDENVM_UNSUPPORTED(JVM_GetFieldIxModifiers)
EDENVM_UNSUPPORTED(JVM_GetMethodIxArgsSize)
EDENVM_UNSUPPORTED(JVM_GetMethodIxByteCode)
EDENVM_UNSUPPORTED(JVM_GetMethodIxByteCodeLength)
EDENVM_UNSUPPORTED(JVM_GetMethodIxExceptionIndexes)
EDENVM_UNSUPPORTED(JVM_GetMethodIxExceptionTableEntry)
EDENVM_UNSUPPORTED(JVM_GetMethodIxExceptionTableLength)
EDENVM_UNSUPPORTED(JVM_GetMethodIxExceptionsCount)
EDENVM_UNSUPPORTED(JVM_GetMethodIxLocalsCount)
EDENVM_UNSUPPORTED(JVM_GetMethodIxMaxStack)
EDENVM_UNSUPPORTED(JVM_GetMethodIxModifiers)
EDENVM_UNSUPPORTED(JVM_GetMethodIxNameUTF)
EDENVM_UNSUPPORTED(JVM_GetMethodIxSignatureUTF)
EDENVM_UNSUPPORTED(JVM_IsConstructorIx)
EDENVM_UNSUPPORTED(JVM_IsSameClassPackage)
EDENVM_UNSUPPORTED(JVM_IsVMGeneratedMethodIx)
EDENVM_UNSUPPORTED(JVM_ReleaseUTF)

}  // namespace edenvm::vm::jdk
