// The one way to raise a Java exception from C++: throw_java leaves the throwable in the thread, where the
// collector sees it, and unwinds the C++ stack with JavaException. The interpreter and JNI catch that.
#pragma once

#include <fmt/core.h>

#include <string_view>

#include "runtime/types.hpp"

namespace edenvm::runtime {

// Whoever catches this must take the thread's pending exception or pass it on.
struct JavaException {};

// The name of a Throwable class of the boot loader.
struct ErrorClass {
  std::string_view name;
};

namespace errors {
inline constexpr ErrorClass kAbstractMethod{"java/lang/AbstractMethodError"};
inline constexpr ErrorClass kArithmetic{"java/lang/ArithmeticException"};
inline constexpr ErrorClass kArrayIndex{"java/lang/ArrayIndexOutOfBoundsException"};
inline constexpr ErrorClass kArrayStore{"java/lang/ArrayStoreException"};
inline constexpr ErrorClass kClassCast{"java/lang/ClassCastException"};
inline constexpr ErrorClass kClassCircularity{"java/lang/ClassCircularityError"};
inline constexpr ErrorClass kClassFormat{"java/lang/ClassFormatError"};
inline constexpr ErrorClass kClassNotFound{"java/lang/ClassNotFoundException"};
inline constexpr ErrorClass kCloneNotSupported{"java/lang/CloneNotSupportedException"};
inline constexpr ErrorClass kError{"java/lang/Error"};
inline constexpr ErrorClass kExceptionInInitializer{"java/lang/ExceptionInInitializerError"};
inline constexpr ErrorClass kIllegalAccess{"java/lang/IllegalAccessError"};
inline constexpr ErrorClass kIllegalAccessException{"java/lang/IllegalAccessException"};
inline constexpr ErrorClass kIllegalArgument{"java/lang/IllegalArgumentException"};
inline constexpr ErrorClass kIllegalMonitorState{"java/lang/IllegalMonitorStateException"};
inline constexpr ErrorClass kIllegalState{"java/lang/IllegalStateException"};
inline constexpr ErrorClass kIncompatibleClassChange{"java/lang/IncompatibleClassChangeError"};
inline constexpr ErrorClass kInstantiation{"java/lang/InstantiationError"};
inline constexpr ErrorClass kInstantiationException{"java/lang/InstantiationException"};
inline constexpr ErrorClass kInternal{"java/lang/InternalError"};
inline constexpr ErrorClass kInterrupted{"java/lang/InterruptedException"};
inline constexpr ErrorClass kLinkage{"java/lang/LinkageError"};
inline constexpr ErrorClass kNegativeArraySize{"java/lang/NegativeArraySizeException"};
inline constexpr ErrorClass kNoClassDefFound{"java/lang/NoClassDefFoundError"};
inline constexpr ErrorClass kNoSuchField{"java/lang/NoSuchFieldError"};
inline constexpr ErrorClass kNoSuchMethod{"java/lang/NoSuchMethodError"};
inline constexpr ErrorClass kNullPointer{"java/lang/NullPointerException"};
inline constexpr ErrorClass kOutOfMemory{"java/lang/OutOfMemoryError"};
inline constexpr ErrorClass kSecurity{"java/lang/SecurityException"};
inline constexpr ErrorClass kStackOverflow{"java/lang/StackOverflowError"};
inline constexpr ErrorClass kUnsatisfiedLink{"java/lang/UnsatisfiedLinkError"};
inline constexpr ErrorClass kUnsupportedClassVersion{"java/lang/UnsupportedClassVersionError"};
inline constexpr ErrorClass kUnsupportedOperation{"java/lang/UnsupportedOperationException"};
inline constexpr ErrorClass kVerify{"java/lang/VerifyError"};
inline constexpr ErrorClass kVirtualMachine{"java/lang/VirtualMachineError"};
}  // namespace errors

[[noreturn]] void throw_java(Thread& thread, Object* throwable);
// With no message.
[[noreturn]] void throw_java(Thread& thread, ErrorClass error);
[[noreturn]] void throw_formatted(Thread& thread, ErrorClass error, fmt::string_view format,
                                  fmt::format_args arguments);

template <class... Arguments>
[[noreturn]] void throw_java(Thread& thread, ErrorClass error, fmt::format_string<Arguments...> format,
                             Arguments&&... arguments) {
  throw_formatted(thread, error, format, fmt::make_format_args(arguments...));
}

// These two run no Java code, since there is no room for it.
enum class Shortage { kHeap, kArraySize, kMetaspace };
[[noreturn]] void throw_out_of_memory(Thread& thread, Shortage shortage);
[[noreturn]] void throw_stack_overflow(Thread& thread);

[[noreturn]] void throw_array_store(Thread& thread, Klass& stored);

// These only make the exception. They may collect.
Object* new_null_pointer(Thread& thread);
Object* new_index_out_of_bounds(Thread& thread, int32_t index, int32_t length);
Object* new_division_by_zero(Thread& thread);
Object* new_class_cast(Thread& thread, Klass& actual, Klass& wanted);

inline Object* non_null(Thread& thread, Object* object) {
  if (object == nullptr) [[unlikely]] {
    throw_java(thread, errors::kNullPointer);
  }
  return object;
}

// Whether the thread's pending exception is of that class or a subclass.
bool pending_exception_is(Thread& thread, ErrorClass error);

// For what the VM cannot go on from: prints the message and the Java stack, and aborts.
[[noreturn]] void fatal(std::string_view message);

}  // namespace edenvm::runtime
