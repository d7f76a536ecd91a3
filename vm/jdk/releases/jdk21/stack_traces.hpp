// Stack traces and StackWalker, now that frames may belong to a continuation that is not running.
#pragma once

#include "vm/jdk/jvm/stack_walker.hpp"

namespace edenvm::vm::jdk::jdk21 {

inline constexpr std::string_view kStackWalker = "java/lang/StackStreamFactory$AbstractStackWalker";

// Makes the walk go over the frames that the continuation has put aside, if there is one and it has any.
void divert_to(StackWalk& walk, Object* continuation);

// The two natives whose frames hold a MemberName.
Object* walk_stack(Thread& thread, Object* walker, int64_t mode, int32_t skipped, Object* scope,
                   Object* continuation, int32_t count, int32_t start, Object* buffer);
int32_t fetch_frames(Thread& thread, Object* walker, int64_t mode, int64_t anchor, int32_t count,
                     int32_t start, Object* buffer);

}  // namespace edenvm::vm::jdk::jdk21
