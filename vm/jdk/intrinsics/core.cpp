// Object's natives, which the VM itself must supply, and intrinsics past JNI for the hottest natives of
// java.lang.

#include "runtime/objects/array_copy.hpp"
#include "runtime/objects/creation.hpp"
#include "runtime/threads/synchronization.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/intrinsics/quick_allocation.hpp"
#include "vm/jdk/intrinsics/shared_scopes.hpp"
#include "vm/jdk/mirrors.hpp"
#include "vm/jdk/strings.hpp"

namespace edenvm::vm::jdk {
namespace {

constinit JdkClass reference_class("java/lang/ref/Reference");
EDENVM_JDK_MEMBER JdkField<Object*> referent(reference_class, "referent");

// Object.

Object* get_class(Thread& /*thread*/, Object* self) {
  return runtime::klass_of(self).mirror();
}

int32_t identity_hash(Thread& thread, Object* object) {
  return object == nullptr ? 0 : static_cast<int32_t>(runtime::identity_hash(thread, object));
}

// Revoking a bias may collect, and an observer that is told of a new hash may look at the stack. Both need a
// frame.
bool needs_frame_to_hash(heap::MarkWord mark) {
  const bool has_hash =
      mark.is(heap::MarkWord::State::kUnlocked) && mark.hash(runtime::object_model.mark_style()) != 0;
  return !has_hash &&
         (mark.is(heap::MarkWord::State::kBiased) || !runtime::the_runtime().observers().empty());
}

std::optional<int32_t> frameless_identity_hash(Thread& thread, Object* object) {
  if (object != nullptr && needs_frame_to_hash(object->mark())) {
    return std::nullopt;
  }
  return jdk::identity_hash(thread, object);
}

constexpr Binding hash_binding(std::string_view name) {
  return native_with_intrinsic<identity_hash, frameless_identity_hash>(name);
}

std::optional<Object*> clone_array(Thread& thread, Object* self) {
  const Klass& klass = runtime::klass_of(self);
  const int32_t length = klass.is_array() ? runtime::array_length(self) : 0;
  Object* copy = klass.is_array() ? allocate_quickly(thread, request_for(klass, length)) : nullptr;
  if (copy != nullptr) {
    runtime::try_copy_array({self, 0, copy, 0, length});
  }
  return unless_null(copy);
}

void wait(Thread& thread, Object* self, int64_t milliseconds) {
  if (milliseconds < 0) {
    runtime::throw_java(thread, errors::kIllegalArgument, "timeout value is negative");
  }
  runtime::wait(
      thread, self,
      milliseconds == 0 ? std::nullopt : runtime::deadline_after(milliseconds, std::chrono::milliseconds(1)));
}

template <bool kAll>
void notify(Thread& thread, Object* self) {
  runtime::notify(thread, self, kAll);
}

constexpr Binding kObject[] = {
    with_op(runtime::IntrinsicOp::kGetClass, borrowing(intrinsic<get_class>("getClass"))),
    hash_binding("hashCode"),
    borrowing(native_with_intrinsic<runtime::clone_object, clone_array>("clone")),
    native<wait>("wait", "(J)V"),
    native<notify<false>>("notify"),
    native<notify<true>>("notifyAll"),
};

// System and Thread.

Handled copy_array(Thread& /*thread*/, Object* source, int32_t source_index, Object* target,
                   int32_t target_index, int32_t length) {
  return Handled{runtime::try_copy_array({source, source_index, target, target_index, length})};
}

constexpr Binding kSystem[] = {borrowing(intrinsic<copy_array>("arraycopy")),
                               hash_binding("identityHashCode")};

Object* current_thread(Thread& thread) {
  return thread.current_java_thread();
}

constexpr Binding kThread[] = {intrinsic<current_thread>("currentThread")};

// Class.

template <bool (Klass::*kTest)() const>
bool class_is(Thread& /*thread*/, Object* mirror) {
  return (klass_of_mirror(mirror).*kTest)();
}

bool is_instance(Thread& /*thread*/, Object* mirror, Object* object) {
  return runtime::is_instance(object, klass_of_mirror(mirror));
}

std::optional<bool> is_assignable_from(Thread& /*thread*/, Object* mirror, Object* other) {
  if (other == nullptr) {
    return std::nullopt;
  }
  return klass_of_mirror(other).is_subtype_of(klass_of_mirror(mirror));
}

Object* superclass(Thread& /*thread*/, Object* mirror) {
  const Klass& klass = klass_of_mirror(mirror);
  return klass.super == nullptr || klass.is_interface() ? nullptr : klass.super->mirror();
}

constexpr Binding kClass[] = {
    intrinsic<class_is<&Klass::is_array>>("isArray"),
    intrinsic<class_is<&Klass::is_interface>>("isInterface"),
    intrinsic<class_is<&Klass::is_primitive>>("isPrimitive"),
    with_op(runtime::IntrinsicOp::kIsInstance, borrowing(intrinsic<is_instance>("isInstance"))),
    intrinsic<is_assignable_from>("isAssignableFrom"),
    intrinsic<superclass>("getSuperclass"),
};

// The rest.

std::optional<int32_t> length_of_array(Thread& /*thread*/, Object* array) {
  const bool is_array = array != nullptr && runtime::klass_of(array).is_array();
  return is_array ? std::optional(runtime::array_length(array)) : std::nullopt;
}

std::optional<Object*> new_array(Thread& thread, Object* component, int32_t length) {
  const Klass* klass = component != nullptr ? klass_of_mirror(component).array_class.load() : nullptr;
  return unless_null(klass != nullptr && length >= 0 ? allocate_quickly(thread, request_for(*klass, length))
                                                     : nullptr);
}

constexpr Binding kArray[] = {intrinsic<new_array>("newArray"),
                              borrowing(intrinsic<length_of_array>("getLength"))};

bool refers_to(Thread& /*thread*/, Object* reference, Object* object) {
  return referent.get(reference) == object;
}

constexpr Binding kReference[] = {intrinsic<refers_to>("refersTo0")};

Object* intern_string(Thread& /*thread*/, Object* string) {
  return intern(string);
}

constexpr Binding kString[] = {intrinsic<intern_string>("intern")};

constexpr Binding kScopedMemoryAccess[] = {intrinsic<nothing_to_register>("registerNatives"),
                                           native<close_shared_scope>("closeScope0")};

constexpr ClassBindings kClasses[] = {
    {"java/lang/Object", kObject},           {"java/lang/System", kSystem},
    {"java/lang/Thread", kThread},           {"java/lang/Class", kClass},
    {"java/lang/String", kString},           {"java/lang/reflect/Array", kArray},
    {"java/lang/ref/Reference", kReference}, {"jdk/internal/misc/ScopedMemoryAccess", kScopedMemoryAccess},
};

}  // namespace

std::span<const ClassBindings> core_bindings() {
  return kClasses;
}

}  // namespace edenvm::vm::jdk
