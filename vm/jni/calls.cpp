// Calls from native code into Java. JNI has one function for each way to choose the method, each result type
// and each of three ways to pass the arguments; all of them end in `invoke`.
#include <alloca.h>

#include <cstdarg>

#include "runtime/classes/initialization.hpp"
#include "runtime/objects/creation.hpp"
#include "vm/jni/function_table.hpp"
#include "vm/jni/values.hpp"

namespace edenvm::vm::jni {
namespace {

// The arguments of a call, as an array of jvalues or as a C variable argument list.
class Arguments {
 public:
  explicit Arguments(const jvalue* values) : values_(values), is_list_(false) {}
  explicit Arguments(va_list list) : is_list_(true) { va_copy(list_, list); }

  ~Arguments() {
    if (is_list_) {
      va_end(list_);
    }
  }

  Arguments(const Arguments&) = delete;

  Slot next(BasicType type) {
    switch (type) {
      case BasicType::kBoolean: return Slot::of(take<jboolean, int>() != JNI_FALSE);
      case BasicType::kByte: return Slot::of(take<jbyte, int>());
      case BasicType::kChar: return Slot::of(take<jchar, int>());
      case BasicType::kShort: return Slot::of(take<jshort, int>());
      case BasicType::kInt: return Slot::of(take<jint>());
      case BasicType::kLong: return Slot::of(take<jlong>());
      case BasicType::kFloat: return Slot::of(take<jfloat, double>());
      case BasicType::kDouble: return Slot::of(take<jdouble>());
      default: return to_slot(take<jobject>());
    }
  }

 private:
  // C widens a T to Promoted in a variable argument list. Every member of a jvalue is at its start.
  template <class T, class Promoted = T>
  T take() {
    return is_list_ ? static_cast<T>(va_arg(list_, Promoted)) : *reinterpret_cast<const T*>(values_++);
  }

  const jvalue* values_ = nullptr;
  va_list list_;
  bool is_list_;
};

enum class Selection { kByReceiver, kExact };

// A static method ignores `receiver`.
Slot invoke(Thread& thread, Selection selection, Object* receiver, Method& method, Arguments& arguments) {
  Slot* slots = static_cast<Slot*>(alloca(method.argument_slots * sizeof(Slot)));
  size_t count = 0;
  if (method.is_static()) {
    runtime::ensure_initialized(thread, *method.owner);
  } else {
    slots[count++] = Slot::of(runtime::non_null(thread, receiver));
  }
  for_each_parameter(method.descriptor, [&](BasicType type) {
    slots[count] = arguments.next(type);
    count += classfile::slot_count(type);
  });
  if (selection == Selection::kByReceiver && method.is_dispatched()) {
    return runtime::call_virtual_with(thread, method, {slots, count});
  }
  return runtime::call_with(thread, method, {slots, count});
}

// Each family says what it does with the handles that come before the method's ID.

struct VirtualCall {
  static Slot run(Thread& thread, jobject receiver, Method& method, Arguments& arguments) {
    return invoke(thread, Selection::kByReceiver, object_of(receiver), method, arguments);
  }
};

struct NonvirtualCall {
  static Slot run(Thread& thread, jobject receiver, jclass /*owner*/, Method& method, Arguments& arguments) {
    return invoke(thread, Selection::kExact, object_of(receiver), method, arguments);
  }
};

struct StaticCall {
  static Slot run(Thread& thread, jclass /*owner*/, Method& method, Arguments& arguments) {
    return invoke(thread, Selection::kExact, nullptr, method, arguments);
  }
};

struct Construction {
  static Slot run(Thread& thread, jclass handle, Method& constructor, Arguments& arguments) {
    Klass& klass = required_class(thread, handle);
    runtime::prepare_to_instantiate(thread, klass);
    const Root instance(thread, runtime::allocate_instance(thread, klass, heap::Creator::kJni));
    invoke(thread, Selection::kExact, instance, constructor, arguments);
    return Slot::of(instance.get());
  }
};

// The three functions of a family that return a Result.
template <class Family, class Result, class... Handles>
struct Forms {
  template <class Source>
  static Result call(JNIEnv* env, Handles... handles, jmethodID id, Source source) {
    Arguments arguments(source);
    return in_vm(env, [&](Thread& thread) {
      return from_slot<Result>(thread, Family::run(thread, handles..., method_of(id), arguments));
    });
  }

  static Result call_variadic(JNIEnv* env, Handles... handles, jmethodID id, ...) {
    va_list list;
    va_start(list, id);
    if constexpr (std::is_void_v<Result>) {
      call(env, handles..., id, list);
      va_end(list);
    } else {
      const Result result = call(env, handles..., id, list);
      va_end(list);
      return result;
    }
  }

  static void bind(auto& variadic, auto& with_list, auto& with_array) {
    variadic = call_variadic;
    with_list = call;
    with_array = call;
  }
};

template <class Result>
using Virtual = Forms<VirtualCall, Result, jobject>;
template <class Result>
using Nonvirtual = Forms<NonvirtualCall, Result, jobject, jclass>;
template <class Result>
using Static = Forms<StaticCall, Result, jclass>;

void add_virtual_calls(FunctionTable& table) {
  Virtual<jobject>::bind(table.CallObjectMethod, table.CallObjectMethodV, table.CallObjectMethodA);
  Virtual<jboolean>::bind(table.CallBooleanMethod, table.CallBooleanMethodV, table.CallBooleanMethodA);
  Virtual<jbyte>::bind(table.CallByteMethod, table.CallByteMethodV, table.CallByteMethodA);
  Virtual<jchar>::bind(table.CallCharMethod, table.CallCharMethodV, table.CallCharMethodA);
  Virtual<jshort>::bind(table.CallShortMethod, table.CallShortMethodV, table.CallShortMethodA);
  Virtual<jint>::bind(table.CallIntMethod, table.CallIntMethodV, table.CallIntMethodA);
  Virtual<jlong>::bind(table.CallLongMethod, table.CallLongMethodV, table.CallLongMethodA);
  Virtual<jfloat>::bind(table.CallFloatMethod, table.CallFloatMethodV, table.CallFloatMethodA);
  Virtual<jdouble>::bind(table.CallDoubleMethod, table.CallDoubleMethodV, table.CallDoubleMethodA);
  Virtual<void>::bind(table.CallVoidMethod, table.CallVoidMethodV, table.CallVoidMethodA);
}

void add_nonvirtual_calls(FunctionTable& table) {
  Nonvirtual<jobject>::bind(table.CallNonvirtualObjectMethod, table.CallNonvirtualObjectMethodV,
                            table.CallNonvirtualObjectMethodA);
  Nonvirtual<jboolean>::bind(table.CallNonvirtualBooleanMethod, table.CallNonvirtualBooleanMethodV,
                             table.CallNonvirtualBooleanMethodA);
  Nonvirtual<jbyte>::bind(table.CallNonvirtualByteMethod, table.CallNonvirtualByteMethodV,
                          table.CallNonvirtualByteMethodA);
  Nonvirtual<jchar>::bind(table.CallNonvirtualCharMethod, table.CallNonvirtualCharMethodV,
                          table.CallNonvirtualCharMethodA);
  Nonvirtual<jshort>::bind(table.CallNonvirtualShortMethod, table.CallNonvirtualShortMethodV,
                           table.CallNonvirtualShortMethodA);
  Nonvirtual<jint>::bind(table.CallNonvirtualIntMethod, table.CallNonvirtualIntMethodV,
                         table.CallNonvirtualIntMethodA);
  Nonvirtual<jlong>::bind(table.CallNonvirtualLongMethod, table.CallNonvirtualLongMethodV,
                          table.CallNonvirtualLongMethodA);
  Nonvirtual<jfloat>::bind(table.CallNonvirtualFloatMethod, table.CallNonvirtualFloatMethodV,
                           table.CallNonvirtualFloatMethodA);
  Nonvirtual<jdouble>::bind(table.CallNonvirtualDoubleMethod, table.CallNonvirtualDoubleMethodV,
                            table.CallNonvirtualDoubleMethodA);
  Nonvirtual<void>::bind(table.CallNonvirtualVoidMethod, table.CallNonvirtualVoidMethodV,
                         table.CallNonvirtualVoidMethodA);
}

void add_static_calls(FunctionTable& table) {
  Static<jobject>::bind(table.CallStaticObjectMethod, table.CallStaticObjectMethodV,
                        table.CallStaticObjectMethodA);
  Static<jboolean>::bind(table.CallStaticBooleanMethod, table.CallStaticBooleanMethodV,
                         table.CallStaticBooleanMethodA);
  Static<jbyte>::bind(table.CallStaticByteMethod, table.CallStaticByteMethodV, table.CallStaticByteMethodA);
  Static<jchar>::bind(table.CallStaticCharMethod, table.CallStaticCharMethodV, table.CallStaticCharMethodA);
  Static<jshort>::bind(table.CallStaticShortMethod, table.CallStaticShortMethodV,
                       table.CallStaticShortMethodA);
  Static<jint>::bind(table.CallStaticIntMethod, table.CallStaticIntMethodV, table.CallStaticIntMethodA);
  Static<jlong>::bind(table.CallStaticLongMethod, table.CallStaticLongMethodV, table.CallStaticLongMethodA);
  Static<jfloat>::bind(table.CallStaticFloatMethod, table.CallStaticFloatMethodV,
                       table.CallStaticFloatMethodA);
  Static<jdouble>::bind(table.CallStaticDoubleMethod, table.CallStaticDoubleMethodV,
                        table.CallStaticDoubleMethodA);
  Static<void>::bind(table.CallStaticVoidMethod, table.CallStaticVoidMethodV, table.CallStaticVoidMethodA);
}

}  // namespace

void add_call_functions(FunctionTable& table) {
  add_virtual_calls(table);
  add_nonvirtual_calls(table);
  add_static_calls(table);
  Forms<Construction, jobject, jclass>::bind(table.NewObject, table.NewObjectV, table.NewObjectA);
}

}  // namespace edenvm::vm::jni
