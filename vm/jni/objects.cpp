// JNI's functions on objects of any class, their monitors, and direct buffers.
#include <limits>

#include "runtime/objects/creation.hpp"
#include "runtime/threads/synchronization.hpp"
#include "vm/jdk/release.hpp"
#include "vm/jni/function_table.hpp"
#include "vm/jni/values.hpp"

namespace edenvm::vm::jni {
namespace {

constinit jdk::JdkClass buffer_class("java/nio/Buffer");
constinit jdk::JdkClass direct_buffer_interface("sun/nio/ch/DirectBuffer");
EDENVM_JDK_MEMBER jdk::JdkField<void*> buffer_address(buffer_class, "address");
EDENVM_JDK_MEMBER jdk::JdkField<int32_t> buffer_capacity(buffer_class, "capacity");

jobject alloc_object(JNIEnv* env, jclass handle) {
  return in_vm(env, [&](Thread& thread) {
    Klass& klass = required_class(thread, handle);
    runtime::prepare_to_instantiate(thread, klass);
    return to_handle(thread, runtime::allocate_instance(thread, klass, heap::Creator::kJni));
  });
}

jclass get_object_class(JNIEnv* env, jobject handle) {
  return in_vm(env, [&](Thread& thread) {
    return to_handle<jclass>(thread, runtime::klass_of(required_object(thread, handle)).mirror());
  });
}

// Unlike instanceof, this is true of null.
jboolean is_instance_of(JNIEnv* env, jobject handle, jclass klass) {
  return in_vm(env, [&](Thread& thread) {
    Object* object = object_of(handle);
    return object == nullptr || runtime::is_instance(object, required_class(thread, klass));
  });
}

jint monitor_enter(JNIEnv* env, jobject handle) {
  return status_in_vm(
      env, [&](Thread& thread) { runtime::lock_unstructured(thread, required_object(thread, handle)); });
}

jint monitor_exit(JNIEnv* env, jobject handle) {
  return status_in_vm(
      env, [&](Thread& thread) { runtime::unlock_unstructured(thread, required_object(thread, handle)); });
}

jobject new_direct_byte_buffer(JNIEnv* env, void* address, jlong capacity) {
  return in_vm(env, [&](Thread& thread) {
    if (capacity < 0 || capacity > std::numeric_limits<int32_t>::max()) {
      runtime::throw_java(thread, errors::kIllegalArgument, "A buffer cannot have a capacity of {}",
                          capacity);
    }
    return to_handle(thread,
                     jdk::release().new_direct_buffer(thread, address, static_cast<int32_t>(capacity)));
  });
}

// Null unless the handle is of a direct buffer.
Object* direct_buffer_of(jobject handle) {
  Object* object = object_of(handle);
  return object != nullptr && direct_buffer_interface.has_instance(object) ? object : nullptr;
}

void* get_direct_buffer_address(JNIEnv* env, jobject handle) {
  const VmEntry entry(thread_of(env));
  Object* buffer = direct_buffer_of(handle);
  return buffer == nullptr ? nullptr : buffer_address.get(buffer);
}

jlong get_direct_buffer_capacity(JNIEnv* env, jobject handle) {
  const VmEntry entry(thread_of(env));
  Object* buffer = direct_buffer_of(handle);
  return buffer == nullptr ? -1 : buffer_capacity.get(buffer);
}

}  // namespace

void add_object_functions(FunctionTable& table) {
  table.AllocObject = alloc_object;
  table.GetObjectClass = get_object_class;
  table.IsInstanceOf = is_instance_of;
  table.MonitorEnter = monitor_enter;
  table.MonitorExit = monitor_exit;
  table.NewDirectByteBuffer = new_direct_byte_buffer;
  table.GetDirectBufferAddress = get_direct_buffer_address;
  table.GetDirectBufferCapacity = get_direct_buffer_capacity;
}

}  // namespace edenvm::vm::jni
