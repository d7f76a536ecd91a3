#include "runtime/threads/thread.hpp"

#include <pthread.h>
#include <sys/mman.h>

#include <new>

#include "runtime/runtime.hpp"
#include "runtime/stack/frame_object_filter.hpp"
#include "runtime/stack/stack_walk.hpp"
#include "runtime/threads/scheduler.hpp"
#include "runtime/threads/thread_list.hpp"

namespace edenvm::runtime {
namespace {

[[gnu::tls_model("initial-exec")]] thread_local Thread* current_thread = nullptr;

// Beyond the limit there is room for the largest frame's operands, and for an entry frame above them. So a
// call checks only where its frame begins. These pages are never touched unless a method needs them.
constexpr size_t kStackSlack = (0x10000 + 0x1000) * sizeof(Slot);

// What VM code and the JDK's natives may use of the C++ stack without a check.
constexpr size_t kNativeStackReserve = 128 * heap::kKiB;

// The minimal standard generator, which seeds each thread's hashes as HotSpot's does.
uint32_t next_global_random() {
  static constinit std::atomic<uint32_t> seed = 1234567;
  uint32_t previous = seed.load();
  uint32_t next = 0;
  do {
    next = uint64_t{previous} * 16807 % 0x7fffffff;
  } while (!seed.compare_exchange_weak(previous, next));
  return next;
}

}  // namespace

// One mapping holds the lock records and, above them, the Java stack.
Thread::Thread(size_t stack_bytes) : hash_state_{next_global_random(), 842502087, 0x8767, 273326509} {
  stack_bytes = heap::align_up(stack_bytes, sizeof(Frame));
  mapped_bytes_ = 2 * stack_bytes + kStackSlack;
  void* memory = mmap(nullptr, mapped_bytes_, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
  if (memory == MAP_FAILED) {
    throw std::bad_alloc();
  }
  mapping_ = memory;
  lock_base = static_cast<LockRecord*>(memory) + 1;
  lock_top = lock_base;
  lock_limit = static_cast<LockRecord*>(memory) + stack_bytes / sizeof(LockRecord);
  stack_base_ = static_cast<Slot*>(memory) + stack_bytes / sizeof(Slot);
  stack_limit = reinterpret_cast<Frame*>(stack_base_ + stack_bytes / sizeof(Slot));
}

Thread::~Thread() {
  release_stack();
}

void Thread::release_stack() {
  if (mapping_ != nullptr) {
    munmap(std::exchange(mapping_, nullptr), mapped_bytes_);
  }
}

Thread* Thread::current() {
  return current_thread;
}

void Thread::bind_to_os_thread() {
  current_thread = this;
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
    void* lowest = nullptr;
    size_t size = 0;
    pthread_attr_getstack(&attributes, &lowest, &size);
    pthread_attr_destroy(&attributes);
    native_stack_limit_ = static_cast<std::byte*>(lowest) + std::min(kNativeStackReserve, size / 2);
  }
}

void Thread::unbind() {
  current_thread = nullptr;
}

// Marsaglia's xorshift128.
uint32_t Thread::next_identity_hash() {
  auto& [x, y, z, w] = hash_state_;
  const uint32_t t = x ^ (x << 11);
  x = y;
  y = z;
  z = w;
  w = (w ^ (w >> 19)) ^ (t ^ (t >> 8));
  const uint32_t hash = w & heap::MarkWord::kHashMask;
  return hash == 0 ? 0xBAD : hash;
}

void Thread::poll() {
  if ((requests.load() & kBlockingRequests) != 0) {
    block_for_requests();
  }
  if ((requests.load() & kAsyncException) != 0) {
    requests &= ~kAsyncException;
    throw_java(*this, std::exchange(async_exception, nullptr));
  }
}

// This thread announces that it runs and then looks for requests; a requester sets its request and then looks
// whether the thread runs. All four accesses are sequentially consistent, so at least one sees the other.
void Thread::block_for_requests() {
  do {
    become_safe();
    if ((requests.load() & kAwaitTurn) != 0) {
      scheduler().await_turn(*this);
    }
    the_runtime().threads().wait_while_requested(*this);
    safe_.store(false);
  } while ((requests.load() & kBlockingRequests) != 0);
}

void Thread::visit_roots(heap::RootVisitor& collector) {
  FrameObjectFilter filter(collector);
  visit_all_roots(filter);
}

void Thread::visit_all_roots(heap::RootVisitor& visitor) {
  visit_if_set(visitor, java_thread);
  visit_if_set(visitor, virtual_thread);
  visit_if_set(visitor, scoped_value_cache);
  visit_if_set(visitor, pending_exception);
  visit_if_set(visitor, async_exception);
  for (Root* root = roots_; root != nullptr; root = root->previous_) {
    visit_if_set(visitor, root->object_);
  }
  for (LockRecord* record = lock_base; record != lock_top; ++record) {
    visit_if_set(visitor, record->object);
  }
  if (jni_environment != nullptr) {
    jni_environment->visit_roots(visitor);
  }
  visit_frames(top_frame, visitor);
}

}  // namespace edenvm::runtime
