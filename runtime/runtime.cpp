#include "runtime/runtime.hpp"

#include <algorithm>

#include "heap/pins.hpp"
#include "runtime/classes/boot_class_path.hpp"
#include "runtime/classes/class_loader.hpp"
#include "runtime/linking/loader_constraints.hpp"
#include "runtime/objects/access.hpp"
#include "runtime/threads/biased_locking.hpp"
#include "runtime/threads/monitor.hpp"
#include "runtime/threads/repeatable/repeatable_scheduler.hpp"
#include "runtime/threads/thread_list.hpp"
#include "runtime/unloading/metaspace.hpp"
#include "runtime/warning.hpp"

namespace edenvm::runtime {

heap::ObjectModel object_model;
Runtime* Runtime::instance_ = nullptr;

Runtime& Runtime::create(const RuntimeOptions& options, ClassLibrary& library, Executor& executor) {
  instance_ = new Runtime(options, library, executor);
  object_model = instance_->heap_.model();
  instance_->boot_loader_ = &instance_->metaspace_->add_loader(
      nullptr, {.name = "'bootstrap'", .privileged = true, .is_permanent = true});
  instance_->java_base_->name = "java.base";
  instance_->java_base_->loader = instance_->boot_loader_;
  instance_->boot_loader_->add_named_module(*instance_->java_base_);
  if (options.deterministic) {
    RepeatableScheduler::install(options.repeatable);
  }
  return *instance_;
}

Runtime::Runtime(const RuntimeOptions& options, ClassLibrary& library, Executor& executor)
    : options_(options),
      library_(library),
      executor_(executor),
      heap_(options.heap, *this),
      threads_(std::make_unique<ThreadList>()),
      monitors_(std::make_unique<MonitorTable>()),
      biased_locking_(std::make_unique<BiasedLocking>()),
      boot_class_path_(std::make_unique<BootClassPath>(options)),
      loader_constraints_(std::make_unique<LoaderConstraints>()),
      metaspace_(std::make_unique<Metaspace>(options.metaspace)),
      java_base_(std::make_unique<Module>()) {}

Runtime::~Runtime() = default;

void Runtime::add_listener(Listener& listener) {
  listeners_.add(listener);
  heap_.add_listener(listener);
}

void Runtime::warn(std::string_view message) {
  runtime::warn(message);
}

// Epsilon never moves an object, and neither does any collector for a thread that has pinned one.
void Runtime::stop_the_world(std::string_view name, const std::function<void()>& operation) {
  if (heap_.options().collector == heap::CollectorKind::kEpsilon || heap::pins_of_this_thread > 0) {
    threads_->stop_the_world(name, operation);
  } else {
    threads_->stop_the_world_to_move(name, operation);
  }
}

void Runtime::visit_roots(heap::RootVisitor& visitor) {
  for (const auto& thread : threads_->all()) {
    thread->visit_roots(visitor);
  }
  global_roots_.visit(visitor);
  for (RootSource* source : root_sources_) {
    source->visit_roots(visitor);
  }
}

void Runtime::visit_weak_roots(heap::RootVisitor& visitor) {
  monitors_->visit_objects(visitor);
  weak_roots_.visit(visitor);
  for (RootSource* source : root_sources_) {
    source->visit_weak_roots(visitor);
  }
}

void Runtime::visit_class_roots(heap::RootVisitor& visitor) {
  class_roots_.visit(visitor);
}

void Runtime::visit_metadata_of(Object* object, heap::RootVisitor& visitor) {
  library_.visit_metadata_of(object, visitor);
}

void Runtime::unload_classes(const std::function<bool(Object*)>& is_live) {
  metaspace_->unload(is_live);
}

void Runtime::before_collection() {
  monitors_->deflate_idle();
}

void Runtime::after_collection() {
  monitors_->objects_have_moved();
  metaspace_->free_unloaded();
  library_.after_collection();
}

size_t Runtime::non_daemon_thread_count() {
  return std::count_if(threads_->all().begin(), threads_->all().end(),
                       [](const auto& thread) { return !thread->is_daemon; });
}

int64_t Runtime::soft_reference_clock() {
  return library_.soft_reference_clock();
}

}  // namespace edenvm::runtime
