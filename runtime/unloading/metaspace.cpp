#include "runtime/unloading/metaspace.hpp"

#include <algorithm>

#include "heap/collector/root_visitor.hpp"
#include "runtime/classes/loading.hpp"
#include "runtime/linking/loader_constraints.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/biased_locking.hpp"

namespace edenvm::runtime {
namespace {

// As with HotSpot's MinMetaspaceFreeRatio and MinMetaspaceExpansion.
constexpr size_t kFreePercent = 40;
constexpr size_t kLeastGrowth = 256 * heap::kKiB;

}  // namespace

size_t metadata_bytes(const classfile::ClassFile& file, const ClassDefinition& definition) {
  constexpr size_t kBytesOfSmallTables = 512;  // Its name, supertypes, layout and dispatch tables.
  return sizeof(LoadedFile) + kBytesOfSmallTables + definition.bytes.size() +
         definition.untransformed.size() + size_t{file.pool.size()} * 2 * sizeof(void*) +
         file.fields.size() * (sizeof(Field) + sizeof(classfile::FieldInfo)) +
         file.methods.size() * (sizeof(Method) + sizeof(classfile::MethodInfo));
}

// Growing.

ClassLoader& Metaspace::add_loader(Object* object, ClassLoader::Traits traits) {
  traits.is_permanent |= !options_.unloads_classes;
  auto loader = std::make_unique<ClassLoader>(object, std::move(traits));
  count(loader->group(), sizeof(ClassLoader));
  const std::lock_guard lock(mutex_);
  return *loaders_.emplace_back(std::move(loader));
}

ClassGroup* Metaspace::add_own_group() {
  if (!options_.unloads_classes) {
    return nullptr;
  }
  auto group = std::make_unique<ClassGroup>(/*is_unloadable=*/true);
  group->is_being_defined = true;
  count(*group, sizeof(ClassGroup));
  const std::lock_guard lock(mutex_);
  return own_groups_.emplace_back(std::move(group)).get();
}

void Metaspace::add_class(Klass& klass) {
  klass.group->add(klass);
  ++loaded_count_;
}

void Metaspace::count(ClassGroup& group, size_t bytes) {
  group.bytes += bytes;
  used_bytes_ += bytes;
  unloadable_bytes_ += group.is_unloadable() ? bytes : 0;
}

// The threshold is raised at once, so that of several threads that reach it together only one collects.
bool Metaspace::reaches_threshold(size_t bytes) {
  size_t threshold = threshold_;
  const size_t wanted = unloadable_bytes_ + bytes;
  return wanted > threshold && threshold_.compare_exchange_strong(threshold, wanted + kLeastGrowth);
}

void Metaspace::charge(Thread& thread, ClassGroup& group, size_t bytes) {
  const auto is_over_limit = [&] { return options_.limit != 0 && used_bytes_ + bytes > options_.limit; };
  const auto collect = [&](heap::Cause cause) {
    if (unloadable_bytes_ != 0) {
      the_runtime().heap().collect(heap::CollectionKind::kFull, cause);
    }
  };
  if (is_over_limit() || (group.is_unloadable() && reaches_threshold(bytes))) {
    collect(heap::Cause::kMetadataThreshold);
  }
  if (is_over_limit()) {
    collect(heap::Cause::kMetadataShortage);
  }
  if (is_over_limit()) {
    the_runtime().listeners().tell(&Listener::heap_exhausted, thread);
    throw_out_of_memory(thread, Shortage::kMetaspace);
  }
  count(group, bytes);
}

NewHiddenGroup::NewHiddenGroup(bool is_tied_to_loader)
    : group(is_tied_to_loader ? nullptr : the_runtime().metaspace().add_own_group()) {}

// If the definition has failed, the group has no keeper, and the next full collection frees it.
NewHiddenGroup::~NewHiddenGroup() {
  if (group != nullptr) {
    group->is_being_defined = false;
  }
}

// Listing.

std::vector<ClassLoader*> Metaspace::loaders() {
  const std::lock_guard lock(mutex_);
  std::vector<ClassLoader*> alive;
  for (const auto& loader : loaders_) {
    if (!loader->group().is_dead) {
      alive.push_back(loader.get());
    }
  }
  return alive;
}

std::vector<ClassGroup*> Metaspace::groups() {
  std::vector<ClassGroup*> alive;
  for (ClassLoader* loader : loaders()) {
    alive.push_back(&loader->group());
  }
  const std::lock_guard lock(mutex_);
  for (const auto& group : own_groups_) {
    if (!group->is_dead) {
      alive.push_back(group.get());
    }
  }
  return alive;
}

std::vector<Klass*> Metaspace::classes() {
  std::vector<Klass*> all;
  for (ClassGroup* group : groups()) {
    const std::vector<Klass*> some = group->classes();
    all.insert(all.end(), some.begin(), some.end());
  }
  return all;
}

// Unloading.

void Metaspace::unload(const std::function<bool(Object*)>& is_live) {
  std::vector<ClassGroup*> dead = groups();
  std::erase_if(dead, [&](const ClassGroup* group) {
    return !group->is_unloadable() || group->is_being_defined ||
           (*group->keeper() != nullptr && is_live(*group->keeper()));
  });
  if (!dead.empty()) {
    bury(dead);
  }
  heap::RootFunction clear_if_dead([&](Object*& root) { root = is_live(root) ? root : nullptr; });
  the_runtime().class_roots().visit(clear_if_dead);
  the_runtime().executor().forget_the_dead(!dead.empty());

  const size_t alive = unloadable_bytes_;
  threshold_ = std::max({options_.first_threshold, alive * 100 / (100 - kFreePercent), alive + kLeastGrowth});
}

// The dead are still whole here, so the listeners can look at them.
void Metaspace::bury(const std::vector<ClassGroup*>& dead) {
  Runtime& runtime = the_runtime();
  has_dead_ = true;
  for (ClassGroup* group : dead) {
    group->is_dead = true;
    used_bytes_ -= group->bytes;
    unloadable_bytes_ -= group->bytes;
  }
  for (ClassGroup* group : dead) {
    for (Klass* klass : group->classes()) {
      unloaded_count_ += klass->is_array() ? 0 : 1;
      runtime.listeners().tell(&Listener::class_unloading, *klass);
    }
  }
  runtime.listeners().tell(&Listener::metadata_outdated);
  runtime.biased_locking().forget_unloaded_classes();
  runtime.loader_constraints().forget_unloaded_loaders();
  for (ClassLoader* loader : loaders()) {
    forget_unloaded_modules(*loader);
  }
}

// Until now the heap held dead objects whose headers point at these classes.
void Metaspace::free_unloaded() {
  if (std::exchange(has_dead_, false)) {
    const std::lock_guard lock(mutex_);
    std::erase_if(own_groups_, [](const auto& group) { return group->is_dead; });
    std::erase_if(loaders_, [](const auto& loader) { return loader->group().is_dead; });
  }
}

}  // namespace edenvm::runtime
