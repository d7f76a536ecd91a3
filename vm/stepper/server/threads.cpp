#include "vm/stepper/server/threads.hpp"

#include "runtime/threads/thread.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/threads.hpp"
#include "vm/stepper/server/wording.hpp"

namespace edenvm::vm::stepper {
namespace {

using runtime::Frame;

constinit jdk::JdkField<int64_t> thread_id(jdk::thread_class, "tid");
constinit jdk::JdkField<Object*> thread_name(jdk::thread_class, "name");
constinit jdk::JdkField<int32_t> thread_status(jdk::thread_class, "threadStatus");

}  // namespace

int64_t id_of(const Thread& thread) {
  return thread.java_thread == nullptr ? 0 : thread_id.get(thread.java_thread);
}

std::string name_of(const Thread& thread) {
  Object* name = thread.java_thread == nullptr ? nullptr : thread_name.get(thread.java_thread);
  return name == nullptr ? "" : printable(jdk::to_modified_utf8(name));
}

// The bits are JVMTI's.
std::string state_of(const Thread& thread) {
  constexpr std::pair<int32_t, const char*> kStates[] = {
      {0x400, "BLOCKED"}, {0x10, "WAITING"}, {0x20, "TIMED_WAITING"}, {0x2, "TERMINATED"}};
  const int32_t status = thread.java_thread == nullptr ? 0 : thread_status.get(thread.java_thread);
  for (const auto& [bit, name] : kStates) {
    if ((status & bit) != 0) {
      return name;
    }
  }
  return "RUNNABLE";
}

std::vector<Frame*> method_frames(const Thread& thread) {
  std::vector<Frame*> frames;
  for (Frame* frame = thread.top_frame; frame != nullptr; frame = frame->caller) {
    if (!frame->is_entry()) {
      frames.push_back(frame);
    }
  }
  return frames;
}

}  // namespace edenvm::vm::stepper
