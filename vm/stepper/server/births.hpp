// Finds where an object came from, in a replay. Every creation gets a number, which is the same in each
// replay. One replay notes which number each living object has, and a second stops when that number comes up.
#pragma once

#include <mutex>
#include <unordered_map>
#include <vector>

#include "runtime/objects/root.hpp"
#include "runtime/observer.hpp"
#include "vm/stepper/server/creations.hpp"

namespace edenvm::vm::stepper {

// While it counts, every instruction that creates must be a stop point.
class Births final : private runtime::Observer, private runtime::RootSource {
 public:
  void subscribe();

  // These two only while no other thread runs.
  void start_counting(bool also_records);
  void stop_counting() { is_counting_ = false; }
  bool is_counting() const { return is_counting_; }
  uint64_t count() const { return count_; }

  // For an instruction that creates, before it runs, or for an unannounced creation. Returns its number,
  // from 1.
  uint64_t number_next(const Thread& thread, bool is_announced);
  // Zero if it was made before the counting began.
  uint64_t number_of(Object* object) const;

 private:
  struct Birth {
    Object* object;  // A weak root.
    uint64_t number;
  };

  void begun(Thread& thread, const heap::Request& request) override;
  void klass_written(Object* object) override;
  void visit_weak_roots(heap::RootVisitor& visitor) override;

  bool is_counting_ = false;
  bool records_ = false;
  std::mutex mutex_;
  uint64_t count_ = 0;
  // The instructions under way. Resolving one's class may make other objects before its own.
  std::unordered_map<const Frame*, uint64_t> announced_;
  std::unordered_map<const Thread*, uint64_t> in_allocator_;
  std::vector<Birth> in_heap_;
  std::unordered_map<const Object*, uint64_t> in_frames_;  // The latest at each place.
};

}  // namespace edenvm::vm::stepper
