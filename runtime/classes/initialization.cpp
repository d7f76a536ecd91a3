#include "runtime/classes/initialization.hpp"

#include <algorithm>
#include <condition_variable>
#include <mutex>

#include "runtime/classes/class_group.hpp"
#include "runtime/linking/loader_constraints.hpp"
#include "runtime/linking/resolver.hpp"
#include "runtime/linking/verification.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/scheduler.hpp"
#include "runtime/threads/thread.hpp"

namespace edenvm::runtime {
namespace {

// The specification gives each class its own lock. One serves all, as it is held only to change a state.
struct InitializationLock {
  std::mutex mutex;
  std::condition_variable finished;
};

InitializationLock& initialization_lock() {
  static auto* lock = new InitializationLock();
  return *lock;
}

// Steps 1 to 6 of JVMS 5.5. Returns whether this thread is now the one that initialises `klass`.
bool claim(Thread& thread, Klass& klass) {
  if (klass.initializing_thread.load(std::memory_order_relaxed) == &thread) {
    return false;
  }
  InitializationLock& shared = initialization_lock();
  const SafeRegion safe(thread);
  std::unique_lock lock(shared.mutex);
  while (klass.state == ClassState::kBeingInitialized) {
    scheduler().wait_on(shared.finished, lock, std::nullopt);
  }
  if (klass.state != ClassState::kLinked) {
    return false;
  }
  klass.initializing_thread = &thread;
  klass.state = ClassState::kBeingInitialized;
  return true;
}

// Steps 10 and 12.
void finish(Klass& klass, ClassState outcome) {
  InitializationLock& shared = initialization_lock();
  const std::lock_guard lock(shared.mutex);
  klass.initializing_thread = nullptr;
  klass.state = outcome;
  scheduler().wake_all(shared.finished);
}

// Step 6.
void set_constant_fields(Thread& thread, Klass& klass) {
  for (const Field& field : klass.fields) {
    if (field.is_static() && field.info->constant_value != CpIndex::kNone) {
      const Slot value = load_constant(thread, *klass.file, field.info->constant_value).value;
      store_field(klass.mirror(), field, value);
    }
  }
}

// Step 7: those that declare default methods, each after its own.
void initialize_superinterfaces(Thread& thread, Klass& klass, std::vector<Klass*>& visited) {
  for (Klass* interface : klass.interfaces) {
    if (std::ranges::count(visited, interface) != 0) {
      continue;
    }
    visited.push_back(interface);
    initialize_superinterfaces(thread, *interface, visited);
    if (interface->declares_default_methods) {
      ensure_initialized(thread, *interface);
    }
  }
}

// Steps 6 to 9.
void run_initializers(Thread& thread, Klass& klass) {
  set_constant_fields(thread, klass);
  if (!klass.is_interface() && klass.super != nullptr) {
    ensure_initialized(thread, *klass.super);
    std::vector<Klass*> visited;
    initialize_superinterfaces(thread, klass, visited);
  }
  the_runtime().listeners().tell(&Listener::class_initializing, thread, klass);
  Method* initializer = klass.find_method("<clinit>", "()V");
  if (initializer != nullptr && initializer->is_static()) {
    call(thread, *initializer);
  }
}

// Steps 11 and 12.
[[noreturn]] void fail(Thread& thread, Klass& klass) {
  ClassLibrary& library = the_runtime().library();
  const bool is_error = pending_exception_is(thread, errors::kError);
  const Root thrown(thread, thread.take_exception());
  try {
    Object* description = library.describe_failed_initializer(thread, thrown);
    klass.initialization_error = klass.group->add_root(description);
  } catch (const JavaException&) {
    thread.take_exception();  // Out of stack or heap: later errors do without a cause.
  }
  finish(klass, ClassState::kErroneous);
  throw_java(thread,
             is_error ? thrown.get()
                      : library.new_throwable(thread, errors::kExceptionInInitializer, std::nullopt, thrown));
}

// Step 5.
[[noreturn]] void throw_erroneous(Thread& thread, Klass& klass) {
  Object* cause = klass.initialization_error != nullptr ? *klass.initialization_error : nullptr;
  const std::string message = "Could not initialize class " + klass.external_name();
  throw_java(thread, the_runtime().library().new_throwable(thread, errors::kNoClassDefFound, message, cause));
}

}  // namespace

// Static fields were prepared when the class was defined, and resolution is lazy.
void link_class(Thread& thread, Klass& klass) {
  if (klass.state != ClassState::kLoaded) {
    return;
  }
  if (klass.super != nullptr) {
    link_class(thread, *klass.super);
  }
  for (Klass* interface : klass.interfaces) {
    link_class(thread, *interface);
  }
  verify_class(thread, *klass.file);
  constrain_loaders_of_overrides(thread, klass);
  ClassState loaded = ClassState::kLoaded;
  klass.state.compare_exchange_strong(loaded, ClassState::kLinked);
}

void initialize_class(Thread& thread, Klass& klass) {
  link_class(thread, klass);
  if (!claim(thread, klass)) {
    if (klass.state == ClassState::kErroneous) {
      throw_erroneous(thread, klass);
    }
    return;
  }
  try {
    run_initializers(thread, klass);
  } catch (const JavaException&) {
    fail(thread, klass);
  }
  finish(klass, ClassState::kInitialized);
}

}  // namespace edenvm::runtime
