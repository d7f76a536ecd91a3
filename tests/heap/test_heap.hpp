// A heap with no JVM around it: a host that keeps roots in lists, and a few classes to make objects of.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <ostream>
#include <vector>

#include "heap/allocation/tlab_only.hpp"
#include "heap/heap.hpp"

namespace edenvm::heap {

inline void PrintTo(Words size, std::ostream* out) {
  *out << size.count() << " words";
}

// Threads are running between enter() and leave(); the one that made the host is running from the start.
class TestHost final : public Host {
 public:
  void enter();
  void leave();
  // Waits while another thread has the world stopped.
  void poll();

  void stop_the_world(std::string_view name, const std::function<void()>& operation) override;
  void warn(std::string_view message) override;
  void visit_roots(RootVisitor& visitor) override;
  void visit_weak_roots(RootVisitor& visitor) override;
  int64_t soft_reference_clock() override { return clock; }

  // Deques, because adding to one leaves references to its elements valid.
  std::deque<Object*> roots;
  std::deque<Object*> weak_roots;
  int64_t clock = 0;
  // If set, this runs after each visit of the roots, on the thread that made the visit.
  std::function<void(RootVisitor&)> after_roots;

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  int running_ = 1;
  std::atomic<bool> stopping_ = false;
};

// As -Xms, -Xmx and -Xmn would give them, with verification on.
HeapOptions sized(size_t initial, size_t max, size_t young);

// Eden 8192K, survivors 1024K, old 10240K.
inline HeapOptions textbook_options() {
  return sized(20 * kMiB, 20 * kMiB, 10 * kMiB);
}

// With more workers than most machines that run the tests have processors, so that they interleave.
inline HeapOptions under(CollectorKind collector, HeapOptions options = textbook_options()) {
  options.collector = collector;
  options.parallel.gc_threads = 3;
  return options;
}

enum class Boot { kEnded, kInProgress };

class TestHeap : public Heap {
 public:
  // The fields of a node, at the same offsets under every encoding.
  static constexpr uint32_t kId = 16;
  static constexpr uint32_t kLeft = 24;
  static constexpr uint32_t kRight = 32;
  static constexpr Words kNodeSize{5};
  static constexpr ReferenceFields kReference{.referent = 16, .next = 24, .discovered = 32, .timestamp = 40};

  explicit TestHeap(const HeapOptions& options = textbook_options(), Boot boot = Boot::kEnded,
                    std::unique_ptr<TestHost> host = std::make_unique<TestHost>());
  ~TestHeap();

  TestHost& host() { return *host_; }
  Object*& root(Object* object) { return host_->roots.emplace_back(object); }
  Object*& weak_root(Object* object) { return host_->weak_roots.emplace_back(object); }

  Object* make(const Request& request);
  Object* node(int64_t id = 0);
  // A byte array of exactly this size, header included.
  Object* blob(Words size);
  Object* kilobytes(size_t count) { return blob(Words::holding(count * kKiB)); }
  Object* array(int32_t length);
  // Has a node's fields, then the static references.
  Object* mirror(uint32_t static_count);
  size_t static_offset(size_t index) const;
  Object* reference(ReferenceStrength strength, Object* referent);

  static int64_t& id(Object* node) { return node->field<int64_t>(kId); }
  Object* load(Object* holder, size_t offset) const { return model().load(holder, offset); }
  void store(Object* holder, size_t offset, Object* value) const { model().store(holder, offset, value); }

  void scavenge() { collect(CollectionKind::kYoung); }
  // The name of the space that holds the object.
  std::string_view home(Object* object) const;
  size_t used_kb(std::string_view name) const { return space(name).used() / kKiB; }
  size_t capacity_kb(std::string_view name) const { return space(name).capacity() / kKiB; }

  Tlab tlab;
  KlassDescriptor& node_klass;
  KlassDescriptor& byte_array_klass;
  KlassDescriptor& array_klass;
  KlassDescriptor& mirror_klass;

 private:
  KlassDescriptor& define(const KlassDescriptor& klass);

  std::unique_ptr<TestHost> host_;
};

inline Subscribers<Observer> only(Observer& observer) {
  Subscribers<Observer> observers;
  observers.add(observer);
  return observers;
}

}  // namespace edenvm::heap
