// The JVM_* functions that ask who is calling: for caller-sensitive methods, serialization and access
// control. Reflection and method handles are never the caller; whoever used them is.
#include <vector>

#include "interpreter/stack_reader.hpp"
#include "runtime/stack/stack_walk.hpp"
#include "vm/jdk/arrays.hpp"
#include "vm/jdk/jvm/entry.hpp"
#include "vm/jdk/reflection.hpp"
#include "vm/jdk/threads.hpp"

namespace edenvm::vm::jdk {
namespace {

using interpreter::StackReader;

constinit JdkClass method_accessor_class{"jdk/internal/reflect/MethodAccessorImpl"};
constinit JdkClass constructor_accessor_class{"jdk/internal/reflect/ConstructorAccessorImpl"};
constinit JdkClass access_controller_class{"java/security/AccessController"};
constinit JdkClass protection_domain_class{"java/security/ProtectionDomain"};

constinit JdkClass context_class{"java/security/AccessControlContext"};
EDENVM_JDK_MEMBER JdkField<Object*> context_domains{context_class, "context"};
EDENVM_JDK_MEMBER JdkField<Object*> context_privileged_context{context_class, "privilegedContext"};
EDENVM_JDK_MEMBER JdkField<int8_t> context_is_privileged{context_class, "isPrivileged"};
EDENVM_JDK_MEMBER JdkField<int8_t> context_is_authorized{context_class, "isAuthorized"};
EDENVM_JDK_MEMBER JdkField<Object*> thread_inherited_context{thread_class, "inheritedAccessControlContext"};

// The locals of AccessController.executePrivileged(action, context, caller). It passes both to
// reachabilityFence after the action has run, so the collector keeps them current.
constexpr int kContextLocal = 1;
constexpr int kCallerLocal = 2;

bool extends(const Klass& klass, JdkClass& base) {
  const Klass* loaded = base.if_loaded();
  return loaded != nullptr && klass.is_subtype_of(*loaded);
}

bool only_forwards(const Method& method) {
  return method.is_lambda_form || extends(*method.owner, method_accessor_class) ||
         (method.name == "invoke" && extends(*method.owner, reflected_method_class));
}

Object* domain_of(const Klass* klass) {
  return mirror_protection_domain.get(klass->mirror());
}

// What access control must consider: the frames down to the nearest doPrivileged.
struct Callers {
  std::vector<const Klass*> classes;  // One for each run of frames with the same protection domain.
  bool is_privileged = false;
  Object* privileged_context = nullptr;

  void add(const Klass& klass) {
    Object* domain = domain_of(&klass);
    if (domain != nullptr && (classes.empty() || domain != domain_of(classes.back()))) {
      classes.push_back(&klass);
    }
  }
};

Callers find_callers(const Thread& thread) {
  Callers callers;
  for (runtime::Frame* frame = thread.top_frame; frame != nullptr && !callers.is_privileged;
       frame = runtime::caller_of(*frame)) {
    if (frame->is_entry()) {
      continue;
    }
    const Method& method = *frame->method;
    if (method.name == "executePrivileged" && extends(*method.owner, access_controller_class)) {
      callers.is_privileged = true;
      callers.privileged_context = frame->locals()[kContextLocal].as<Object*>();
      if (auto* caller = frame->locals()[kCallerLocal].as<Object*>()) {
        callers.add(klass_of_mirror(caller));
      }
    } else {
      callers.add(*method.owner);
    }
  }
  return callers;
}

}  // namespace

// Frame 0 is Reflection.getCallerClass, and frame 1 the method that wants to know.
EDENVM_EXPORT jobject JVM_GetCallerClass(JNIEnv* env) {
  return answer(env, [](Thread& thread) -> Object* {
    StackReader frame(thread);
    frame.advance();
    if (frame.done()) {
      return nullptr;
    }
    if (!frame.method().is_caller_sensitive) {
      runtime::throw_java(thread, errors::kInternal, "CallerSensitive annotation expected at frame 1");
    }
    do {
      frame.advance();
    } while (!frame.done() && only_forwards(frame.method()));
    return frame.done() ? nullptr : frame.method().owner->mirror();
  });
}

EDENVM_EXPORT jobject JVM_GetClassContext(JNIEnv* env) {
  return answer(env, [](Thread& thread) {
    std::vector<Klass*> classes;
    for (StackReader frame(thread); !frame.done(); frame.advance()) {
      if (!frame.method().is_native() && !only_forwards(frame.method())) {
        classes.push_back(frame.method().owner);
      }
    }
    return new_class_array(thread, classes);
  });
}

// The nearest loader on the stack other than the boot and platform loaders and reflection's own.
EDENVM_EXPORT jobject JVM_LatestUserDefinedLoader(JNIEnv* env) {
  return answer(env, [](Thread& thread) -> Object* {
    for (StackReader frame(thread); !frame.done(); frame.advance()) {
      const Klass& klass = *frame.method().owner;
      if (!klass.loader->traits().privileged && !extends(klass, method_accessor_class) &&
          !extends(klass, constructor_accessor_class)) {
        return klass.loader->object();
      }
    }
    return nullptr;
  });
}

// Null means that only the JDK's own code is calling, and that it is privileged.
EDENVM_EXPORT jobject JVM_GetStackAccessControlContext(JNIEnv* env, jclass /*unused*/) {
  return answer(env, [](Thread& thread) -> Object* {
    const Callers callers = find_callers(thread);
    if (callers.classes.empty() && callers.is_privileged && callers.privileged_context == nullptr) {
      return nullptr;
    }
    const Root privileged_context(thread, callers.privileged_context);
    const Root context(thread, runtime::allocate_instance(thread, context_class.initialized(thread)));
    if (!callers.classes.empty()) {
      context_domains.set(
          context, new_array(thread, protection_domain_class.loaded(thread), callers.classes, domain_of));
    }
    context_privileged_context.set(context, privileged_context);
    context_is_privileged.set(context, static_cast<int8_t>(callers.is_privileged));
    context_is_authorized.set(context, JNI_TRUE);
    return context;
  });
}

EDENVM_EXPORT jobject JVM_GetInheritedAccessControlContext(JNIEnv* env, jclass /*unused*/) {
  return answer(env,
                [](Thread& thread) { return thread_inherited_context.get(thread.current_java_thread()); });
}

}  // namespace edenvm::vm::jdk
