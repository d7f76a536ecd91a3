#include "tests/bare_vm/bare_vm.hpp"

#include <stdexcept>
#include <thread>

#include "interpreter/interpreter.hpp"
#include "interpreter/stack_reader.hpp"
#include "runtime/classes/loading.hpp"
#include "runtime/classes/module.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/objects/creation.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/biased_locking.hpp"
#include "runtime/threads/scheduler.hpp"
#include "runtime/threads/thread_list.hpp"

namespace edenvm::tests {
namespace {

using namespace runtime;

thread_local std::optional<std::string> latest_message;
thread_local std::vector<std::string> latest_trace;

[[noreturn]] void needs_library() {
  throw std::logic_error("this needs the real class library; test it under tests/java");
}

class BareLibrary final : public ClassLibrary {
  std::span<const InjectedField> injected_fields(std::string_view) override { return {}; }
  void adopt(Klass&, bool) override {}
  void initialize_mirror(Object*, Klass&, Object*) override {}
  std::string advice_on_release(int /*needed_release*/) override { return ""; }
  void visit_metadata_of(Object*, heap::RootVisitor&) override {}
  int64_t soft_reference_clock() override { return 0; }
  void after_collection() override {}
  void set_status(Thread&, ThreadStatus) override {}
  bool is_interrupted(Thread&, bool) override { return false; }

  Object* new_throwable(Thread& thread, ErrorClass error, std::optional<std::string_view> message,
                        Object*) override {
    latest_message = message;
    latest_trace.clear();
    for (interpreter::StackReader frame(thread); !frame.done(); frame.advance()) {
      latest_trace.emplace_back(frame.method().name);
    }
    return allocate_instance(thread, load_class(thread, the_runtime().boot_loader(), error.name));
  }

  Object* repeat_throwable(Thread&, Object* original) override { return original; }
  Object* describe_failed_initializer(Thread&, Object* thrown) override { return thrown; }

  Object* stack_overflow_error(Thread& thread) override {
    return new_throwable(thread, errors::kStackOverflow, std::nullopt, nullptr);
  }

  Object* out_of_memory_error(Thread&, Shortage) override { needs_library(); }
  Klass* call_loader(Thread&, ClassLoader&, std::string_view) override { needs_library(); }
  void announce_class(Thread&, Klass&) override { needs_library(); }
  Object* intern(Thread&, std::string_view) override { needs_library(); }
  void register_finalizer(Thread&, Object*) override { needs_library(); }
  Object* resolve_method_type(Thread&, LoadedFile&, CpIndex) override { needs_library(); }
  Object* resolve_method_handle(Thread&, LoadedFile&, CpIndex) override { needs_library(); }
  Slot resolve_dynamic_constant(Thread&, LoadedFile&, CpIndex) override { needs_library(); }
  CallSiteLink link_call_site(Thread&, LoadedFile&, CpIndex) override { needs_library(); }
  CallSiteLink link_polymorphic_call(Thread&, LoadedFile&, CpIndex, Method&) override { needs_library(); }
  Slot call_native(Thread&, Method&, Slot*) override { needs_library(); }
};

Thread& attach() {
  ThreadList& threads = the_runtime().threads();
  Thread& thread = threads.add(std::make_unique<Thread>(heap::kMiB));
  threads.enter(thread);
  return thread;
}

Thread& start() {
  RuntimeOptions options = bare_vm_options();
  options.java_home = EDENVM_JDK;
  options.java_release = EDENVM_JDK_RELEASE;
  options.heap.max_heap_size = 64 * heap::kMiB;
  options.heap.new_size = options.heap.max_new_size = heap::kMiB;
  options.heap.verify_heap = true;
  Runtime::create(
      options, *new BareLibrary(),
      *new interpreter::Interpreter({.fast_tier_threshold = kFastTierThreshold}, options.deterministic));
  Thread& thread = attach();
  the_runtime().java_base().is_open = true;  // Nothing will tell the VM what it exports.
  load_core_classes(thread);
  the_runtime().heap().end_boot();
  the_runtime().biased_locking().class_library_started();
  scheduler().end_boot();
  return thread;
}

}  // namespace

RuntimeOptions& bare_vm_options() {
  static RuntimeOptions options;
  return options;
}

Thread& main_thread() {
  static Thread& thread = start();
  return thread;
}

void run_on_threads(const std::vector<std::function<void(Thread&)>>& bodies) {
  const SafeRegion safe(main_thread());
  std::vector<std::jthread> threads;
  threads.reserve(bodies.size());
  for (const auto& body : bodies) {
    threads.emplace_back([&body] {
      Thread& thread = attach();
      body(thread);
      the_runtime().threads().leave(thread);
    });
  }
}

Klass& load(std::string_view name) {
  Thread& thread = main_thread();
  return load_class(thread, the_runtime().boot_loader(), name);
}

Klass& define(ClassBuilder& builder) {
  Thread& thread = main_thread();
  ClassDefinition definition;
  definition.storage = builder.build();
  definition.bytes = definition.storage;
  return define_class(thread, the_runtime().boot_loader(), std::move(definition));
}

std::string thrown_by(const std::function<void()>& action) {
  try {
    action();
    return {};
  } catch (const JavaException&) {
    return klass_of(main_thread().take_exception()).external_name() +
           (latest_message ? ": " + *latest_message : "");
  }
}

const std::vector<std::string>& latest_stack_trace() {
  return latest_trace;
}

}  // namespace edenvm::tests
