// All groups of classes, and the memory that their metadata takes outside the heap. This decides when that
// growth is worth a collection, enforces MaxMetaspaceSize, and frees the groups that a full collection finds
// dead. docs/class-unloading.md says what keeps a class alive. Thread-safe.
#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <mutex>
#include <vector>

#include "runtime/classes/class_loader.hpp"
#include "runtime/options.hpp"

namespace edenvm::runtime {

struct ClassDefinition;

// About what a class with this file takes besides its Klass: the bytes, their parsed form, fields and
// methods.
size_t metadata_bytes(const classfile::ClassFile& file, const ClassDefinition& definition);

class Metaspace {
 public:
  explicit Metaspace(const MetaspaceOptions& options)
      : options_(options), threshold_(options.first_threshold) {}

  // None of these three collects.
  ClassLoader& add_loader(Object* object, ClassLoader::Traits traits);
  // For a hidden class. Null if classes are never unloaded.
  ClassGroup* add_own_group();
  void add_class(Klass& klass);

  // Counts memory that the group is about to take. May collect, and throw OutOfMemoryError.
  void charge(Thread& thread, ClassGroup& group, size_t bytes);

  // These stay valid only until the next collection.
  std::vector<ClassLoader*> loaders();
  std::vector<ClassGroup*> groups();
  std::vector<Klass*> classes();

  size_t used_bytes() const { return used_bytes_; }
  // Without array classes.
  int64_t loaded_count() const { return loaded_count_; }
  int64_t unloaded_count() const { return unloaded_count_; }

  // The two halves of unloading: see heap::Host.
  void unload(const std::function<bool(Object*)>& is_live);
  void free_unloaded();

 private:
  void count(ClassGroup& group, size_t bytes);
  bool reaches_threshold(size_t bytes);
  void bury(const std::vector<ClassGroup*>& dead);

  const MetaspaceOptions options_;
  std::atomic<size_t> used_bytes_ = 0;
  std::atomic<size_t> unloadable_bytes_ = 0;
  std::atomic<size_t> threshold_;  // For unloadable_bytes_, since a collection can free no others.
  std::atomic<int64_t> loaded_count_ = 0;
  std::atomic<int64_t> unloaded_count_ = 0;

  std::mutex mutex_;
  std::vector<std::unique_ptr<ClassLoader>> loaders_;
  std::vector<std::unique_ptr<ClassGroup>> own_groups_;
  bool has_dead_ = false;
};

// The group of a hidden class that is being defined, which is not unloaded while this lives.
struct NewHiddenGroup {
  explicit NewHiddenGroup(bool is_tied_to_loader);
  ~NewHiddenGroup();
  NewHiddenGroup(const NewHiddenGroup&) = delete;

  ClassGroup* const group;  // Null if the class belongs in its loader's.
};

}  // namespace edenvm::runtime
