#include "vm/stepper/server/threads.hpp"

#include "runtime/threads/thread.hpp"
#include "vm/jdk/strings.hpp"
#include "vm/jdk/threads.hpp"
#include "vm/stepper/server/wording.hpp"

namespace edenvm::vm::stepper {
namespace {

using runtime::Frame;

EDENVM_JDK_MEMBER jdk::JdkField<int64_t> thread_id(jdk::thread_class, "tid");

}  // namespace

int64_t id_of(const Thread& thread) {
  return thread.java_thread == nullptr ? 0 : thread_id.get(thread.current_java_thread());
}

std::string name_of(const Thread& thread) {
  return printable(jdk::label_of(thread).value_or(""));
}

// The bits are JVMTI's.
std::string state_of(const Thread& thread) {
  constexpr std::pair<int32_t, const char*> kStates[] = {
      {0x400, "BLOCKED"}, {0x10, "WAITING"}, {0x20, "TIMED_WAITING"}, {0x2, "TERMINATED"}};
  const int32_t status = thread.java_thread == nullptr ? 0 : jdk::status_bits_of(thread.java_thread);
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
