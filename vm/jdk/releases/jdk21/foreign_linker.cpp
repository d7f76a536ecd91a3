// java.lang.foreign.Linker. HotSpot generates machine code for each call. For a platform where it cannot, the
// library has a linker that describes calls to libffi, and this file supplies that linker's natives.
#include <ffi.h>

#include <cerrno>
#include <cstring>
#include <vector>

#include "runtime/runtime.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/releases/jdk21/jdk21.hpp"
#include "vm/jni/invocation.hpp"
#include "vm/jni/values.hpp"

namespace edenvm::vm::jdk::jdk21 {
namespace {

constinit JdkClass library_class(kForeignLibrary);
EDENVM_JDK_MEMBER JdkMethod do_upcall(library_class, "doUpcall", "(JJLjava/lang/invoke/MethodHandle;)V",
                                      kSince21);

// Describing a call.

using Address = int64_t;

template <class T>
T* at(Address address) {
  return reinterpret_cast<T*>(address);
}

template <ffi_type* kType>
Address type(Thread& /*thread*/) {
  return reinterpret_cast<Address>(kType);
}

int32_t prepare(Thread& /*thread*/, Address call, int32_t abi, int32_t count, Address result,
                Address arguments) {
  return ffi_prep_cif(at<ffi_cif>(call), static_cast<ffi_abi>(abi), count, at<ffi_type>(result),
                      at<ffi_type*>(arguments));
}

int32_t prepare_variadic(Thread& /*thread*/, Address call, int32_t abi, int32_t fixed_count, int32_t count,
                         Address result, Address arguments) {
  return ffi_prep_cif_var(at<ffi_cif>(call), static_cast<ffi_abi>(abi), fixed_count, count,
                          at<ffi_type>(result), at<ffi_type*>(arguments));
}

int32_t lay_out_struct(Thread& /*thread*/, int32_t abi, Address type, Address offsets) {
  return ffi_get_struct_offsets(static_cast<ffi_abi>(abi), at<ffi_type>(type), at<size_t>(offsets));
}

// From Java to C. These two are JNI functions, so that the thread is safe during the call.

void call_down(JNIEnv* /*env*/, jclass /*library*/, ffi_cif* call, void (*function)(), void* result,
               void** arguments, int* captured_errno, jint captured) {
  // libffi writes a whole register for a narrow result, for which the library has left no room.
  ffi_arg narrow = 0;
  const bool is_narrow = call->rtype->size < sizeof narrow;
  ffi_call(call, function, is_narrow ? &narrow : result, arguments);
  if (captured != 0) {
    *captured_errno = errno;
  }
  if (is_narrow && result != nullptr) {
    std::memcpy(result, &narrow, call->rtype->size);
  }
}

// An argument may be an offset into an array, which is then pinned for the call.
void call_down_with_arrays(JNIEnv* env, jclass library, ffi_cif* call, void (*function)(), void* result,
                           void** arguments, jarray errno_array, intptr_t errno_offset, jint captured,
                           jobjectArray arrays, jint count) {
  std::vector<std::pair<jarray, void*>> pinned;
  const auto address_of = [&](jarray array) -> intptr_t {
    if (array == nullptr) {
      return 0;
    }
    return reinterpret_cast<intptr_t>(
        pinned.emplace_back(array, env->GetPrimitiveArrayCritical(array, nullptr)).second);
  };
  std::vector<jarray> bases(arrays != nullptr ? count : 0);
  for (size_t index = 0; index < bases.size(); ++index) {
    bases[index] = static_cast<jarray>(env->GetObjectArrayElement(arrays, static_cast<jsize>(index)));
  }
  for (size_t index = 0; index < bases.size(); ++index) {
    if (bases[index] != nullptr) {
      *static_cast<intptr_t*>(arguments[index]) += address_of(bases[index]);
    }
  }
  call_down(env, library, call, function, result, arguments,
            reinterpret_cast<int*>(address_of(errno_array) + errno_offset), captured);
  for (const auto& [array, elements] : pinned) {
    env->ReleasePrimitiveArrayCritical(array, elements, 0);
  }
}

// In place of loading the JDK's own library for these natives, which most builds lack.
bool link_downcalls(Thread& /*thread*/) {
  for (Method& method : library_class.if_loaded()->methods) {
    if (method.name == "doDowncall" && method.is_native()) {
      const bool takes_arrays = method.descriptor.find('[') != std::string_view::npos;
      method.native_function =
          takes_arrays ? reinterpret_cast<void*>(call_down_with_arrays) : reinterpret_cast<void*>(call_down);
    }
  }
  return true;
}

// From C to Java.

// A thread of C's own is attached at its first upcall, and stays so until it ends.
JNIEnv* environment_for_upcall() {
  struct Attachment {
    Attachment() { jni::the_java_vm()->AttachCurrentThreadAsDaemon(reinterpret_cast<void**>(&env), nullptr); }
    ~Attachment() { jni::the_java_vm()->DetachCurrentThread(); }
    Attachment(const Attachment&) = delete;

    JNIEnv* env = nullptr;
  };
  if (Thread* thread = Thread::current()) {
    return jni::environment_of(*thread);
  }
  thread_local const Attachment kAttachment;
  return kAttachment.env;
}

// The library ends the process if the method handle throws.
void call_up(ffi_cif* /*call*/, void* result, void** arguments, void* target) {
  jni::in_vm(environment_for_upcall(), [&](Thread& thread) {
    const Root handle(thread, *static_cast<Object**>(target));
    do_upcall.call(thread, reinterpret_cast<int64_t>(result), reinterpret_cast<int64_t>(arguments), handle);
  });
}

// Gives the library three addresses: of the closure, of its code, and of the root that holds the target.
int32_t create_closure(Thread& /*thread*/, Address call, Object* target, Object* addresses) {
  void* code = nullptr;
  auto* closure = static_cast<ffi_closure*>(ffi_closure_alloc(sizeof(ffi_closure), &code));
  if (closure == nullptr) {
    return FFI_BAD_ABI;
  }
  Object** root = runtime::the_runtime().global_roots().add(target);
  std::ranges::copy(std::initializer_list<void*>{closure, code, root},
                    runtime::array_elements<void*>(addresses));
  return ffi_prep_closure_loc(closure, at<ffi_cif>(call), call_up, root, code);
}

void free_closure(Thread& /*thread*/, Address closure, Address root) {
  runtime::the_runtime().global_roots().remove(at<Object*>(root));
  ffi_closure_free(at<void>(closure));
}

constexpr Binding kLibrary[] = {
    intrinsic<link_downcalls>("tryLoadLibrary"),
    intrinsic<constant<int64_t{sizeof(ffi_cif)}>>("sizeofCif"),
    intrinsic<constant<int32_t{FFI_DEFAULT_ABI}>>("ffi_default_abi"),
    intrinsic<constant<int16_t{FFI_TYPE_STRUCT}>>("ffi_type_struct"),
    intrinsic<type<&ffi_type_void>>("ffi_type_void"),
    intrinsic<type<&ffi_type_uint8>>("ffi_type_uint8"),
    intrinsic<type<&ffi_type_sint8>>("ffi_type_sint8"),
    intrinsic<type<&ffi_type_uint16>>("ffi_type_uint16"),
    intrinsic<type<&ffi_type_sint16>>("ffi_type_sint16"),
    intrinsic<type<&ffi_type_uint32>>("ffi_type_uint32"),
    intrinsic<type<&ffi_type_sint32>>("ffi_type_sint32"),
    intrinsic<type<&ffi_type_uint64>>("ffi_type_uint64"),
    intrinsic<type<&ffi_type_sint64>>("ffi_type_sint64"),
    intrinsic<type<&ffi_type_float>>("ffi_type_float"),
    intrinsic<type<&ffi_type_double>>("ffi_type_double"),
    intrinsic<type<&ffi_type_pointer>>("ffi_type_pointer"),
    native<prepare>("ffi_prep_cif"),
    native<prepare_variadic>("ffi_prep_cif_var"),
    native<lay_out_struct>("ffi_get_struct_offsets"),
    native<create_closure>("createClosure"),
    native<free_closure>("freeClosure"),
};
constexpr ClassBindings kClasses[] = {{kForeignLibrary, kLibrary}};

}  // namespace

std::span<const ClassBindings> foreign_linker_bindings() {
  return kClasses;
}

}  // namespace edenvm::vm::jdk::jdk21
