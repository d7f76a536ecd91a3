// Finds every object that can be reached, and for each the references that lead to it. It changes nothing in
// the heap, works under every collector, and lives while the world is stopped.
//
// The search is breadth-first, and takes the roots in the order in which they best explain a leak: the static
// fields of the program, those of the JDK, local variables, the VM's own roots, and last soft references. A
// weak, final or phantom reference leads nowhere. A class that the next full collection would unload is left
// out.
#pragma once

#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "heap/memory/mapping.hpp"
#include "vm/jdk/lookup.hpp"

namespace edenvm::vm::jdk {

class HeapWalk {
 public:
  // A chain of references from a root, by field and not by object, so that many objects share it. A field
  // that is in the chain already, as in a linked list, is not added again.
  enum class Chain : uint32_t { kUnreachable };

  struct Root {
    Object* object;
    const Thread* thread;  // Null for a root of the VM's.
    int depth;             // Of the frame that holds it, from 0 for the innermost; -1 if no frame does.
  };

  // Throws heap::SetupError or std::bad_alloc if there is no memory for it.
  HeapWalk();

  std::span<Object* const> objects() const { return objects_; }
  std::span<Klass* const> classes() const { return classes_; }
  std::span<const Root> roots() const { return roots_; }

  // The very objects on the way to a reachable one, from that which a root holds to itself.
  std::vector<Object*> path_to(Object* object) const;
  // Which reference of `holder` leads to `object`: "java.util.HashMap.table", "element 3 of
  // java.lang.Object[]".
  static std::string describe_reference(Object* holder, Object* object);

  Chain chain_of(Object* object) const { return note_of(object); }
  // Without its last reference. kUnreachable for a root.
  Chain previous(Chain chain) const { return links_[static_cast<size_t>(chain)].previous; }
  // Its last reference: "static Leak.CACHE", "java.util.HashMap.table", "local variable in Leak.main".
  std::string describe(Chain chain) const;

 private:
  static constexpr uint32_t kNoHolder = UINT32_MAX;

  struct Link {
    enum class Kind : uint8_t { kStatic, kField, kLocal, kThread, kVm };

    Chain previous = Chain::kUnreachable;
    Kind kind = Kind::kVm;
    uint32_t offset = 0;           // Of the field. Zero for an array's element.
    const void* holder = nullptr;  // The Klass, the Method or the Thread.

    bool operator==(const Link&) const = default;
  };

  struct LinkHash {
    size_t operator()(const Link& link) const {
      return reinterpret_cast<size_t>(link.holder) ^ (static_cast<size_t>(link.previous) << 32) ^
             (size_t{link.offset} << 20);
    }
  };

  // The global roots, and those of the classes that are alive.
  std::vector<Object*> roots_of_vm();
  Chain& note_of(Object* object) const;
  Chain extend(const Link& link);
  // `holder` is a position in objects_.
  void reach(Object* object, const Link& link, uint32_t holder = kNoHolder);
  void reach_statics(Klass& klass);
  void reach_from(Thread& thread);
  void follow_references();

  const heap::Word* bottom_;
  heap::Mapping notes_;  // A Chain for each place at which an object can begin.
  std::vector<Object*> objects_;
  std::vector<uint32_t> holders_;  // For each of those, the one through which it was reached.
  size_t followed_ = 0;
  std::vector<uint32_t> soft_references_;  // Positions in objects_.
  std::vector<Klass*> classes_;
  std::vector<Root> roots_;
  std::vector<Link> links_{1};
  std::unordered_map<Link, Chain, LinkHash> chains_;
};

}  // namespace edenvm::vm::jdk
