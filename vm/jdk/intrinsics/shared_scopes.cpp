#include "vm/jdk/intrinsics/shared_scopes.hpp"

#include <set>

#include "interpreter/stack_reader.hpp"
#include "runtime/classes/class_loader.hpp"
#include "runtime/runtime.hpp"
#include "runtime/threads/scheduler.hpp"
#include "runtime/threads/thread_list.hpp"

namespace edenvm::vm::jdk {
namespace {

bool is_in_access(const Thread& thread) {
  for (interpreter::StackReader frame(thread); !frame.done(); frame.advance()) {
    const Method& method = frame.method();
    if (method.owner->loader->is_boot() &&
        classfile::has_annotation(method.pool(), method.info->annotations,
                                  "Ljdk/internal/misc/ScopedMemoryAccess$Scoped;")) {
      return true;
    }
  }
  return false;
}

}  // namespace

bool close_shared_scope(Thread& thread) {
  runtime::ThreadList& threads = runtime::the_runtime().threads();
  std::set<const Thread*> awaited;
  for (bool is_first_look = true; is_first_look || !awaited.empty(); is_first_look = false) {
    if (!is_first_look) {
      runtime::scheduler().yield(thread);
    }
    threads.stop_the_world("CloseScope", [&] {
      const std::set<const Thread*> earlier = std::exchange(awaited, {});
      for (const auto& other : threads.all()) {
        if (other.get() != &thread && (is_first_look || earlier.contains(other.get())) &&
            is_in_access(*other)) {
          awaited.insert(other.get());
        }
      }
    });
  }
  return true;
}

}  // namespace edenvm::vm::jdk
