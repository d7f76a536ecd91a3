#include "vm/jdk/heap_walk.hpp"

#include <algorithm>

#include "heap/collector/object_walk.hpp"
#include "heap/collector/root_visitor.hpp"
#include "runtime/classes/class_loader.hpp"
#include "runtime/runtime.hpp"
#include "runtime/stack/stack_walk.hpp"
#include "runtime/threads/thread_list.hpp"
#include "runtime/unloading/metaspace.hpp"
#include "vm/jdk/metadata_references.hpp"
#include "vm/jdk/mirrors.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/threads.hpp"

namespace edenvm::vm::jdk {
namespace {

using runtime::object_model;
using runtime::the_runtime;

constexpr size_t kLongestChain = 16;

constinit JdkClass reference_class("java/lang/ref/Reference");
EDENVM_JDK_MEMBER JdkField<Object*> referent(reference_class, "referent");

// The boot space lies lowest.
size_t places_in_heap() {
  const std::vector<heap::SpaceFacts> spaces = the_runtime().heap().spaces();
  const heap::Word* end = std::ranges::max(spaces, {}, &heap::SpaceFacts::end).end;
  return (end - spaces.front().bottom) / object_model.min_object_size().count() + 1;
}

std::string field_name(const Klass& klass, uint32_t offset, bool is_static) {
  for (const Klass* declarer = &klass; declarer != nullptr; declarer = declarer->super) {
    for (const Field& field : declarer->fields) {
      if (field.offset == offset && field.is_static() == is_static) {
        return declarer->external_name() + "." + std::string(field.name);
      }
    }
  }
  return klass.external_name();
}

}  // namespace

HeapWalk::HeapWalk()
    : bottom_(the_runtime().heap().spaces().front().bottom),
      notes_(heap::Mapping::anywhere("a walk of the heap", places_in_heap() * sizeof(Chain))) {
  const std::vector<Object*> of_vm = roots_of_vm();
  for (Object* object : of_vm) {
    if (runtime::klass_of(object).kind == heap::ObjectKind::kMirror) {
      // A mirror may also be in another root, as a constant.
      Klass* klass = mirror_klass.get(object);
      if (klass != nullptr && chain_of(object) == Chain::kUnreachable) {
        classes_.push_back(klass);
        note_of(object) = extend({.kind = Link::Kind::kVm});
      }
    }
  }

  for (const bool of_jdk : {false, true}) {
    for (Klass* klass : classes_) {
      if (klass->loader->traits().privileged == of_jdk) {
        reach_statics(*klass);
      }
    }
    follow_references();
  }
  for (const auto& thread : the_runtime().threads().all()) {
    reach_from(*thread);
  }
  follow_references();
  for (Klass* klass : classes_) {
    objects_.push_back(klass->mirror());
    holders_.push_back(kNoHolder);
  }
  for (Object* object : of_vm) {
    roots_.push_back({object, nullptr, -1});
    reach(object, {.kind = Link::Kind::kVm});
  }
  follow_references();
  // Following one may find more.
  for (size_t next = 0; next != soft_references_.size();) {
    const uint32_t position = soft_references_[next++];
    Object* soft = objects_[position];
    reach(referent.get(soft),
          {chain_of(soft), Link::Kind::kField, referent.offset(), &runtime::klass_of(soft)}, position);
    follow_references();
  }
}

// Which classes are alive takes a search of its own, whose notes are wiped again.
std::vector<Object*> HeapWalk::roots_of_vm() {
  class Search final : public heap::RootVisitor {
   public:
    explicit Search(HeapWalk& walk) : walk_(walk) {}

    void visit(Object*& root) override {
      if (root != nullptr && std::exchange(walk_.note_of(root), Chain{1}) == Chain::kUnreachable) {
        found.push_back(root);
      }
    }

    void visit_class(const heap::KlassDescriptor& klass) override {
      if (Object* keeper = klass.keeper != nullptr ? *klass.keeper : nullptr) {
        visit(keeper);
      }
    }

    void scan(Object* object) {
      const Klass& klass = runtime::klass_of(object);
      const auto visit_slot = [&](size_t offset) {
        Object* target = object_model.load(object, offset);
        visit(target);
      };
      heap::for_each_strong_slot(object_model, object, klass, visit_slot);
      if (klass.strength == heap::ReferenceStrength::kSoft) {
        visit_slot(referent.offset());
      }
      visit_class(klass);
      if (klass.refers_to_metadata) {
        visit_metadata_of(object, *this);
      }
    }

    std::vector<Object*> found;

   private:
    HeapWalk& walk_;
  };

  std::vector<Object*> roots;
  heap::RootFunction gather([&](Object*& root) { roots.push_back(root); });
  the_runtime().global_roots().visit(gather);

  Search search(*this);
  the_runtime().global_roots().visit(search);
  for (const auto& thread : the_runtime().threads().all()) {
    thread->visit_roots(search);
  }
  for (size_t next = 0; next < search.found.size(); ++next) {
    search.scan(search.found[next]);
  }
  for (runtime::ClassGroup* group : the_runtime().metaspace().groups()) {
    if (group->is_unloadable() && *group->keeper() != nullptr &&
        chain_of(*group->keeper()) != Chain::kUnreachable) {
      group->visit_roots(gather);
    }
  }
  for (Object* object : search.found) {
    note_of(object) = Chain::kUnreachable;
  }
  return roots;
}

HeapWalk::Chain& HeapWalk::note_of(Object* object) const {
  return notes_.as<Chain>()[(object->start() - bottom_) / object_model.min_object_size().count()];
}

HeapWalk::Chain HeapWalk::extend(const Link& link) {
  const auto [entry, is_new] = chains_.try_emplace(link, static_cast<Chain>(links_.size()));
  if (!is_new) {
    return entry->second;
  }
  size_t length = 0;
  for (Chain chain = link.previous; chain != Chain::kUnreachable; chain = previous(chain), ++length) {
    const Link& earlier = links_[static_cast<size_t>(chain)];
    if (earlier.kind == link.kind && earlier.holder == link.holder && earlier.offset == link.offset) {
      return entry->second = chain;
    }
  }
  if (length == kLongestChain) {
    return entry->second = link.previous;
  }
  links_.push_back(link);
  return entry->second;
}

void HeapWalk::reach(Object* object, const Link& link, uint32_t holder) {
  if (object != nullptr && chain_of(object) == Chain::kUnreachable) {
    note_of(object) = extend(link);
    objects_.push_back(object);
    holders_.push_back(holder);
  }
}

void HeapWalk::reach_statics(Klass& klass) {
  for (const Field& field : klass.fields) {
    if (field.is_static() && field.type == BasicType::kReference) {
      reach(object_model.load(klass.mirror(), field.offset),
            {Chain::kUnreachable, Link::Kind::kStatic, field.offset, &klass});
    }
  }
}

// The frames are visited innermost first, and the stack grows upwards.
void HeapWalk::reach_from(Thread& thread) {
  runtime::Frame* frame = thread.top_frame;
  int depth = 0;
  heap::RootFunction visit([&](Object*& root) {
    const auto* slot = reinterpret_cast<const Slot*>(&root);
    if (frame == nullptr || slot < thread.stack_base() || slot >= thread.top_frame->end()) {
      roots_.push_back({root, &thread, -1});
      return reach(root, {.kind = Link::Kind::kThread, .holder = &thread});
    }
    for (; frame->is_entry() || slot < frame->locals(); frame = runtime::caller_of(*frame)) {
      depth += frame->is_entry() ? 0 : 1;
    }
    roots_.push_back({root, &thread, depth});
    reach(root, {.kind = Link::Kind::kLocal, .holder = frame->method});
  });
  thread.visit_roots(visit);
}

void HeapWalk::follow_references() {
  for (; followed_ < objects_.size(); ++followed_) {
    Object* object = objects_[followed_];
    const Klass& klass = runtime::klass_of(object);
    const Chain chain = chain_of(object);
    heap::for_each_strong_slot(object_model, object, klass, [&](size_t offset) {
      reach(object_model.load(object, offset),
            {chain, Link::Kind::kField, klass.is_array() ? 0 : static_cast<uint32_t>(offset), &klass},
            followed_);
    });
    if (klass.strength == heap::ReferenceStrength::kSoft) {
      soft_references_.push_back(followed_);
    }
  }
}

std::vector<Object*> HeapWalk::path_to(Object* object) const {
  std::vector<Object*> path;
  for (uint32_t at = std::ranges::find(objects_, object) - objects_.begin(); at != kNoHolder;
       at = holders_[at]) {
    path.push_back(objects_[at]);
  }
  std::ranges::reverse(path);
  return path;
}

std::string HeapWalk::describe_reference(Object* holder, Object* object) {
  const Klass& klass = runtime::klass_of(holder);
  std::optional<size_t> found;
  heap::for_each_strong_slot(object_model, holder, klass, [&](size_t offset) {
    if (!found && object_model.load(holder, offset) == object) {
      found = offset;
    }
  });
  if (!klass.is_array()) {
    return field_name(klass, found ? *found : referent.offset(), /*is_static=*/false);
  }
  return fmt::format("element {} of {}",
                     (*found - object_model.reference_element_offset(0)) / object_model.reference_bytes(),
                     classfile::source_type_name(klass.descriptor()));
}

std::string HeapWalk::describe(Chain chain) const {
  const Link& link = links_[static_cast<size_t>(chain)];
  const auto* klass = static_cast<const Klass*>(link.holder);
  switch (link.kind) {
    case Link::Kind::kStatic: return "static " + field_name(*klass, link.offset, /*is_static=*/true);
    case Link::Kind::kField:
      return klass->is_array() ? "element of " + classfile::source_type_name(klass->descriptor())
                               : field_name(*klass, link.offset, /*is_static=*/false);
    case Link::Kind::kLocal: {
      const auto& method = *static_cast<const Method*>(link.holder);
      return "local variable in " + method.owner->external_name() + "." + std::string(method.name);
    }
    case Link::Kind::kThread: {
      Object* java_thread = static_cast<const Thread*>(link.holder)->java_thread;
      Object* name = java_thread != nullptr ? name_of(java_thread) : nullptr;
      return name != nullptr ? "thread " + to_modified_utf8(name) : "a thread";
    }
    case Link::Kind::kVm: break;
  }
  return "the VM";
}

}  // namespace edenvm::vm::jdk
