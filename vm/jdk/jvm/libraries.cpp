// What the JDK's native code asks of the system through the VM: shared libraries, mutexes and formatted
// output.
#include <dlfcn.h>

#include <cstdarg>
#include <cstdio>
#include <mutex>
#include <new>
#include <string>

#include "runtime/console.hpp"
#include "vm/jni/environment.hpp"

namespace edenvm::vm::jdk {
namespace {

constinit JdkClass native_library_class("jdk/internal/loader/NativeLibraries$NativeLibraryImpl");

// The first updates of JDK 17 pass only a name to JVM_LoadLibrary, and always expect an error.
bool library_passes_throw_flag(Thread& thread) {
  return native_library_class.loaded(thread).find_method("throwExceptionIfFail", "()Z") != nullptr;
}

using RawMonitor = std::recursive_mutex;

}  // namespace

EDENVM_EXPORT void* JVM_LoadLibrary(const char* path, jboolean throw_on_failure) {
  void* library = dlopen(path, RTLD_LAZY);
  if (library == nullptr) {
    const std::string reason = dlerror();
    jni::in_vm(jni::environment_of(*Thread::current()), [&](Thread& thread) {
      if (!library_passes_throw_flag(thread) || throw_on_failure != JNI_FALSE) {
        runtime::throw_java(thread, errors::kUnsatisfiedLink, "{}: {}", path, reason);
      }
    });
  }
  return library;
}

EDENVM_EXPORT void JVM_UnloadLibrary(void* library) {
  dlclose(library);
}

EDENVM_EXPORT void* JVM_FindLibraryEntry(void* library, const char* symbol) {
  return dlsym(library, symbol);
}

EDENVM_EXPORT jboolean JVM_IsSupportedJNIVersion(jint version) {
  return jni::is_supported_version(version);
}

// Only Windows spells paths in another way.
EDENVM_EXPORT char* JVM_NativePath(char* path) {
  return path;
}

EDENVM_EXPORT void* JVM_RawMonitorCreate() {
  return new (std::nothrow) RawMonitor;
}

EDENVM_EXPORT void JVM_RawMonitorDestroy(void* monitor) {
  delete static_cast<RawMonitor*>(monitor);
}

EDENVM_EXPORT jint JVM_RawMonitorEnter(void* monitor) {
  static_cast<RawMonitor*>(monitor)->lock();
  return 0;
}

EDENVM_EXPORT void JVM_RawMonitorExit(void* monitor) {
  static_cast<RawMonitor*>(monitor)->unlock();
}

// Unlike vsnprintf, this answers -1 when the text does not fit.
EDENVM_EXPORT int jio_vsnprintf(char* buffer, size_t size, const char* format, va_list arguments) {
  if (static_cast<ptrdiff_t>(size) <= 0) {
    return -1;
  }
  const int length = std::vsnprintf(buffer, size, format, arguments);
  return static_cast<size_t>(length) < size ? length : -1;
}

EDENVM_EXPORT int jio_snprintf(char* buffer, size_t size, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = jio_vsnprintf(buffer, size, format, arguments);
  va_end(arguments);
  return length;
}

EDENVM_EXPORT int jio_vfprintf(FILE* stream, const char* format, va_list arguments) {
  return runtime::print_formatted_to(stream, format, arguments);
}

EDENVM_EXPORT int jio_fprintf(FILE* stream, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = runtime::print_formatted_to(stream, format, arguments);
  va_end(arguments);
  return length;
}

EDENVM_EXPORT int jio_printf(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = runtime::print_formatted_to(stdout, format, arguments);
  va_end(arguments);
  return length;
}

}  // namespace edenvm::vm::jdk
