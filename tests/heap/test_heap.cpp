#include "tests/heap/test_heap.hpp"

#include <array>
#include <new>
#include <stdexcept>

namespace edenvm::heap {
namespace {

constexpr std::array<ReferenceRun, 2> kNodeRuns{{{TestHeap::kLeft, 1}, {TestHeap::kRight, 1}}};
constexpr std::array<ReferenceRun, 2> kReferenceRuns{
    {{TestHeap::kReference.next, 1}, {TestHeap::kReference.discovered, 1}}};

KlassDescriptor instance_klass(ObjectKind kind, Words size, std::span<const ReferenceRun> references) {
  KlassDescriptor klass;
  klass.kind = kind;
  klass.instance_size = size;
  klass.references = references;
  return klass;
}

KlassDescriptor array_of(ObjectKind kind, uint8_t element_shift) {
  KlassDescriptor klass;
  klass.kind = kind;
  klass.element_shift = element_shift;
  return klass;
}

void visit_all(std::deque<Object*>& roots, RootVisitor& visitor) {
  for (Object*& root : roots) {
    if (root != nullptr) {
      visitor.visit(root);
    }
  }
}

}  // namespace

void TestHost::enter() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return !stopping_; });
  ++running_;
}

void TestHost::leave() {
  const std::lock_guard lock(mutex_);
  --running_;
  changed_.notify_all();
}

void TestHost::poll() {
  // Relaxed, or ThreadSanitizer would take the poll for synchronisation and miss races.
  if (stopping_.load(std::memory_order_relaxed)) {
    leave();
    enter();
  }
}

void TestHost::warn(std::string_view message) {
  throw std::runtime_error(std::string(message));
}

void TestHost::stop_the_world(std::string_view /*name*/, const std::function<void()>& operation) {
  leave();
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return !stopping_; });
  stopping_ = true;
  changed_.wait(lock, [this] { return running_ == 0; });
  operation();
  stopping_ = false;
  ++running_;
  changed_.notify_all();
}

void TestHost::visit_roots(RootVisitor& visitor) {
  visit_all(roots, visitor);
  if (after_roots) {
    after_roots(visitor);
  }
}

void TestHost::visit_weak_roots(RootVisitor& visitor) {
  visit_all(weak_roots, visitor);
}

HeapOptions sized(size_t initial, size_t max, size_t young) {
  HeapOptions options;
  options.initial_heap_size = initial;
  options.max_heap_size = max;
  options.new_size = young;
  options.max_new_size = young;
  options.verify_heap = true;
  return options;
}

TestHeap::TestHeap(const HeapOptions& options, Boot boot, std::unique_ptr<TestHost> host)
    : Heap(options, *host),
      node_klass(define(instance_klass(ObjectKind::kInstance, kNodeSize, kNodeRuns))),
      byte_array_klass(define(array_of(ObjectKind::kPrimitiveArray, 0))),
      array_klass(define(array_of(ObjectKind::kReferenceArray, model().compressed_references() ? 2 : 3))),
      mirror_klass(define(instance_klass(ObjectKind::kMirror, kNodeSize, kNodeRuns))),
      host_(std::move(host)) {
  set_reference_fields(kReference);
  attach(tlab);
  if (boot == Boot::kEnded) {
    end_boot();
  }
}

TestHeap::~TestHeap() {
  detach(tlab);
}

KlassDescriptor& TestHeap::define(const KlassDescriptor& klass) {
  return *new (allocate_klass(sizeof klass)) KlassDescriptor(klass);
}

Object* TestHeap::make(const Request& request) {
  return allocate(*this, model(), tlab, request);
}

Object* TestHeap::node(int64_t id) {
  Object* object = make({node_klass, kNodeSize, Creator::kNew});
  if (object != nullptr) {
    TestHeap::id(object) = id;
  }
  return object;
}

Object* TestHeap::blob(Words size) {
  const auto length = static_cast<int32_t>(size.bytes() - model().elements_offset(1));
  return make({byte_array_klass, size, Creator::kRuntime, length});
}

Object* TestHeap::array(int32_t length) {
  return make({array_klass, model().array_size(array_klass, length), Creator::kRuntime, length});
}

size_t TestHeap::static_offset(size_t index) const {
  return kNodeSize.bytes() + sizeof(MirrorTail) + index * model().reference_bytes();
}

Object* TestHeap::mirror(uint32_t static_count) {
  Object* object = make({mirror_klass, Words::holding(static_offset(static_count)), Creator::kRuntime});
  if (object != nullptr) {
    model().mirror_tail(object, mirror_klass).static_reference_count = static_count;
  }
  return object;
}

Object* TestHeap::reference(ReferenceStrength strength, Object* referent) {
  KlassDescriptor& klass = define(instance_klass(ObjectKind::kInstance, Words(6), kReferenceRuns));
  klass.strength = strength;
  Object*& rooted_referent = root(referent);
  Object* object = make({klass, klass.instance_size, Creator::kNew});
  store(object, kReference.referent, rooted_referent);
  object->field<int64_t>(kReference.timestamp) = host_->clock;
  host_->roots.pop_back();
  return object;
}

std::string_view TestHeap::home(Object* object) const {
  for (const SpaceFacts& space : spaces()) {
    if (space.bottom <= object->start() && object->start() < space.top) {
      return space.name;
    }
  }
  return "nowhere";
}

}  // namespace edenvm::heap
