// JNI's functions on arrays. Get<Type>ArrayElements always copies, since arrays move; the critical functions
// pin the array instead, which holds back collections but leaves the thread safe.
#include <algorithm>

#include "runtime/objects/creation.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/jni/function_table.hpp"
#include "vm/jni/values.hpp"

namespace edenvm::vm::jni {
namespace {

using runtime::array_elements;
using runtime::array_length;

jsize get_array_length(JNIEnv* env, jarray handle) {
  return in_vm(env, [&](Thread& thread) { return array_length(required_object(thread, handle)); });
}

jobjectArray new_object_array(JNIEnv* env, jsize length, jclass component, jobject initial) {
  return in_vm(env, [&](Thread& thread) {
    Object* array =
        runtime::allocate_array_of(thread, required_class(thread, component), length, heap::Creator::kJni);
    if (Object* value = object_of(initial)) {
      for (jsize index = 0; index < length; ++index) {
        runtime::store_element(array, index, value);
      }
    }
    return to_handle<jobjectArray>(thread, array);
  });
}

Object* array_with_index(Thread& thread, jarray handle, jsize index) {
  Object* array = required_object(thread, handle);
  if (index < 0 || index >= array_length(array)) {
    runtime::throw_java(thread, runtime::new_index_out_of_bounds(thread, index, array_length(array)));
  }
  return array;
}

jobject get_object_array_element(JNIEnv* env, jobjectArray handle, jsize index) {
  return in_vm(env, [&](Thread& thread) {
    return to_handle(thread, runtime::load_element(array_with_index(thread, handle, index), index));
  });
}

[[noreturn]] void throw_type_mismatch(Thread& thread, Klass& value_class, Klass& array_class, jsize index) {
  std::string target = classfile::source_type_name(array_class.name);
  target.insert(target.find('[') + 1, std::to_string(index));
  runtime::throw_java(thread, errors::kArrayStore, "type mismatch: can not store {} to {}",
                      value_class.external_name(), target);
}

void set_object_array_element(JNIEnv* env, jobjectArray handle, jsize index, jobject value_handle) {
  in_vm(env, [&](Thread& thread) {
    Object* array = array_with_index(thread, handle, index);
    Object* value = object_of(value_handle);
    Klass& array_class = runtime::klass_of(array);
    if (value != nullptr && !runtime::is_instance(value, *array_class.component)) {
      throw_type_mismatch(thread, runtime::klass_of(value), array_class, index);
    }
    runtime::store_element(array, index, value);
  });
}

Object* array_with_region(Thread& thread, jarray handle, jsize start, jsize count) {
  Object* array = required_object(thread, handle);
  if (count < 0) {
    runtime::throw_java(thread, errors::kArrayIndex, "Length {} is negative", count);
  }
  if (start < 0 || start > array_length(array) - count) {
    runtime::throw_java(thread, errors::kArrayIndex, "Array region {}..{} out of bounds for length {}", start,
                        int64_t{start} + count, array_length(array));
  }
  return array;
}

// The functions on arrays of one primitive type.
template <BasicType kType, class Element, class Array>
struct PrimitiveArrays {
  static Array create(JNIEnv* env, jsize length) {
    return in_vm(env, [&](Thread& thread) {
      return to_handle<Array>(thread, runtime::allocate_array(thread, kType, length, heap::Creator::kJni));
    });
  }

  static Element* get_elements(JNIEnv* env, Array handle, jboolean* is_copy) {
    return in_vm(env, [&](Thread& thread) {
      Object* array = required_object(thread, handle);
      auto* copy = allocate_copy<Element>(thread, array_length(array), is_copy);
      std::copy_n(array_elements<Element>(array), array_length(array), copy);
      return copy;
    });
  }

  static void release_elements(JNIEnv* env, Array handle, Element* copy, jint mode) {
    if (mode != JNI_ABORT) {
      in_vm(env, [&](Thread& thread) {
        Object* array = required_object(thread, handle);
        std::copy_n(copy, array_length(array), array_elements<Element>(array));
      });
    }
    if (mode != JNI_COMMIT) {
      std::free(copy);
    }
  }

  static Element* region(Thread& thread, Array handle, jsize start, jsize count) {
    return array_elements<Element>(array_with_region(thread, handle, start, count)) + start;
  }

  static void get_region(JNIEnv* env, Array handle, jsize start, jsize count, Element* buffer) {
    in_vm(env, [&](Thread& thread) { std::copy_n(region(thread, handle, start, count), count, buffer); });
  }

  static void set_region(JNIEnv* env, Array handle, jsize start, jsize count, const Element* buffer) {
    in_vm(env, [&](Thread& thread) { std::copy_n(buffer, count, region(thread, handle, start, count)); });
  }
};

template <BasicType kType, class Element, class Array>
void bind(auto& create, Element* (*&get_elements)(JNIEnv*, Array, jboolean*), auto& release_elements,
          auto& get_region, auto& set_region) {
  using Functions = PrimitiveArrays<kType, Element, Array>;
  create = Functions::create;
  get_elements = Functions::get_elements;
  release_elements = Functions::release_elements;
  get_region = Functions::get_region;
  set_region = Functions::set_region;
}

void* get_primitive_array_critical(JNIEnv* /*env*/, jarray handle, jboolean* is_copy) {
  runtime::the_runtime().threads().pins().pin();
  if (is_copy != nullptr) {
    *is_copy = JNI_FALSE;
  }
  return array_elements<std::byte>(object_of(handle));
}

void release_primitive_array_critical(JNIEnv* /*env*/, jarray /*handle*/, void* /*elements*/, jint /*mode*/) {
  runtime::the_runtime().threads().pins().unpin();
}

}  // namespace

void add_array_functions(FunctionTable& table) {
  table.GetArrayLength = get_array_length;
  table.NewObjectArray = new_object_array;
  table.GetObjectArrayElement = get_object_array_element;
  table.SetObjectArrayElement = set_object_array_element;
  table.GetPrimitiveArrayCritical = get_primitive_array_critical;
  table.ReleasePrimitiveArrayCritical = release_primitive_array_critical;
  bind<BasicType::kBoolean>(table.NewBooleanArray, table.GetBooleanArrayElements,
                            table.ReleaseBooleanArrayElements, table.GetBooleanArrayRegion,
                            table.SetBooleanArrayRegion);
  bind<BasicType::kByte>(table.NewByteArray, table.GetByteArrayElements, table.ReleaseByteArrayElements,
                         table.GetByteArrayRegion, table.SetByteArrayRegion);
  bind<BasicType::kChar>(table.NewCharArray, table.GetCharArrayElements, table.ReleaseCharArrayElements,
                         table.GetCharArrayRegion, table.SetCharArrayRegion);
  bind<BasicType::kShort>(table.NewShortArray, table.GetShortArrayElements, table.ReleaseShortArrayElements,
                          table.GetShortArrayRegion, table.SetShortArrayRegion);
  bind<BasicType::kInt>(table.NewIntArray, table.GetIntArrayElements, table.ReleaseIntArrayElements,
                        table.GetIntArrayRegion, table.SetIntArrayRegion);
  bind<BasicType::kLong>(table.NewLongArray, table.GetLongArrayElements, table.ReleaseLongArrayElements,
                         table.GetLongArrayRegion, table.SetLongArrayRegion);
  bind<BasicType::kFloat>(table.NewFloatArray, table.GetFloatArrayElements, table.ReleaseFloatArrayElements,
                          table.GetFloatArrayRegion, table.SetFloatArrayRegion);
  bind<BasicType::kDouble>(table.NewDoubleArray, table.GetDoubleArrayElements,
                           table.ReleaseDoubleArrayElements, table.GetDoubleArrayRegion,
                           table.SetDoubleArrayRegion);
}

}  // namespace edenvm::vm::jni
