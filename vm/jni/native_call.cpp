// Calls the C function of a native method through libffi.
#include <alloca.h>
#include <ffi.h>

#include <bit>
#include <memory>
#include <vector>

#include "heap/pins.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/thread_list.hpp"
#include "vm/jni/linking.hpp"
#include "vm/jni/thread_state.hpp"
#include "vm/jni/values.hpp"

namespace edenvm::vm::jni {
namespace {

static_assert(std::endian::native == std::endian::little,
              "libffi reads narrow values from the start of a slot");

// Every function begins with the JNIEnv, and the receiver or the class.
constexpr size_t kFixedArguments = 2;

ffi_type* ffi_type_of(BasicType type) {
  switch (type) {
    case BasicType::kBoolean: return &ffi_type_uint8;
    case BasicType::kByte: return &ffi_type_sint8;
    case BasicType::kChar: return &ffi_type_uint16;
    case BasicType::kShort: return &ffi_type_sint16;
    case BasicType::kInt: return &ffi_type_sint32;
    case BasicType::kLong: return &ffi_type_sint64;
    case BasicType::kFloat: return &ffi_type_float;
    case BasicType::kDouble: return &ffi_type_double;
    case BasicType::kVoid: return &ffi_type_void;
    default: return &ffi_type_pointer;
  }
}

// What a method's descriptor means to libffi.
struct PreparedCall : runtime::Owned {
  explicit PreparedCall(const Method& method) : c_types(kFixedArguments, &ffi_type_pointer) {
    for_each_parameter(method.descriptor, [&](BasicType type) {
      parameters.push_back(type);
      c_types.push_back(ffi_type_of(type));
    });
    if (ffi_prep_cif(&interface, FFI_DEFAULT_ABI, c_types.size(), ffi_type_of(method.return_type),
                     c_types.data()) != FFI_OK) {
      runtime::fatal("libffi cannot call " + method.external_name());
    }
  }

  std::vector<BasicType> parameters;
  std::vector<ffi_type*> c_types;
  ffi_cif interface;
};

// Local handles and critical sections end with the call that made them.
class CallScope {
 public:
  explicit CallScope(ThreadState& state) : state_(state) {
    state_.handles.push_frame(LocalHandles::FrameKind::kNativeCall);
  }

  ~CallScope() {
    state_.handles.pop_native_call();
    if (heap::pins_of_this_thread > outer_pins_) [[unlikely]] {
      runtime::the_runtime().threads().pins().unpin_down_to(outer_pins_);
    }
  }

  CallScope(const CallScope&) = delete;

 private:
  ThreadState& state_;
  const int outer_pins_ = heap::pins_of_this_thread;
};

Slot to_java_result(Slot returned, BasicType type) {
  switch (type) {
    case BasicType::kReference: return to_slot(returned.as<jobject>());
    case BasicType::kBoolean: return Slot::of(returned.as<jboolean>() != JNI_FALSE);
    case BasicType::kByte: return Slot::of(returned.as<jbyte>());
    case BasicType::kChar: return Slot::of(returned.as<jchar>());
    case BasicType::kShort: return Slot::of(returned.as<jshort>());
    case BasicType::kInt:
    case BasicType::kFloat: return Slot::of(returned.as<jint>());
    default: return returned;
  }
}

}  // namespace

Slot call_native(Thread& thread, Method& method, Slot* arguments) {
  void* function = method.native_function.load(std::memory_order_acquire);
  if (function == nullptr) [[unlikely]] {
    function = link_native_method(thread, method);
  }
  PreparedCall& call = method.native_call.get<PreparedCall>(method);
  ThreadState& state = ThreadState::of(thread);
  const CallScope scope(state);

  // libffi takes the address of each value.
  const size_t count = call.c_types.size();
  auto* values = static_cast<Slot*>(alloca(count * sizeof(Slot)));
  auto* addresses = static_cast<void**>(alloca(count * sizeof(void*)));
  size_t filled = 0;
  const auto pass = [&](Slot value) {
    values[filled] = value;
    addresses[filled] = &values[filled];
    ++filled;
  };
  const auto pass_object = [&](Object* object) { pass(Slot::of(new_local_handle(thread, object))); };

  pass(Slot::of<JNIEnv*>(&state));
  pass_object(method.is_static() ? method.owner->mirror() : (arguments++)->as<Object*>());
  for (const BasicType type : call.parameters) {
    if (type == BasicType::kReference) {
      pass_object(arguments->as<Object*>());
    } else {
      pass(*arguments);
    }
    arguments += classfile::slot_count(type);
  }

  Slot returned{};
  {
    const runtime::SafeRegion in_native(thread);
    ffi_call(&call.interface, FFI_FN(function), &returned, addresses);
  }
  if (thread.pending_exception != nullptr) {
    throw runtime::JavaException();
  }
  return to_java_result(returned, method.return_type);
}

}  // namespace edenvm::vm::jni
