// The JVM_* functions through which reflection acts: Method.invoke, Constructor.newInstance and
// java.lang.reflect.Array. All take boxes for primitives, and widen them (JLS 5.1.2).
#include <array>
#include <bit>
#include <vector>

#include "runtime/classes/initialization.hpp"
#include "runtime/classes/loading.hpp"
#include "runtime/objects/creation.hpp"
#include "runtime/runtime.hpp"
#include "vm/jdk/boxes.hpp"
#include "vm/jdk/jvm/entry.hpp"
#include "vm/jdk/reflection.hpp"

namespace edenvm::vm::jdk {
namespace {

using runtime::Constant;
using runtime::throw_java;

constexpr size_t kMaxDimensions = 255;  // JVMS 4.11.

constinit JdkClass target_exception_class{"java/lang/reflect/InvocationTargetException"};
EDENVM_JDK_MEMBER JdkMethod target_exception_constructor{target_exception_class, "<init>",
                                                         "(Ljava/lang/Throwable;)V"};

// Values.

[[noreturn]] void throw_type_mismatch(Thread& thread) {
  throw_java(thread, errors::kIllegalArgument, "argument type mismatch");
}

Slot widened(Thread& thread, Constant value, BasicType type) {
  const std::optional<Slot> wide = widen(value, type);
  if (!wide) {
    throw_type_mismatch(thread);
  }
  return *wide;
}

// Collects only when it throws.
Slot convert(Thread& thread, Object* value, const Klass& type) {
  if (!type.is_primitive()) {
    if (value != nullptr && !runtime::is_instance(value, type)) {
      throw_type_mismatch(thread);
    }
    return Slot::of(value);
  }
  if (value == nullptr) {
    throw_java(thread, errors::kIllegalArgument);
  }
  const std::optional<Constant> unboxed = unbox(value);
  if (!unboxed) {
    throw_type_mismatch(thread);
  }
  return widened(thread, *unboxed, type.primitive_type);
}

// libjava names primitive types by the codes of `newarray` (JVMS 6.5).
BasicType type_of_code(int code) {
  constexpr int kFirstCode = 4;
  constexpr std::string_view kLetters = "ZCFDBSIJ";
  return static_cast<BasicType>(kLetters[code - kFirstCode]);
}

Slot slot_of(jvalue value, BasicType type) {
  switch (type) {
    case BasicType::kBoolean: return Slot::of(value.z);
    case BasicType::kByte: return Slot::of(value.b);
    case BasicType::kChar: return Slot::of(value.c);
    case BasicType::kShort: return Slot::of(value.s);
    case BasicType::kInt: return Slot::of(value.i);
    case BasicType::kFloat: return Slot::of(value.f);
    default: return Slot::of(value.j);
  }
}

// Calls.

// `receiver` is null for a static method. Nothing collects between reading the arguments and the call.
Slot invoke(Thread& thread, Object* executable, Object* receiver, Object* arguments) {
  Method& method = method_of(executable);
  Object* types = parameter_types_of(executable);
  const int32_t count = runtime::array_length(types);
  if (count != (arguments != nullptr ? runtime::array_length(arguments) : 0)) {
    throw_java(thread, errors::kIllegalArgument, "wrong number of arguments");
  }
  std::vector<Slot> slots(method.argument_slots);
  size_t next = 0;
  if (receiver != nullptr) {
    slots[next++] = Slot::of(receiver);
  }
  for (int32_t index = 0; index < count; ++index) {
    const Klass& type = klass_of_mirror(runtime::load_element(types, index));
    slots[next] = convert(thread, runtime::load_element(arguments, index), type);
    next += classfile::slot_count(type.primitive_type);
  }
  try {
    return method.is_dispatched() ? runtime::call_virtual_with(thread, method, slots)
                                  : runtime::call_with(thread, method, slots);
  } catch (const runtime::JavaException&) {
    const Root thrown(thread, thread.take_exception());
    throw_java(thread, target_exception_constructor.construct(thread, thrown));
  }
}

// Arrays.

Object* checked_array(Thread& thread, jobject handle) {
  Object* array = runtime::non_null(thread, jni::object_of(handle));
  if (!runtime::klass_of(array).is_array()) {
    throw_java(thread, errors::kIllegalArgument, "Argument is not an array");
  }
  return array;
}

const Klass& component_of(Object* array) {
  return *runtime::klass_of(array).component;
}

Object* checked_primitive_array(Thread& thread, jobject handle) {
  Object* array = checked_array(thread, handle);
  if (!component_of(array).is_primitive()) {
    throw_java(thread, errors::kIllegalArgument, "Argument is not an array of primitive type");
  }
  return array;
}

size_t checked_offset(Thread& thread, Object* array, int32_t index) {
  if (index < 0 || index >= runtime::array_length(array)) {
    throw_java(thread, errors::kArrayIndex);
  }
  return runtime::element_offset(array, index);
}

Constant element_at(Thread& thread, Object* array, int32_t index) {
  const BasicType type = component_of(array).primitive_type;
  return {runtime::load_value(array, checked_offset(thread, array, index), type), type};
}

// The class of an array with these lengths, whose innermost elements are of the class `element`.
Klass& checked_array_class(Thread& thread, Klass& element, std::span<const int32_t> lengths) {
  for (const int32_t length : lengths) {
    if (length < 0) {
      throw_java(thread, errors::kNegativeArraySize, "{}", length);
    }
  }
  const size_t dimensions = element.name.find_first_not_of('[') + lengths.size();
  if (lengths.empty() || dimensions > kMaxDimensions || element.primitive_type == BasicType::kVoid) {
    throw_java(thread, errors::kIllegalArgument);
  }
  Klass* array_class = &element;
  for (size_t dimension = 0; dimension < lengths.size(); ++dimension) {
    array_class = &runtime::array_class_of(thread, *array_class);
  }
  return *array_class;
}

}  // namespace

EDENVM_EXPORT jobject JVM_InvokeMethod(JNIEnv* env, jobject reflected, jobject receiver,
                                       jobjectArray arguments) {
  return answer(env, [&](Thread& thread) {
    const Method& method = method_of(jni::object_of(reflected));
    runtime::ensure_initialized(thread, *method.owner);
    Object* target = method.is_static() ? nullptr : runtime::non_null(thread, jni::object_of(receiver));
    if (target != nullptr && !runtime::is_instance(target, *method.owner)) {
      throw_java(thread, errors::kIllegalArgument, "object is not an instance of declaring class");
    }
    runtime::the_runtime().listeners().tell(&runtime::Listener::method_reflected, method);
    const Slot result = invoke(thread, jni::object_of(reflected), target, jni::object_of(arguments));
    return box(thread, result, method.return_type);
  });
}

EDENVM_EXPORT jobject JVM_NewInstanceFromConstructor(JNIEnv* env, jobject reflected, jobjectArray arguments) {
  return answer(env, [&](Thread& thread) {
    Klass& klass = *method_of(jni::object_of(reflected)).owner;
    runtime::prepare_to_instantiate(thread, klass);
    const Root instance(thread, runtime::allocate_instance(thread, klass, heap::Creator::kReflection));
    invoke(thread, jni::object_of(reflected), instance, jni::object_of(arguments));
    return instance.get();
  });
}

EDENVM_EXPORT jint JVM_GetArrayLength(JNIEnv* env, jobject array) {
  return answer(env, [&](Thread& thread) { return runtime::array_length(checked_array(thread, array)); });
}

EDENVM_EXPORT jobject JVM_GetArrayElement(JNIEnv* env, jobject array, jint index) {
  return answer(env, [&](Thread& thread) {
    const Constant element = element_at(thread, checked_array(thread, array), index);
    return box(thread, element.value, element.type);
  });
}

EDENVM_EXPORT jvalue JVM_GetPrimitiveArrayElement(JNIEnv* env, jobject array, jint index, jint type_code) {
  static_assert(std::endian::native == std::endian::little, "every member of a jvalue is a slot's low bytes");
  return std::bit_cast<jvalue>(answer(env, [&](Thread& thread) {
    const Constant element = element_at(thread, checked_primitive_array(thread, array), index);
    return widened(thread, element, type_of_code(type_code));
  }));
}

EDENVM_EXPORT void JVM_SetArrayElement(JNIEnv* env, jobject handle, jint index, jobject value_handle) {
  answer(env, [&](Thread& thread) {
    Object* array = checked_array(thread, handle);
    Object* value = jni::object_of(value_handle);
    const Klass& component = component_of(array);
    if (component.is_primitive() && value == nullptr) {
      throw_java(thread, errors::kIllegalArgument);
    }
    const size_t offset = checked_offset(thread, array, index);
    if (!component.is_primitive() && value != nullptr && !runtime::is_instance(value, component)) {
      throw_java(thread, errors::kIllegalArgument, "array element type mismatch");
    }
    runtime::store_value(array, offset, component.primitive_type, convert(thread, value, component));
  });
}

EDENVM_EXPORT void JVM_SetPrimitiveArrayElement(JNIEnv* env, jobject handle, jint index, jvalue value,
                                                unsigned char type_code) {
  answer(env, [&](Thread& thread) {
    Object* array = checked_primitive_array(thread, handle);
    const size_t offset = checked_offset(thread, array, index);
    const BasicType given = type_of_code(type_code);
    const BasicType wanted = component_of(array).primitive_type;
    runtime::store_value(array, offset, wanted, widened(thread, {slot_of(value, given), given}, wanted));
  });
}

EDENVM_EXPORT jobject JVM_NewArray(JNIEnv* env, jclass component, jint length) {
  return answer_about(env, component, [&](Thread& thread, Klass& klass) {
    return runtime::allocate_array(thread, checked_array_class(thread, klass, std::array{length}), length,
                                   heap::Creator::kReflection);
  });
}

EDENVM_EXPORT jobject JVM_NewMultiArray(JNIEnv* env, jclass element, jintArray dimensions) {
  return answer_about(env, element, [&](Thread& thread, Klass& klass) {
    Object* given = checked_primitive_array(thread, dimensions);
    const int32_t* first = runtime::array_elements<int32_t>(given);
    const std::vector<int32_t> lengths(first, first + runtime::array_length(given));
    return runtime::allocate_nested_arrays(thread, checked_array_class(thread, klass, lengths), lengths,
                                           heap::Creator::kReflection);
  });
}

}  // namespace edenvm::vm::jdk
