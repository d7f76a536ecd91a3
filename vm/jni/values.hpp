// Converts between JNI's types and the VM's. A jmethodID is a Method*, and a jfieldID a Field*.
#pragma once

#include <cstdlib>
#include <string_view>
#include <type_traits>

#include "vm/jdk/mirrors.hpp"
#include "vm/jni/environment.hpp"

namespace edenvm::vm::jni {

inline Method& method_of(jmethodID id) {
  return *reinterpret_cast<Method*>(id);
}

inline Field& field_of(jfieldID id) {
  return *reinterpret_cast<Field*>(id);
}

inline jmethodID id_of(Method& method) {
  return reinterpret_cast<jmethodID>(&method);
}

inline jfieldID id_of(Field& field) {
  return reinterpret_cast<jfieldID>(&field);
}

// These two throw NullPointerException.
inline Object* required_object(Thread& thread, jobject handle) {
  return runtime::non_null(thread, object_of(handle));
}

inline Klass& required_class(Thread& thread, jobject handle) {
  return jdk::klass_of_mirror(required_object(thread, handle));
}

template <class T>
Slot to_slot(T value) {
  if constexpr (std::is_same_v<T, jobject>) {
    return Slot::of(object_of(value));
  } else {
    return Slot::of(value);
  }
}

template <class T>
T from_slot(Thread& thread, Slot slot) {
  if constexpr (std::is_same_v<T, jobject>) {
    return new_local_handle(thread, slot.as<Object*>());
  } else if constexpr (!std::is_void_v<T>) {
    return slot.as<T>();
  }
}

// Calls `visit(type)` for each parameter of a method descriptor, without allocating.
template <class Visit>
void for_each_parameter(std::string_view descriptor, Visit visit) {
  for (size_t at = 1; descriptor[at] != ')'; ++at) {
    visit(classfile::basic_type(descriptor.substr(at)));
    at = descriptor.find_first_not_of('[', at);
    if (descriptor[at] == 'L') {
      at = descriptor.find(';', at);
    }
  }
}

// As in_vm, for the functions that answer JNI_OK or JNI_ERR.
template <class Body>
jint status_in_vm(JNIEnv* env, Body body) {
  const bool completed = in_vm(env, [&](Thread& thread) {
    body(thread);
    return true;
  });
  return completed ? JNI_OK : JNI_ERR;
}

// Room for a copy of `count` elements and a zero after them, which native code hands back to std::free.
template <class T>
T* allocate_copy(Thread& thread, size_t count, jboolean* is_copy) {
  T* copy = static_cast<T*>(std::malloc((count + 1) * sizeof(T)));
  if (copy == nullptr) {
    runtime::throw_java(thread, errors::kOutOfMemory, "No native memory for a copy of {} elements", count);
  }
  copy[count] = 0;
  if (is_copy != nullptr) {
    *is_copy = JNI_TRUE;
  }
  return copy;
}

}  // namespace edenvm::vm::jni
