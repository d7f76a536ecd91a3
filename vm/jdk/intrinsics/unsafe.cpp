// The natives of jdk.internal.misc.Unsafe. The library has checked the arguments as far as it ever does. A
// location is an object and an offset into it, or null and an address.

#include <algorithm>
#include <cstdlib>
#include <cstring>

#include "interpreter/stack_reader.hpp"
#include "runtime/classes/initialization.hpp"
#include "runtime/classes/loading.hpp"
#include "runtime/objects/creation.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/blocking.hpp"
#include "runtime/threads/scheduler.hpp"
#include "vm/jdk/intrinsics/array_range.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/intrinsics/quick_allocation.hpp"
#include "vm/jdk/intrinsics/raw_access.hpp"
#include "vm/jdk/mirrors.hpp"
#include "vm/jdk/reflection.hpp"
#include "vm/jdk/release.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/threads.hpp"

namespace edenvm::vm::jdk {
namespace {

using Self = Object*;  // The Unsafe instance.

template <class T = std::byte>
T* address_of(Object* base, int64_t offset) {
  return reinterpret_cast<T*>(reinterpret_cast<uintptr_t>(base) + offset);
}

// Loads and stores. A float or a double is only its bits here.

template <class T>
T get(Thread& /*thread*/, Self, Object* base, int64_t offset) {
  if constexpr (std::is_same_v<T, Object*>) {
    return runtime::load<Object*, std::memory_order_seq_cst>(base, offset);
  } else {
    T value;
    std::memcpy(&value, address_of(base, offset), sizeof(value));  // It may be unaligned.
    std::atomic_thread_fence(std::memory_order_acquire);
    return value;
  }
}

bool get_boolean(Thread& thread, Self self, Object* base, int64_t offset) {
  return get<int8_t>(thread, self, base, offset) != 0;
}

template <class T>
void put(Thread& /*thread*/, Self, Object* base, int64_t offset, T value) {
  if constexpr (std::is_same_v<T, Object*>) {
    runtime::store<Object*>(base, offset, value);
  } else {
    std::atomic_thread_fence(std::memory_order_release);
    std::memcpy(address_of(base, offset), &value, sizeof(value));
  }
}

void full_fence(Thread& /*thread*/) {
  std::atomic_thread_fence(std::memory_order_seq_cst);
}

void ordering_fence(Thread& /*thread*/) {
  std::atomic_thread_fence(std::memory_order_acq_rel);
}

template <class T>
void put_volatile(Thread& thread, Self self, Object* base, int64_t offset, T value) {
  put(thread, self, base, offset, value);
  full_fence(thread);
}

template <class T>
T compare_and_exchange(Thread& /*thread*/, Self, Object* base, int64_t offset, T expected, T desired) {
  if constexpr (std::is_same_v<T, Object*>) {
    return runtime::object_model.compare_and_exchange(base, offset, expected, desired);
  } else {
    std::atomic_ref(*address_of<T>(base, offset)).compare_exchange_strong(expected, desired);
    return expected;
  }
}

template <class T>
bool compare_and_set(Thread& thread, Self self, Object* base, int64_t offset, T expected, T desired) {
  return compare_and_exchange(thread, self, base, offset, expected, desired) == expected;
}

template <class T>
T get_and_add(Thread& /*thread*/, Self, Object* base, int64_t offset, T amount) {
  return std::atomic_ref(*address_of<T>(base, offset)).fetch_add(amount);
}

Object* get_uncompressed(Thread& /*thread*/, Self, int64_t address) {
  return *address_of<Object*>(nullptr, address);
}

// Raw memory.

int64_t reallocate(Thread& /*thread*/, Self, int64_t address, int64_t bytes) {
  return reinterpret_cast<int64_t>(std::realloc(address_of(nullptr, address), bytes));
}

int64_t allocate(Thread& thread, Self self, int64_t bytes) {
  return reallocate(thread, self, 0, bytes);
}

void release(Thread& /*thread*/, Self, int64_t address) {
  std::free(address_of(nullptr, address));
}

void set_memory(Thread& /*thread*/, Self, Object* base, int64_t offset, int64_t bytes, int8_t value) {
  std::memset(address_of(base, offset), value, bytes);
}

void copy_memory(Thread& /*thread*/, Self, Object* source, int64_t source_offset, Object* target,
                 int64_t target_offset, int64_t bytes) {
  std::memmove(address_of(target, target_offset), address_of(source, source_offset), bytes);
}

void copy_swapping(Thread& thread, Self self, Object* source, int64_t source_offset, Object* target,
                   int64_t target_offset, int64_t bytes, int64_t element_bytes) {
  copy_memory(thread, self, source, source_offset, target, target_offset, bytes);
  std::byte* start = address_of(target, target_offset);
  for (std::byte* element = start; element < start + bytes; element += element_bytes) {
    std::reverse(element, element + element_bytes);
  }
}

// Classes and fields.

Klass& klass_argument(Thread& thread, Object* mirror) {
  return klass_of_mirror(runtime::non_null(thread, mirror));
}

template <bool kStatic>
Field& field_argument(Thread& thread, Object* reflected) {
  Field& field = field_of(runtime::non_null(thread, reflected));
  if (field.is_static() != kStatic) {
    runtime::throw_java(thread, errors::kIllegalArgument);
  }
  return field;
}

template <bool kStatic>
int64_t offset_of_field(Thread& thread, Self, Object* reflected) {
  return field_argument<kStatic>(thread, reflected).offset;
}

Object* static_field_base(Thread& thread, Self, Object* reflected) {
  return field_argument<true>(thread, reflected).owner->mirror();
}

int64_t offset_by_name(Thread& thread, Self, Object* mirror, Object* name) {
  const std::string wanted = to_modified_utf8(runtime::non_null(thread, name));
  for (const Field& field : klass_argument(thread, mirror).fields) {
    if (field.name == wanted && !field.is_injected()) {
      return field.offset;
    }
  }
  runtime::throw_java(thread, errors::kInternal, "{}", wanted);
}

Klass& array_class_argument(Thread& thread, Object* mirror) {
  Klass& klass = klass_argument(thread, mirror);
  if (!klass.is_array()) {
    runtime::throw_java(thread, errors::kIllegalArgument, "{} is not an array class", klass.external_name());
  }
  return klass;
}

int32_t array_base_offset(Thread& thread, Self, Object* mirror) {
  return static_cast<int32_t>(runtime::object_model.elements_offset(array_class_argument(thread, mirror)));
}

int32_t array_index_scale(Thread& thread, Self, Object* mirror) {
  return 1 << array_class_argument(thread, mirror).element_shift;
}

bool should_be_initialized(Thread& thread, Self, Object* mirror) {
  return !klass_argument(thread, mirror).is_initialized();
}

void ensure_initialized(Thread& thread, Self, Object* mirror) {
  runtime::ensure_initialized(thread, klass_argument(thread, mirror));
}

// Only an observer cares for the difference, which takes a look at the stack.
heap::Creator creator_on(const Thread& thread) {
  if (!jdk::release().deserializes_through_unsafe() || runtime::the_runtime().observers().empty()) {
    return heap::Creator::kReflection;
  }
  const auto only_forwards = [](const Method& method) {
    return std::ranges::any_of(std::array{"java/lang/invoke/", "java/lang/reflect/", "jdk/internal/"},
                               [&](const char* package) { return method.owner->name.starts_with(package); });
  };
  interpreter::StackReader frame(thread);
  while (!frame.done() && only_forwards(frame.method())) {
    frame.advance();
  }
  const bool deserializes = !frame.done() && frame.method().owner->name == "java/io/ObjectStreamClass";
  return deserializes ? heap::Creator::kDeserialization : heap::Creator::kReflection;
}

Object* allocate_instance(Thread& thread, Self, Object* mirror) {
  Klass& klass = klass_argument(thread, mirror);
  if (!klass.can_be_fastpath_allocated || !klass.is_initialized()) {
    runtime::prepare_to_instantiate(thread, klass);
  }
  return runtime::allocate_instance(thread, klass, creator_on(thread));
}

std::optional<Object*> allocate_ready_instance(Thread& thread, Self, Object* mirror) {
  const Klass* klass = mirror != nullptr ? &klass_of_mirror(mirror) : nullptr;
  const bool is_ready = klass != nullptr && klass->can_be_fastpath_allocated && klass->is_initialized();
  return unless_null(is_ready ? allocate_quickly(thread, request_for(*klass)) : nullptr);
}

Object* define_class(Thread& thread, Self, Object* name, Object* array, int32_t start, int32_t count,
                     Object* loader, Object* protection_domain) {
  const auto bytes = range_of<uint8_t>(runtime::non_null(thread, array), start, count);
  if (!bytes) {
    runtime::throw_java(thread, errors::kArrayIndex);
  }
  const std::string internal_name =
      name == nullptr ? "" : classfile::to_internal_name(to_modified_utf8(name));
  const Root domain(thread, protection_domain);
  runtime::ClassDefinition definition;
  definition.name = internal_name;
  definition.storage.assign(bytes->begin(), bytes->end());
  definition.bytes = definition.storage;
  definition.protection_domain = &domain;
  return runtime::define_class(thread, loader_of(loader), std::move(definition)).mirror();
}

// Threads and the rest.

void throw_exception(Thread& thread, Self, Object* throwable) {
  runtime::throw_java(thread, runtime::non_null(thread, throwable));
}

// An absolute time is in milliseconds since the epoch; a relative one in nanoseconds, with zero for ever.
void park(Thread& thread, Self, bool is_absolute, int64_t time) {
  using std::chrono::milliseconds;
  runtime::Deadline deadline;
  if (is_absolute) {
    const int64_t now = runtime::scheduler().read_wall_clock() / milliseconds(1);
    deadline = runtime::deadline_after(std::max(time, now) - now, milliseconds(1));
  } else if (time != 0) {
    deadline = runtime::deadline_after(time, std::chrono::nanoseconds(1));
  }
  runtime::park(thread, deadline);
}

void unpark(Thread& /*thread*/, Self, Object* java_thread) {
  if (Thread* target = java_thread != nullptr ? thread_of(java_thread) : nullptr) {
    target->permit.signal();
  }
}

int32_t load_average(Thread& /*thread*/, Self, Object* array, int32_t count) {
  return getloadavg(runtime::array_elements<double>(array), count);
}

// The argument slots, after Self, of the objects of the first and the second location.
constexpr int kBase = 1;
constexpr int kSecondBase = 4;

template <auto kFunction>
constexpr Binding access(std::string_view name, std::string_view descriptor = {}) {
  return raw_access<kFunction, kBase>(name, descriptor);
}

constexpr Binding kUnsafe[] = {
    intrinsic<nothing_to_register>("registerNatives"),
    access<get_boolean>("getBoolean", "(Ljava/lang/Object;J)Z"),
    access<get_boolean>("getBooleanVolatile"),
    access<put<bool>>("putBoolean", "(Ljava/lang/Object;JZ)V"),
    access<put<bool>>("putBooleanRelease"),
    access<put_volatile<bool>>("putBooleanVolatile"),
    access<get<int8_t>>("getByte", "(Ljava/lang/Object;J)B"),
    access<get<int8_t>>("getByteVolatile"),
    access<put<int8_t>>("putByte", "(Ljava/lang/Object;JB)V"),
    access<put<int8_t>>("putByteRelease"),
    access<put_volatile<int8_t>>("putByteVolatile"),
    access<get<int16_t>>("getShort", "(Ljava/lang/Object;J)S"),
    access<get<int16_t>>("getShortVolatile"),
    access<put<int16_t>>("putShort", "(Ljava/lang/Object;JS)V"),
    access<put<int16_t>>("putShortRelease"),
    access<put_volatile<int16_t>>("putShortVolatile"),
    access<get<uint16_t>>("getChar", "(Ljava/lang/Object;J)C"),
    access<get<uint16_t>>("getCharVolatile"),
    access<put<uint16_t>>("putChar", "(Ljava/lang/Object;JC)V"),
    access<put<uint16_t>>("putCharRelease"),
    access<put_volatile<uint16_t>>("putCharVolatile"),
    access<get<int32_t>>("getInt", "(Ljava/lang/Object;J)I"),
    access<get<int32_t>>("getIntVolatile"),
    access<put<int32_t>>("putInt", "(Ljava/lang/Object;JI)V"),
    access<put<int32_t>>("putIntRelease"),
    access<put_volatile<int32_t>>("putIntVolatile"),
    access<get<int32_t>>("getFloat", "(Ljava/lang/Object;J)F"),
    access<get<int32_t>>("getFloatVolatile"),
    access<put<int32_t>>("putFloat", "(Ljava/lang/Object;JF)V"),
    access<put<int32_t>>("putFloatRelease"),
    access<put_volatile<int32_t>>("putFloatVolatile"),
    access<get<int64_t>>("getLong", "(Ljava/lang/Object;J)J"),
    access<get<int64_t>>("getLongVolatile"),
    access<put<int64_t>>("putLong", "(Ljava/lang/Object;JJ)V"),
    access<put<int64_t>>("putLongRelease"),
    access<put_volatile<int64_t>>("putLongVolatile"),
    access<get<int64_t>>("getDouble", "(Ljava/lang/Object;J)D"),
    access<get<int64_t>>("getDoubleVolatile"),
    access<put<int64_t>>("putDouble", "(Ljava/lang/Object;JD)V"),
    access<put<int64_t>>("putDoubleRelease"),
    access<put_volatile<int64_t>>("putDoubleVolatile"),
    access<get<Object*>>("getReference", "(Ljava/lang/Object;J)Ljava/lang/Object;"),
    access<get<Object*>>("getReferenceVolatile"),
    access<put<Object*>>("putReference", "(Ljava/lang/Object;JLjava/lang/Object;)V"),
    access<put<Object*>>("putReferenceRelease"),
    access<put_volatile<Object*>>("putReferenceVolatile"),
    access<compare_and_set<int32_t>>("compareAndSetInt"),
    access<compare_and_exchange<int32_t>>("compareAndExchangeInt"),
    access<compare_and_set<int64_t>>("compareAndSetLong"),
    access<compare_and_exchange<int64_t>>("compareAndExchangeLong"),
    access<compare_and_set<Object*>>("compareAndSetReference"),
    access<compare_and_exchange<Object*>>("compareAndExchangeReference"),
    access<get_and_add<int32_t>>("getAndAddInt"),
    access<get_and_add<int64_t>>("getAndAddLong"),
    intrinsic<get_uncompressed>("getUncompressedObject"),
    intrinsic<ordering_fence>("loadFence"),
    intrinsic<ordering_fence>("storeFence"),
    intrinsic<full_fence>("fullFence"),

    intrinsic<allocate>("allocateMemory0"),
    intrinsic<reallocate>("reallocateMemory0"),
    intrinsic<release>("freeMemory0"),
    access<set_memory>("setMemory0"),
    raw_access<copy_memory, kBase, kSecondBase>("copyMemory0"),
    raw_access<copy_swapping, kBase, kSecondBase>("copySwapMemory0"),

    native<offset_of_field<false>>("objectFieldOffset0"),
    native<offset_of_field<true>>("staticFieldOffset0"),
    native<offset_by_name>("objectFieldOffset1"),
    native<static_field_base>("staticFieldBase0"),
    native<array_base_offset>("arrayBaseOffset0"),
    native<array_index_scale>("arrayIndexScale0"),
    native<should_be_initialized>("shouldBeInitialized0"),
    native<ensure_initialized>("ensureClassInitialized0"),
    native_with_intrinsic<allocate_instance, allocate_ready_instance>("allocateInstance"),
    native<define_class>("defineClass0"),

    native<throw_exception>("throwException"),
    native<park>("park"),
    intrinsic<unpark>("unpark"),
    intrinsic<load_average>("getLoadAverage0"),
};

constexpr ClassBindings kClasses[] = {{"jdk/internal/misc/Unsafe", kUnsafe}};

}  // namespace

std::span<const ClassBindings> unsafe_bindings() {
  return kClasses;
}

}  // namespace edenvm::vm::jdk
