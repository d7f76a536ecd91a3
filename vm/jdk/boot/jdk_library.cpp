#include "vm/jdk/boot/jdk_library.hpp"

#include <algorithm>

#include "runtime/runtime.hpp"
#include "runtime/threads/scheduler.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/jvm/references.hpp"
#include "vm/jdk/metadata_references.hpp"
#include "vm/jdk/mirrors.hpp"
#include "vm/jdk/release.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/threads.hpp"
#include "vm/jdk/throwables.hpp"
#include "vm/jni/environment.hpp"
#include "vm/options/java_home.hpp"
#include "vm/process/vm_state.hpp"

namespace edenvm::vm::jdk {
namespace {

using heap::ReferenceStrength;
using runtime::InjectedField;

EDENVM_JDK_MEMBER JdkMethod load_class(class_loader_class, "loadClass",
                                       "(Ljava/lang/String;)Ljava/lang/Class;");
EDENVM_JDK_MEMBER JdkMethod add_class(class_loader_class, "addClass", "(Ljava/lang/Class;)V");
constinit JdkClass finalizer_class("java/lang/ref/Finalizer");
EDENVM_JDK_MEMBER JdkMethod finalizer_register(finalizer_class, "register", "(Ljava/lang/Object;)V");
constinit JdkClass soft_reference_class("java/lang/ref/SoftReference");
EDENVM_JDK_MEMBER JdkField<int64_t> soft_clock(soft_reference_class, "clock");

Field& field_named(Klass& klass, std::string_view name) {
  const auto found = std::find_if(klass.fields.begin(), klass.fields.end(),
                                  [&](const Field& field) { return field.name == name; });
  if (found == klass.fields.end()) {
    reject_class_library(fmt::format("{} has no field {}", klass.name, name));
  }
  return *found;
}

void read_annotations(Method& method) {
  const auto has = [&](std::string_view type) {
    return classfile::has_annotation(method.pool(), method.info->annotations, type);
  };
  method.is_lambda_form = has("Ljava/lang/invoke/LambdaForm$Compiled;");
  method.is_hidden |= has("Ljdk/internal/vm/annotation/Hidden;");
  method.is_caller_sensitive = has("Ljdk/internal/reflect/CallerSensitive;");
  method.always_inline = has("Ljdk/internal/vm/annotation/ForceInline;");
  method.never_inline = has("Ljdk/internal/vm/annotation/DontInline;");
}

// The final fields of java.lang.invoke are as good as stable, but for the two that are changed behind Java's
// back.
void find_stable_fields(Klass& klass) {
  const bool trusts_finals = klass.name.starts_with("java/lang/invoke/");
  for (Field& field : klass.fields) {
    if (field.is_injected()) {
      continue;
    }
    const bool is_annotated = !field.info->annotations.empty() &&
                              classfile::has_annotation(klass.file->pool, field.info->annotations,
                                                        "Ljdk/internal/vm/annotation/Stable;");
    const bool is_patched = (field.name == "form" && klass.name == "java/lang/invoke/MethodHandle") ||
                            (field.name == "target" && klass.name == "java/lang/invoke/CallSite");
    field.is_stable = is_annotated || (trusts_finals && field.is_final() && !is_patched);
    field.has_stable_elements = is_annotated && field.descriptor.starts_with('[');
  }
}

// Making a throwable loads classes and runs Java code, and that may raise an error in its turn. With a
// damaged library the errors would nest without end, so this follows them and gives up with the text of the
// first.
class ErrorInTheMaking {
 public:
  ErrorInTheMaking(const Thread& thread, runtime::ErrorClass error, std::optional<std::string_view> message)
      : error_(error), message_(message), outer_(innermost_) {
    int depth = 1;
    const ErrorInTheMaking* first = this;
    for (; first->outer_ != nullptr; first = first->outer_) {
      ++depth;
    }
    // Until "main" has its Thread object, the classes that any throwable needs may be half made.
    if (depth > kDeepest || (thread.java_thread == nullptr && !is_booted())) {
      reject_class_library(fmt::format("{}: {}", classfile::to_external_name(first->error_.name),
                                       first->message_.value_or("(no message)")));
    }
    innermost_ = this;
  }
  ~ErrorInTheMaking() { innermost_ = outer_; }
  ErrorInTheMaking(const ErrorInTheMaking&) = delete;

 private:
  static constexpr int kDeepest = 8;
  static inline thread_local const ErrorInTheMaking* innermost_ = nullptr;

  runtime::ErrorClass error_;
  std::optional<std::string_view> message_;
  const ErrorInTheMaking* outer_;
};

}  // namespace

std::span<const InjectedField> JdkLibrary::injected_fields(std::string_view class_name) {
  return release().injected_fields(class_name);
}

void JdkLibrary::adopt(Klass& klass, bool privileged) {
  if (klass.super != nullptr) {
    klass.strength = klass.super->strength;
    klass.refers_to_metadata = klass.super->refers_to_metadata;
  }
  for (Method& method : klass.methods) {
    if (privileged && !method.info->annotations.empty()) {
      read_annotations(method);
    }
  }
  if (klass.loader->is_boot()) {
    adopt_boot_class(klass);
    find_stable_fields(klass);
    bind_methods(klass);
  }
  // An intrinsic would bypass what the agent has put into the method.
  for (Method& method : klass.methods) {
    if (klass.file->is_from_agent && method.has_bytecode()) {
      method.intrinsic = nullptr;
      method.intrinsic_op = {};
    }
  }
}

void JdkLibrary::adopt_boot_class(Klass& klass) {
  runtime::Runtime& runtime = runtime::the_runtime();
  const std::string_view name = klass.name;
  klass.refers_to_metadata |=
      name == class_class.name() || name == class_loader_class.name() || name == throwable_class.name();
  if (name == "java/lang/ref/Reference") {
    Field& referent = field_named(klass, "referent");
    referent.is_referent = true;
    reference_fields_.referent = referent.offset;
    reference_fields_.next = field_named(klass, "next").offset;
    reference_fields_.discovered = field_named(klass, "discovered").offset;
    runtime.heap().set_reference_fields(reference_fields_);
  } else if (name == soft_reference_class.name()) {
    klass.strength = ReferenceStrength::kSoft;
    reference_fields_.timestamp = field_named(klass, "timestamp").offset;
    runtime.heap().set_reference_fields(reference_fields_);
  } else if (name == "java/lang/ref/WeakReference") {
    klass.strength = ReferenceStrength::kWeak;
  } else if (name == "java/lang/ref/FinalReference") {
    klass.strength = ReferenceStrength::kFinal;
  } else if (name == "java/lang/ref/PhantomReference") {
    klass.strength = ReferenceStrength::kPhantom;
  } else if (name == string_class.name()) {
    runtime::intrinsic_layout.string_bytes = field_named(klass, "value").offset;
    runtime::intrinsic_layout.string_coder = field_named(klass, "coder").offset;
  } else if (name == class_class.name()) {
    runtime::intrinsic_layout.mirror_klass = field_named(klass, "vmKlass").offset;
  } else if (name == "java/lang/invoke/MethodHandle") {
    runtime.method_handle_layout().form = field_named(klass, "form").offset;
  } else if (name == "java/lang/invoke/LambdaForm") {
    runtime.method_handle_layout().entry = field_named(klass, "vmentry").offset;
  } else if (name == "java/lang/invoke/MemberName") {
    runtime.method_handle_layout().target = field_named(klass, "vmTarget").offset;
  } else if (name == "jdk/internal/reflect/MagicAccessorImpl") {
    klass.skips_access_checks = true;
  }
}

void JdkLibrary::initialize_mirror(Object* mirror, Klass& klass, Object* protection_domain) {
  jdk::initialize_mirror(mirror, klass, protection_domain);
}

Klass* JdkLibrary::call_loader(Thread& thread, runtime::ClassLoader& loader, std::string_view name) {
  const Root external_name(thread, new_string(thread, classfile::to_external_name(name)));
  auto* mirror = load_class.call(thread, Root(thread, loader.object()), external_name).as<Object*>();
  return mirror != nullptr ? &klass_of_mirror(mirror) : nullptr;
}

void JdkLibrary::announce_class(Thread& thread, Klass& klass) {
  const Root loader(thread, klass.loader->object());
  add_class.call(thread, loader, Root(thread, klass.mirror()));
}

std::string JdkLibrary::advice_on_release(int needed_release) {
  return vm::advice_on_release(needed_release);
}

void JdkLibrary::visit_metadata_of(Object* object, heap::RootVisitor& visitor) {
  jdk::visit_metadata_of(object, visitor);
}

Object* JdkLibrary::intern(Thread& thread, std::string_view modified_utf8) {
  return jdk::intern(thread, modified_utf8);
}

void JdkLibrary::register_finalizer(Thread& thread, Object* object) {
  finalizer_register.call(thread, Root(thread, object));
}

int64_t JdkLibrary::soft_reference_clock() {
  const Klass* klass = soft_reference_class.if_loaded();
  return klass != nullptr ? soft_clock.get(klass->mirror()) : 0;
}

void JdkLibrary::after_collection() {
  if (const Klass* klass = soft_reference_class.if_loaded()) {
    soft_clock.set(klass->mirror(), runtime::scheduler().uptime() / std::chrono::milliseconds(1));
  }
  if (runtime::the_runtime().heap().has_pending_references()) {
    notify_reference_handler();
  }
}

Object* JdkLibrary::new_throwable(Thread& thread, runtime::ErrorClass error,
                                  std::optional<std::string_view> message, Object* cause) {
  const ErrorInTheMaking making(thread, error, message);
  const Root cause_root(thread, cause);
  Klass& klass = JdkClass(error.name).loaded(thread);
  return jdk::new_throwable(thread, klass, message, cause_root);
}

Object* JdkLibrary::repeat_throwable(Thread& thread, Object* original) {
  return jdk::repeat_throwable(thread, original);
}

Object* JdkLibrary::describe_failed_initializer(Thread& thread, Object* thrown) {
  return jdk::describe_failed_initializer(thread, thrown);
}

Object* JdkLibrary::out_of_memory_error(Thread& thread, runtime::Shortage shortage) {
  return jdk::out_of_memory_error(thread, shortage);
}

Object* JdkLibrary::stack_overflow_error(Thread& thread) {
  return jdk::stack_overflow_error(thread);
}

void JdkLibrary::set_status(Thread& thread, runtime::ThreadStatus status) {
  jdk::set_status(thread, status);
}

bool JdkLibrary::is_interrupted(Thread& thread, bool clear) {
  return jdk::is_interrupted(thread, clear);
}

Slot JdkLibrary::call_native(Thread& thread, Method& method, Slot* arguments) {
  return jni::call_native(thread, method, arguments);
}

}  // namespace edenvm::vm::jdk
