// The state of the one virtual machine in this process. There can be only one, because the JDK's native
// libraries keep process-wide state and many JVM_* functions are told nothing of which VM is meant.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "heap/heap.hpp"
#include "runtime/calls.hpp"
#include "runtime/class_library.hpp"
#include "runtime/listener.hpp"
#include "runtime/objects/root.hpp"
#include "runtime/observer.hpp"
#include "runtime/options.hpp"

namespace edenvm::runtime {

class BiasedLocking;
class BootClassPath;
class ClassTransformer;
class LoaderConstraints;
class Metaspace;
class MonitorTable;
class ThreadList;

// The classes that the runtime itself needs, set by load_core_classes.
struct CoreClasses {
  Klass* object = nullptr;
  Klass* mirror = nullptr;  // java.lang.Class
  Klass* cloneable = nullptr;
  Klass* serializable = nullptr;

  Klass& primitive(BasicType type) const { return *primitives[static_cast<char>(type) - 'A']; }
  std::array<Klass*, 26> primitives{};  // By descriptor letter.
};

class Runtime final : private heap::Host {
 public:
  // Throws heap::SetupError or classfile::SourceError. Never destroyed: daemon threads may outlive main.
  static Runtime& create(const RuntimeOptions& options, ClassLibrary& library, Executor& executor);
  static bool exists() { return instance_ != nullptr; }
  static Runtime& get() { return *instance_; }

  const RuntimeOptions& options() const { return options_; }
  ClassLibrary& library() { return library_; }
  Executor& executor() { return executor_; }
  heap::Heap& heap() { return heap_; }
  ThreadList& threads() { return *threads_; }
  MonitorTable& monitors() { return *monitors_; }
  BiasedLocking& biased_locking() { return *biased_locking_; }

  ClassLoader& boot_loader() { return *boot_loader_; }
  Module& java_base() { return *java_base_; }
  BootClassPath& boot_class_path() { return *boot_class_path_; }
  LoaderConstraints& loader_constraints() { return *loader_constraints_; }
  Metaspace& metaspace() { return *metaspace_; }
  CoreClasses& core() { return core_; }
  MethodHandleLayout& method_handle_layout() { return method_handle_layout_; }

  RootStore& global_roots() { return global_roots_; }
  RootStore& weak_roots() { return weak_roots_; }    // A slot becomes null when its object dies.
  RootStore& class_roots() { return class_roots_; }  // The same, but only in a full collection.
  // Before a second thread starts. `source` must live for ever.
  void add_root_source(RootSource& source) { root_sources_.push_back(&source); }

  // Before a second thread starts, or while the world is stopped. A subscriber must live for ever.
  void add_observer(Observer& observer) { observers_.add(observer); }
  void add_listener(Listener& listener);
  const heap::Subscribers<Observer>& observers() const { return observers_; }
  const heap::Subscribers<Listener>& listeners() const { return listeners_; }

  std::atomic<ClassTransformer*> transformer = nullptr;

 private:
  Runtime(const RuntimeOptions& options, ClassLibrary& library, Executor& executor);
  ~Runtime();

  void stop_the_world(std::string_view name, const std::function<void()>& operation) override;
  void warn(std::string_view message) override;
  void visit_roots(heap::RootVisitor& visitor) override;
  void visit_weak_roots(heap::RootVisitor& visitor) override;
  void visit_class_roots(heap::RootVisitor& visitor) override;
  void visit_metadata_of(Object* object, heap::RootVisitor& visitor) override;
  void unload_classes(const std::function<bool(Object*)>& is_live) override;
  void before_collection() override;
  void after_collection() override;
  int64_t soft_reference_clock() override;
  size_t non_daemon_thread_count() override;

  [[gnu::visibility("hidden")]] static Runtime* instance_;

  RuntimeOptions options_;
  ClassLibrary& library_;
  Executor& executor_;
  heap::Heap heap_;
  RootStore global_roots_;
  RootStore weak_roots_;
  RootStore class_roots_;
  std::vector<RootSource*> root_sources_;
  heap::Subscribers<Observer> observers_;
  heap::Subscribers<Listener> listeners_;
  std::unique_ptr<ThreadList> threads_;
  std::unique_ptr<MonitorTable> monitors_;
  std::unique_ptr<BiasedLocking> biased_locking_;
  std::unique_ptr<BootClassPath> boot_class_path_;
  std::unique_ptr<LoaderConstraints> loader_constraints_;
  std::unique_ptr<Metaspace> metaspace_;
  ClassLoader* boot_loader_ = nullptr;
  std::unique_ptr<Module> java_base_;
  CoreClasses core_;
  MethodHandleLayout method_handle_layout_;
};

inline Runtime& the_runtime() {
  return Runtime::get();
}

inline void report(MarkEvent event, Object* object) {
  the_runtime().observers().tell(&Observer::mark_changed, object, event);
}

}  // namespace edenvm::runtime
