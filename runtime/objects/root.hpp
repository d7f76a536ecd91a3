// How C++ holds an object across a collection. Whatever allocates, resolves, calls Java or blocks may move
// every object, so an Object* is good only until then; a Root is updated.
//
// A function that takes an Object* roots it itself if it needs to. The trap is the order of evaluation:
// in f(root, new_string(...)) the root may be read first. Give the new object a Root of its own.
#pragma once

#include <deque>
#include <mutex>
#include <vector>

#include "heap/host.hpp"
#include "runtime/types.hpp"

namespace edenvm::runtime {

// Lives on the C++ stack, and ends in the reverse order of creation.
class Root {
 public:
  Root(Thread& thread, Object* object);
  ~Root() { head_ = previous_; }
  Root(const Root&) = delete;

  Root& operator=(const Root&) = delete;
  Root& operator=(Object* object) {
    object_ = object;
    return *this;
  }

  Object* get() const { return object_; }
  operator Object*() const { return object_; }
  Object* operator->() const { return object_; }

 private:
  friend class Thread;

  Object* object_;
  Root*& head_;
  Root* previous_;
};

// Roots that belong to no scope. A slot keeps its address until it is removed. Thread-safe.
class RootStore {
 public:
  Object** add(Object* object);
  void remove(Object** slot);
  void visit(heap::RootVisitor& visitor);

 private:
  std::mutex mutex_;
  std::deque<Object*> slots_;
  std::vector<Object**> free_;
};

// Anything else that holds objects. Called only while the world is stopped.
class RootSource {
 public:
  virtual ~RootSource() = default;
  virtual void visit_roots(heap::RootVisitor& /*visitor*/) {}
  virtual void visit_weak_roots(heap::RootVisitor& /*visitor*/) {}
};

inline void visit_if_set(heap::RootVisitor& visitor, Object*& root) {
  if (root != nullptr) {
    visitor.visit(root);
  }
}

}  // namespace edenvm::runtime
