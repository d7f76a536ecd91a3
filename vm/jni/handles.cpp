// Local, global and weak handles. Each is the address of a root, with its kind in the two lowest bits.
#include "runtime/runtime.hpp"
#include "vm/jni/function_table.hpp"
#include "vm/jni/thread_state.hpp"

namespace edenvm::vm::jni {
namespace {

enum class HandleKind : uintptr_t { kLocal = 0, kGlobal = 1, kWeak = 2 };
constexpr uintptr_t kKindMask = 0b11;

jobject encode(Object** root, HandleKind kind) {
  return reinterpret_cast<jobject>(reinterpret_cast<uintptr_t>(root) | static_cast<uintptr_t>(kind));
}

Object** root_of(jobject handle) {
  return reinterpret_cast<Object**>(reinterpret_cast<uintptr_t>(handle) & ~kKindMask);
}

HandleKind kind_of(jobject handle) {
  return static_cast<HandleKind>(reinterpret_cast<uintptr_t>(handle) & kKindMask);
}

runtime::RootStore& store_for(HandleKind kind) {
  runtime::Runtime& runtime = runtime::the_runtime();
  return kind == HandleKind::kWeak ? runtime.weak_roots() : runtime.global_roots();
}

template <HandleKind kKind>
jobject new_lasting_ref(JNIEnv* env, jobject handle) {
  const VmEntry entry(thread_of(env));
  Object* object = object_of(handle);
  return object == nullptr ? nullptr : encode(store_for(kKind).add(object), kKind);
}

template <HandleKind kKind>
void delete_lasting_ref(JNIEnv* env, jobject handle) {
  if (kind_of(handle) == kKind) {
    const VmEntry entry(thread_of(env));
    store_for(kKind).remove(root_of(handle));
  }
}

jobject new_local_ref(JNIEnv* env, jobject handle) {
  return in_vm(env, [&](Thread& thread) { return new_local_handle(thread, object_of(handle)); });
}

void delete_local_ref(JNIEnv* env, jobject handle) {
  if (handle != nullptr && kind_of(handle) == HandleKind::kLocal) {
    const VmEntry entry(thread_of(env));
    ThreadState::of(env).handles.remove(root_of(handle));
  }
}

// Frames grow as needed, so there is nothing to reserve.
jint ensure_local_capacity(JNIEnv* /*env*/, jint capacity) {
  return capacity < 0 ? JNI_ERR : JNI_OK;
}

jint push_local_frame(JNIEnv* env, jint capacity) {
  if (capacity < 0) {
    return JNI_ERR;
  }
  const VmEntry entry(thread_of(env));
  ThreadState::of(env).handles.push_frame(LocalHandles::FrameKind::kPushed);
  return JNI_OK;
}

jobject pop_local_frame(JNIEnv* env, jobject result) {
  return in_vm(env, [&](Thread& thread) {
    Object* survivor = object_of(result);
    ThreadState::of(env).handles.pop_pushed_frame();
    return new_local_handle(thread, survivor);
  });
}

jboolean is_same_object(JNIEnv* env, jobject first, jobject second) {
  const VmEntry entry(thread_of(env));
  return object_of(first) == object_of(second);
}

jobjectRefType get_object_ref_type(JNIEnv* /*env*/, jobject handle) {
  switch (kind_of(handle)) {
    case HandleKind::kLocal: return handle == nullptr ? JNIInvalidRefType : JNILocalRefType;
    case HandleKind::kGlobal: return JNIGlobalRefType;
    case HandleKind::kWeak: return JNIWeakGlobalRefType;
  }
  return JNIInvalidRefType;
}

}  // namespace

Object* object_of(jobject handle) {
  return handle == nullptr ? nullptr : *root_of(handle);
}

jobject new_local_handle(Thread& thread, Object* object) {
  if (object == nullptr) {
    return nullptr;
  }
  return encode(ThreadState::of(thread).handles.add(object), HandleKind::kLocal);
}

void add_handle_functions(FunctionTable& table) {
  table.NewLocalRef = new_local_ref;
  table.DeleteLocalRef = delete_local_ref;
  table.EnsureLocalCapacity = ensure_local_capacity;
  table.PushLocalFrame = push_local_frame;
  table.PopLocalFrame = pop_local_frame;
  table.NewGlobalRef = new_lasting_ref<HandleKind::kGlobal>;
  table.DeleteGlobalRef = delete_lasting_ref<HandleKind::kGlobal>;
  table.NewWeakGlobalRef = new_lasting_ref<HandleKind::kWeak>;
  table.DeleteWeakGlobalRef = delete_lasting_ref<HandleKind::kWeak>;
  table.IsSameObject = is_same_object;
  table.GetObjectRefType = get_object_ref_type;
}

}  // namespace edenvm::vm::jni
