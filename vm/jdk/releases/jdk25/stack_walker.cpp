// StackWalker, whose frames now hold a class or a ResolvedMethodName, and whose batches are counted
// otherwise.
#include "runtime/objects/creation.hpp"
#include "vm/jdk/intrinsics/binding.hpp"
#include "vm/jdk/releases/jdk21/stack_traces.hpp"
#include "vm/jdk/releases/jdk25/jdk25.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/throwables.hpp"

namespace edenvm::vm::jdk::jdk25 {
namespace {

constinit JdkClass class_info_class("java/lang/ClassFrameInfo");
EDENVM_JDK_MEMBER JdkField<Object*> info_member(class_info_class, "classOrMemberName", kSince25);
EDENVM_JDK_MEMBER JdkField<int32_t> info_flags(class_info_class, "flags", kSince25);
constinit JdkClass info_class("java/lang/StackFrameInfo");
EDENVM_JDK_MEMBER JdkField<Object*> info_name(info_class, "name", kSince25);
EDENVM_JDK_MEMBER JdkField<Object*> info_type(info_class, "type", kSince25);
EDENVM_JDK_MEMBER JdkField<int32_t> info_bci(info_class, "bci", kSince25);
constinit JdkClass resolved_class("java/lang/invoke/ResolvedMethodName");
EDENVM_JDK_MEMBER JdkField<Object*> resolved_holder(resolved_class, "vmholder", kSince25);
EDENVM_JDK_MEMBER JdkField<Method*> resolved_method(resolved_class, "vmTarget", kSince25);

// As in a MemberName. The bits above are the library's.
int32_t flags_of(const Method& method) {
  constexpr int32_t kCallerSensitive = 0x100000;
  constexpr int32_t kHidden = 0x400000;
  return method.flags | (method.is_caller_sensitive ? kCallerSensitive : 0) |
         (method.is_hidden ? kHidden : 0);
}

Object* new_resolved_method(Thread& thread, Method& method) {
  Object* resolved = runtime::allocate_instance(thread, resolved_class.initialized(thread));
  resolved_holder.set(resolved, method.owner->mirror());
  resolved_method.set(resolved, &method);
  return resolved;
}

// Fills the buffer from `start` up to `end`, as far as there are frames, and returns how many it has put
// there.
int32_t fill(Thread& thread, StackWalk& walk, int32_t mode, int32_t start, int32_t end, const Root& buffer) {
  constexpr int32_t kLibrarysFlags = ~0xffffff;
  int32_t next = start;
  for (; !walk.done() && next < end; walk.advance()) {
    Method& method = walk.method();
    if (method.is_hidden && (mode & kShowHiddenFrames) == 0) {
      continue;
    }
    const Root info(thread, runtime::load_element(buffer, next++));
    info_flags.set(info, (info_flags.get(info) & kLibrarysFlags) | flags_of(method));
    if ((mode & kFillClassesOnly) != 0) {
      info_member.set(info, method.owner->mirror());
    } else {
      info_member.set(info, new_resolved_method(thread, method));
      info_bci.set(info, static_cast<int32_t>(walk.bci()));
    }
  }
  return next - start;
}

Object* walk_stack(Thread& thread, Object* walker, int32_t mode, int32_t skipped, Object* /*scope*/,
                   Object* continuation, int32_t end, int32_t start, Object* buffer) {
  const Root receiver(thread, walker);
  StackWalk walk(thread);
  jdk21::divert_to(walk, continuation);
  walk.begin(thread, mode, skipped);
  const int32_t count = fill(thread, walk, mode, start, end, Root(thread, buffer));
  return walk.call_back(thread, receiver, skipped, count, start, start + count);
}

int32_t fetch_frames(Thread& thread, Object* /*walker*/, int32_t mode, int64_t anchor, int32_t /*last_count*/,
                     int32_t end, int32_t start, Object* buffer) {
  return fill(thread, StackWalk::at(anchor), mode, start, end, Root(thread, buffer));
}

Method& method_in(Object* info) {
  return *resolved_method.get(info_member.get(info));
}

void expand(Thread& thread, Object* self) {
  const Root info(thread, self);
  info_name.set(info, intern(thread, method_in(info).name));
  if (info_type.get(info) == nullptr) {
    info_type.set(info, intern(thread, method_in(info).descriptor));
  }
}

void describe_element(Thread& thread, Object* element, Object* info) {
  describe_frame(thread, element, {&method_in(info), static_cast<runtime::Bci>(info_bci.get(info))});
}

constexpr Binding kWalker[] = {native<walk_stack>("callStackWalk"),
                               native<fetch_frames>("fetchStackFrames", "(IJIII[Ljava/lang/Object;)I")};
constexpr Binding kInfo[] = {native<expand>("expandStackFrameInfo")};
constexpr Binding kElement[] = {native<describe_element>("initStackTraceElement")};
constexpr ClassBindings kClasses[] = {{jdk21::kStackWalker, kWalker},
                                      {"java/lang/StackFrameInfo", kInfo},
                                      {"java/lang/StackTraceElement", kElement}};

}  // namespace

std::span<const ClassBindings> stack_walker_bindings() {
  return kClasses;
}

}  // namespace edenvm::vm::jdk::jdk25
