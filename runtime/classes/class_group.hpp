// Classes that live and die together, which HotSpot calls a ClassLoaderData. Each loader has a group for the
// classes that it defines, and a hidden class has one of its own unless it is tied to its loader.
//
// A group that can be unloaded lives as long as one object, its *keeper*: the loader, or the hidden class's
// mirror. Its roots keep their objects alive only while the keeper is. Thread-safe.
#pragma once

#include <atomic>
#include <mutex>
#include <set>
#include <vector>

#include "heap/host.hpp"
#include "runtime/classes/metadata.hpp"
#include "runtime/types.hpp"

namespace edenvm::runtime {

class ClassGroup {
 public:
  explicit ClassGroup(bool is_unloadable);
  ~ClassGroup();
  ClassGroup(const ClassGroup&) = delete;

  bool is_unloadable() const { return keeper_ != nullptr; }
  // The root of the keeper. Null if the group lives for ever.
  Object** keeper() const { return keeper_; }

  // A root that keeps `object` alive for as long as the group lives.
  Object** add_root(Object* object);
  // Keeps `klass` loaded for as long as the group lives.
  void depend_on(const Klass& klass);
  // While the world is stopped. A group that lives for ever has its roots among the global ones instead.
  void visit_roots(heap::RootVisitor& visitor);

  MetadataArena& arena() { return arena_; }

  // For a class or an array class, once it is complete and others can find it.
  void add(Klass& klass);
  std::vector<Klass*> classes();

  // The rest is for unloading/metaspace.hpp.

  std::atomic<size_t> bytes = 0;
  bool is_being_defined = false;  // A hidden class has no mirror yet, and must be spared all the same.
  bool is_dead = false;           // From the end of marking until the group is freed.

 private:
  MetadataArena arena_;
  std::mutex mutex_;
  std::vector<Object**> class_roots_;
  Object** keeper_ = nullptr;
  std::set<const ClassGroup*> dependencies_;
  std::vector<Klass*> classes_;
};

}  // namespace edenvm::runtime
